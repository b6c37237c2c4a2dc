#include "preview/preview.h"

#include "core/fail.h"
#include "formats/names.h"
#include "formats/texture.h"
#include "preview/inspect.h"
#include "preview/raster.h"
#include "terrain/preview.h"
#include "text/spelling.h"

#include <cmath>
#include <vector>

namespace fieldbake {
namespace {

/// The best comes first.
std::vector<PreviewStyle> styles_for(const Asset& asset) {
  using enum PreviewStyle;
  const AssetInfo& info = asset.info();
  switch (info.kind) {
  case Kind::closest_point:
    return {cells, contours, plain, shape};
  case Kind::height:
    return {relief, plain};
  case Kind::regions:
    return {cells};
  case Kind::picture:
    return {has_colors(asset) ? color : plain};
  default:
    break;
  }
  if (info.channel == ValueChannel::alpha) {
    return {color, contours, plain, shape};
  }
  std::vector<PreviewStyle> styles{contours, plain, shape};
  if (has_colors(asset)) {
    styles.push_back(color);
  }
  return styles;
}

PreviewStyle choose_style(const Asset& asset, const PreviewSettings& settings) {
  const std::vector<PreviewStyle> styles = styles_for(asset);
  const PreviewStyle style = settings.style.value_or(styles.front());
  if (std::find(styles.begin(), styles.end(), style) == styles.end()) {
    std::vector<std::string> names(styles.size());
    std::transform(styles.begin(), styles.end(), names.begin(),
                   [](PreviewStyle other) { return name_of(other, preview_style_names); });
    fail(ErrorKind::usage, "--style {} does not apply to this {} asset; use {}",
         name_of(style, preview_style_names), name_of(asset.info().kind, kind_names),
         list_alternatives(names));
  }
  if (style == PreviewStyle::cells && settings.filter) {
    fail(ErrorKind::usage, "--filter does not apply: cells are never blended; leave it out");
  }
  if (style == PreviewStyle::relief &&
      (settings.level != 0 || asset.page_count() * asset.depth() > 1)) {
    fail(ErrorKind::usage,
         "--style relief draws only the largest level of a single map; use --style plain");
  }
  return style;
}

void check_index(std::string_view flag, int index, int count) {
  if (index >= count) {
    fail(ErrorKind::usage, "--{} {} is past the asset's last; give {}", flag, index,
         count == 1 ? "0" : fmt::format("0 to {}", count - 1));
  }
}

/// The pages or slices to draw: the one asked for, all of an atlas, or a spread through a volume.
std::vector<int> pages_to_draw(const Asset& asset, const PreviewSettings& settings) {
  constexpr int most_slices = 16;
  const int count = asset.level(settings.level).depth * asset.page_count();
  if (settings.page) {
    check_index("page", *settings.page, count);
    return {*settings.page};
  }
  if (settings.tile && count > 1) {
    fail(ErrorKind::usage, "--tile repeats one page or slice; choose it with --page 0 to {}",
         count - 1);
  }
  const int shown = asset.depth() > 1 ? std::min(count, most_slices) : count;
  std::vector<int> pages(shown);
  for (int i = 0; i < shown; ++i) {
    pages[i] = static_cast<int>(std::int64_t{2 * i + 1} * count / (2 * shown));
  }
  return pages;
}

Sheet plan_sheet(const Level& level, int panels, Size wanted) {
  Sheet sheet{.panel = {level.width, level.height}};
  while (sheet.columns * sheet.columns < panels) {
    ++sheet.columns;
  }
  sheet.rows = (panels + sheet.columns - 1) / sheet.columns;

  const std::int64_t width = std::int64_t{level.width} * sheet.columns;
  const std::int64_t height = std::int64_t{level.height} * sheet.rows;
  const std::int64_t longer = std::max(width, height);
  constexpr std::int64_t largest_sheet = 8192; // Unless a size is asked for.
  const std::int64_t side = wanted.width > 0 ? wanted.width
                            : panels > 1     ? std::min(longer, largest_sheet)
                                             : longer;
  const auto scaled = [&](std::int64_t length) {
    return std::max(1, static_cast<int>((length * side + longer / 2) / longer));
  };
  sheet.picture = wanted.height > 0 ? wanted : Size{scaled(width), scaled(height)};
  check_dimensions(ErrorKind::usage, sheet.picture.width, sheet.picture.height);
  return sheet;
}

PreviewSubject subject_of(const Asset& asset, const PreviewSettings& settings, int page,
                          const Sheet& sheet) {
  const AssetInfo& info = asset.info();
  const Level level = asset.level(settings.level);
  const Vec2 texel{
      info.spacing.x * static_cast<float>(asset.width()) / static_cast<float>(level.width),
      info.spacing.y * static_cast<float>(asset.height()) / static_cast<float>(level.height)};
  const Vec2 shrink = sheet.texels_per_pixel();
  PreviewSubject subject{.info = info,
                         .texels = opened(Texels::open(asset, page, settings.level)),
                         .filter = settings.filter.value_or(Filter::bilinear),
                         .texel_length = std::max(texel.x, texel.y),
                         .pixel_length = std::max(texel.x * shrink.x, texel.y * shrink.y)};
  if (has_colors(asset)) {
    const std::size_t offset = image_bytes(asset.format(), level.width, level.height) * page;
    subject.colors = {reinterpret_cast<const Rgba*>(level.texels.data + offset), level.width,
                      level.height};
  }
  return subject;
}

/// What the colours of all panels span. Values are searched only if the asset does not say.
ValueRange shown_range(const Asset& asset, int level, std::span<const int> pages) {
  const AssetInfo& info = asset.info();
  if (info.kind == Kind::picture) {
    return {info.bias, info.bias + info.scale};
  }
  if (info.kind != Kind::height && std::isfinite(info.spread)) {
    return {-info.spread, info.spread};
  }
  std::optional<ValueRange> range;
  for (const int page : pages) {
    include_values(opened(Texels::open(asset, page, level)), range);
  }
  return range.value_or(ValueRange{});
}

} // namespace

Grid<Rgba> draw_preview(const Asset& asset, const PreviewSettings& settings) {
  check_index("level", settings.level, asset.level_count());
  const PreviewStyle style = choose_style(asset, settings);
  const std::vector<int> pages = pages_to_draw(asset, settings);
  const int panel_count = settings.tile ? 9 : static_cast<int>(pages.size());
  const Sheet sheet = plan_sheet(asset.level(settings.level), panel_count, settings.size);

  const bool graded = style == PreviewStyle::contours || style == PreviewStyle::plain;
  const ValueRange range = graded ? shown_range(asset, settings.level, pages) : ValueRange{};
  const Grid<Rgba> lit =
      style == PreviewStyle::relief ? terrain::preview_heights(asset) : Grid<Rgba>();

  const auto painter_of = [&](PreviewSubject subject) {
    switch (style) {
    case PreviewStyle::contours:
      return contour_painter(subject, range);
    case PreviewStyle::plain:
      return plain_painter(subject, range);
    case PreviewStyle::shape:
      return shape_painter(subject, settings.outline, settings.glow);
    case PreviewStyle::cells:
      return cell_painter(subject);
    case PreviewStyle::relief:
      subject.colors = lit;
      break;
    case PreviewStyle::color:
      break;
    }
    return color_painter(subject);
  };
  std::vector<Painter> panels(panel_count);
  for (int i = 0; i < panel_count; ++i) {
    panels[i] = painter_of(subject_of(asset, settings, pages[i % pages.size()], sheet));
  }
  return paint(sheet, panels);
}

} // namespace fieldbake
