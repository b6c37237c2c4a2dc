#include <fieldbake/runtime/dynamic_field.h>

#include "field_repair.h"

namespace fieldbake {
namespace {

/// Changes a mask, and keeps the bounds of what really changed.
struct MaskEdit {
  std::uint8_t* mask;
  Axis x_axis;
  Axis y_axis;
  Area edited;

  void set(int x, int y, std::uint8_t inside) {
    std::uint8_t& texel =
        mask[static_cast<std::size_t>(y_axis.address(y)) * x_axis.size + x_axis.address(x)];
    if (texel != inside) {
      texel = inside;
      edited.x.include(x);
      edited.y.include(y);
    }
  }
};

/// The texels between two coordinates, within the borders. Along an axis that wraps, only those
/// near their middle, so that a vast brush takes no longer than a large one.
Interval texels_between(double from, double to, Axis axis) {
  constexpr double furthest = 1 << 29; // Keeps every sum of two indices within an int.
  double lowest = 0;
  double highest = axis.size;
  if (const double middle = (from + to) / 2; axis.wrapping && std::abs(middle) < furthest) {
    lowest = middle - (axis.size + 512);
    highest = middle + (axis.size + 512);
  }
  from = std::max(from, lowest);
  to = std::min(to, highest);
  if (!(from < to)) {
    return {};
  }
  return {static_cast<int>(std::floor(from)), static_cast<int>(std::ceil(to))};
}

/// Where an interval starts if it is moved by whole turns to near the field.
int start_near(int start, Axis axis) {
  return axis.wrapping ? axis.address(start) : start;
}

} // namespace

DynamicField::DynamicField() : DynamicField(nullptr, 1, 1, Wrap::none) {}

DynamicField::DynamicField(const std::uint8_t* mask, int width, int height, Wrap wrap,
                           const DynamicSettings& settings)
    : width_(width), height_(height), wrap_(wrap), settings_(settings) {
  assert(width > 0 && height > 0 && std::max(width, height) <= max_side &&
         std::int64_t{width} * height <= max_pixels);
  assert(settings.kind == Kind::signed_distance || settings.kind == Kind::unsigned_distance);
  assert(settings.reach > 0 && settings.placement.scale > 0);
  const std::size_t count = static_cast<std::size_t>(width) * height;
  mask_.resize(count);
  gaps_.resize(count);
  distances_.resize(count);
  points_.resize(count);
  run_scratch_.resize(width);
  envelope_scratch_.resize(4 * static_cast<std::size_t>(width)); // A row, and half on each side.
  if (mask) {
    std::transform(mask, mask + count, mask_.begin(), [](std::uint8_t byte) { return byte != 0; });
  }
  FieldRepair(*this).repair({{0, width}, {0, height}});
}

Result<DynamicField> DynamicField::open(const Asset& asset, const DynamicSettings& settings) {
  const auto baked = Field::open(asset);
  const AssetInfo& info = asset.info();
  if (!baked || info.spacing.x != info.spacing.y) {
    return LoadError::wrong_kind;
  }
  DynamicSettings spaced = settings;
  spaced.placement.scale *= info.spacing.x;
  // A seed's unsigned distance is 0, and any other texel's is at least 1, or else the spread.
  const bool has_sign = info.kind == Kind::signed_distance || info.kind == Kind::atlas;
  const float edge = has_sign ? 0 : std::min(info.spacing.x, info.spread) / 2;
  std::vector<std::uint8_t> mask(static_cast<std::size_t>(asset.width()) * asset.height());
  auto texel = mask.begin();
  for (int y = 0; y < asset.height(); ++y) {
    for (int x = 0; x < asset.width(); ++x) {
      *texel++ = baked->texels().at(x, y) <= edge ? 1 : 0;
    }
  }
  return DynamicField(mask.data(), asset.width(), asset.height(), info.wrap, spaced);
}

Texels DynamicField::distance_texels() const {
  Texels texels(distances(), width_, height_, wrap_);
  texels.info_.kind = settings_.kind;
  texels.info_.spread = settings_.reach;
  return texels;
}

Field DynamicField::field() const {
  return Field(distance_texels()).placed(settings_.placement);
}

Field DynamicField::closest_point_field() const {
  Texels texels = distance_texels();
  texels.data_ = reinterpret_cast<const std::uint8_t*>(closest_points());
  texels.format_ = TexelFormat::rg16_uint;
  texels.info_.kind = Kind::closest_point;
  return Field(texels).placed(settings_.placement);
}

ChangedRects DynamicField::paint(ShapeRef brush, std::uint8_t inside) {
  const Field view = field();
  MaskEdit edit{mask_.data(), x_axis(view.texels()), y_axis(view.texels()), {}};
  const Rect bounds = brush.shape_info().bounds;
  const Vec2 from = view.to_texel({bounds.x, bounds.y});
  const Vec2 to = view.to_texel({bounds.x + bounds.width, bounds.y + bounds.height});
  const Interval columns = texels_between(from.x, to.x, edit.x_axis);
  const Interval rows = texels_between(from.y, to.y, edit.y_axis);
  const float texels_per_unit = 1 / settings_.placement.scale;
  for (int y = rows.begin; y < rows.end; ++y) {
    for (int x = columns.begin; x < columns.end;) {
      const float distance = brush.distance(
          view.from_texel({static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F}));
      // The surface is at least this many texels further along the row.
      const float clear = std::min(std::abs(distance) * texels_per_unit / steepest_slope, 1e6F);
      const int end = std::min(x + (clear > 1 ? static_cast<int>(clear) : 1), columns.end);
      for (; distance <= 0 && x < end; ++x) {
        edit.set(x, y, inside);
      }
      x = end;
    }
  }
  return FieldRepair(*this).repair(edit.edited);
}

ChangedRects DynamicField::set(TexelRect area, const std::uint8_t* mask) {
  assert(mask || area.width <= 0 || area.height <= 0);
  const Texels texels = distance_texels();
  MaskEdit edit{mask_.data(), x_axis(texels), y_axis(texels), {}};
  const std::int64_t left = start_near(area.x, edit.x_axis);
  const std::int64_t top = start_near(area.y, edit.y_axis);
  for (std::int64_t y = top; y < top + area.height; ++y) {
    for (std::int64_t x = left; x < left + area.width; ++x, ++mask) {
      if ((edit.x_axis.wrapping || (x >= 0 && x < width_)) &&
          (edit.y_axis.wrapping || (y >= 0 && y < height_))) {
        edit.set(static_cast<int>(x), static_cast<int>(y), *mask != 0 ? 1 : 0);
      }
    }
  }
  return FieldRepair(*this).repair(edit.edited);
}

} // namespace fieldbake
