#include "preview/preview.h"

#include "core/fail.h"
#include "core/parallel.h"
#include "formats/names.h"
#include "formats/texture.h"
#include "job/spelling.h"
#include "preview/inspect.h"
#include "preview/light.h"
#include "preview/painters.h"
#include "terrain/preview.h"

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

PreviewSubject subject_of(const Asset& asset, const PreviewSettings& settings) {
  check_index("level", settings.level, asset.level_count());
  const Level level = asset.level(settings.level);
  const int page = settings.page.value_or(level.depth / 2);
  check_index("page", page, level.depth * asset.page_count());

  const AssetInfo& info = asset.info();
  PreviewSubject subject{.info = info,
                         .texels = opened(Texels::open(asset, page, settings.level)),
                         .filter = settings.filter.value_or(Filter::bilinear)};
  subject.texel_length = std::max(
      info.spacing.x * static_cast<float>(asset.width()) / static_cast<float>(level.width),
      info.spacing.y * static_cast<float>(asset.height()) / static_cast<float>(level.height));
  if (has_colors(asset)) {
    const std::size_t offset = image_bytes(asset.format(), level.width, level.height) * page;
    subject.colors = {reinterpret_cast<const Rgba*>(level.texels.data + offset), level.width,
                      level.height};
  }
  return subject;
}

/// Where the pixels of a picture fall along one axis of a texture, which they cross `repeats`
/// times.
struct PictureAxis {
  int pixels;
  int texels;
  int repeats;

  float texels_per_pixel() const {
    return static_cast<float>(texels * repeats) / static_cast<float>(pixels);
  }

  /// More than one only where the picture is the smaller, so that thin lines do not break up.
  int samples() const { return std::min(4, static_cast<int>(std::ceil(texels_per_pixel()))); }

  float position(int pixel, int sample) const {
    const double along = (pixel + (sample + 0.5) / samples()) * texels * repeats / pixels;
    return static_cast<float>(along - std::floor(along / texels) * texels);
  }
};

Rgba paint_pixel(const Painter& painter, PictureAxis across, PictureAxis down, int x, int y) {
  const int samples = across.samples() * down.samples();
  if (samples == 1) {
    return painter({across.position(x, 0), down.position(y, 0)});
  }
  Light light;
  float opacity = 0;
  for (int i = 0; i < samples; ++i) {
    const Rgba color =
        painter({across.position(x, i % across.samples()), down.position(y, i / across.samples())});
    light = light + light_of(color) * static_cast<float>(color.alpha);
    opacity += static_cast<float>(color.alpha);
  }
  return color_of(light * (1 / std::max(opacity, 1.0F)),
                  opacity / static_cast<float>(255 * samples));
}

Grid<Rgba> paint(const Painter& painter, PictureAxis across, PictureAxis down) {
  Grid<Rgba> picture(across.pixels, down.pixels);
  parallel_rows(16 * picture.width(), picture.height(), [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      for (int x = 0; x < picture.width(); ++x) {
        picture(x, y) = paint_pixel(painter, across, down, x, y);
      }
    }
  });
  return picture;
}

/// `wanted`, with its missing sides filled in from `natural`.
Size picture_size(Size natural, Size wanted) {
  Size size = wanted.width == 0 ? natural : wanted;
  if (size.height == 0) {
    const std::int64_t longer = std::max(natural.width, natural.height);
    const auto scaled = [&](std::int64_t side) {
      return std::max(1, static_cast<int>((side * wanted.width + longer / 2) / longer));
    };
    size = {scaled(natural.width), scaled(natural.height)};
  }
  check_dimensions(ErrorKind::usage, size.width, size.height);
  return size;
}

} // namespace

Grid<Rgba> draw_preview(const Asset& asset, const PreviewSettings& settings) {
  const PreviewStyle style = choose_style(asset, settings);
  PreviewSubject subject = subject_of(asset, settings);

  const int repeats = settings.tile ? 3 : 1;
  const Size texels{subject.texels.width(), subject.texels.height()};
  const Size size = picture_size({texels.width * repeats, texels.height * repeats}, settings.size);
  const PictureAxis across{size.width, texels.width, repeats};
  const PictureAxis down{size.height, texels.height, repeats};
  subject.pixel_length =
      subject.texel_length * std::max(across.texels_per_pixel(), down.texels_per_pixel());

  switch (style) {
  case PreviewStyle::contours:
    return paint(contour_painter(subject), across, down);
  case PreviewStyle::plain:
    return paint(plain_painter(subject), across, down);
  case PreviewStyle::shape:
    return paint(shape_painter(subject, settings.outline, settings.glow), across, down);
  case PreviewStyle::cells:
    return paint(cell_painter(subject), across, down);
  case PreviewStyle::relief: {
    const Grid<Rgba> lit = terrain::preview_heights(asset);
    subject.colors = lit;
    return paint(color_painter(subject), across, down);
  }
  case PreviewStyle::color:
    break;
  }
  return paint(color_painter(subject), across, down);
}

} // namespace fieldbake
