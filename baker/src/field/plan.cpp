#include "field/plan.h"

#include "core/fail.h"
#include "encode/encode.h"
#include "field/field.h"
#include "transform/checks.h"

#include <cmath>

namespace fieldbake {
namespace {

Size scaled_size(Size image, Size wanted) {
  if (wanted.width == 0) {
    return image;
  }
  if (wanted.height != 0) {
    return wanted;
  }
  const std::int64_t longer = std::max(image.width, image.height);
  const auto scale = [&](std::int64_t side) {
    return std::max(1, static_cast<int>((side * wanted.width + longer / 2) / longer));
  };
  return {scale(image.width), scale(image.height)};
}

Kind asset_kind(FieldKind kind) {
  switch (kind) {
  case FieldKind::signed_distance:
    return Kind::signed_distance;
  case FieldKind::unsigned_distance:
    return Kind::unsigned_distance;
  case FieldKind::closest_point:
    return Kind::closest_point;
  case FieldKind::voronoi:
    break;
  }
  return Kind::picture;
}

void check_resizing(const FieldSettings& settings) {
  const auto [width, height] = settings.size;
  if (width == 0 && height == 0) {
    return;
  }
  check_dimensions(ErrorKind::usage, width, height == 0 ? 1 : height);
  if (settings.kind == FieldKind::closest_point || settings.kind == FieldKind::voronoi) {
    fail(ErrorKind::usage, "--size does not apply: closest points are pixels of the image; "
                           "resize the image itself");
  }
  if (const auto flag = flag_against_outlines(settings.transform)) {
    fail(ErrorKind::usage, "--size measures plain Euclidean distance only; drop --size or {}",
         *flag);
  }
}

void check_padding(const FieldSettings& settings) {
  if (settings.pad == 0) {
    return;
  }
  if (settings.pad && (*settings.pad < 0 || *settings.pad > max_side)) {
    fail(ErrorKind::usage, "a padding of {} is out of range; give 0 to {} pixels", *settings.pad,
         max_side);
  }
  if (settings.transform.wrap == Wrap::xy) {
    fail(ErrorKind::usage, "--pad does not apply: a field that wraps both ways has no border; "
                           "drop --pad or --wrap");
  }
  if (!settings.pad && settings.kind != FieldKind::signed_distance &&
      std::isinf(settings.transform.reach)) {
    fail(ErrorKind::usage, "--pad auto has no spread to make room for; give --spread, or a "
                           "number of pixels");
  }
}

} // namespace

std::optional<std::string_view> flag_against_outlines(const TransformSettings& settings) {
  if (settings.metric != Metric::euclidean) {
    return "--metric";
  }
  if (!has_unit_pixels(settings)) {
    return "--spacing";
  }
  if (settings.obstacles.data != nullptr) {
    return "--obstacles";
  }
  if (settings.algorithm == Algorithm::chamfer || settings.algorithm == Algorithm::bfs) {
    return "--algorithm";
  }
  return std::nullopt;
}

int padding_of(const FieldSettings& settings, Wrap axis) {
  const auto [x, y, z] = settings.transform.spacing;
  const float spacing = axis == Wrap::x ? x : axis == Wrap::y ? y : z;
  const float reach = settings.transform.reach;
  const float spread = (std::isinf(reach) ? default_spread : reach) / spacing;
  const auto enough = static_cast<int>(std::ceil(std::min<float>(spread, max_side) + 0.5F));
  return wraps(settings.transform.wrap, axis) ? 0 : settings.pad.value_or(enough);
}

void check_field_settings(const FieldSettings& settings) {
  const TransformSettings& transform = settings.transform;
  if (!(transform.reach > 0)) {
    fail(ErrorKind::usage, "a spread of {} holds no distances; give one above 0", transform.reach);
  }
  if (wraps(transform.wrap, Wrap::z)) {
    fail(ErrorKind::usage, "an image has no z axis to wrap; use --wrap x, y or xy");
  }
  if (settings.edge == Edge::smooth && settings.kind != FieldKind::signed_distance) {
    fail(ErrorKind::usage, "only signed distance has a smooth edge; ask for a hard one");
  }
  if (const auto flag = flag_against_outlines(transform); flag && settings.edge == Edge::smooth) {
    fail(ErrorKind::usage,
         "--edge smooth measures plain Euclidean distance only; use --edge hard, or drop {}",
         *flag);
  }
  check_resizing(settings);
  check_padding(settings);
}

FieldLayout plan_field(Size image, const FieldSettings& settings) {
  check_field_settings(settings);
  check_settings(settings.transform); // Padding divides by the spacing.
  check_dimensions(ErrorKind::input, image.width, image.height);
  const FieldLayout layout{image,
                           scaled_size(image, settings.size),
                           {padding_of(settings, Wrap::x), padding_of(settings, Wrap::y)},
                           settings.transform.wrap};
  check_dimensions(ErrorKind::usage, layout.width(), layout.height());
  return layout;
}

AssetInfo describe_field(const FieldLayout& layout, const FieldSettings& settings) {
  return {.kind = asset_kind(settings.kind),
          .wrap = layout.wrap,
          .metric = settings.transform.metric,
          .spread = settings.transform.reach,
          .spacing = settings.transform.spacing,
          .source_width = layout.source.width,
          .source_height = layout.source.height,
          .placement = {static_cast<float>(-layout.padding.x / layout.scale_x()),
                        static_cast<float>(-layout.padding.y / layout.scale_y()),
                        static_cast<float>(layout.width() / layout.scale_x()),
                        static_cast<float>(layout.height() / layout.scale_y())}};
}

} // namespace fieldbake
