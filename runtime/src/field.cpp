#include <fieldbake/runtime/field.h>

#include "sampler.h"

namespace fieldbake {
namespace {

bool is_finite(Vec2 v) {
  return std::isfinite(v.x) && std::isfinite(v.y);
}

} // namespace

Field::Field(const Texels& texels) : Field(texels, {}) {}

Field::Field(const Texels& texels, Placement placement)
    : texels_(texels), placement_(placement),
      texel_size_(Vec2{texels.info_.spacing.x, texels.info_.spacing.y} * placement.scale),
      texels_per_unit_{1 / texel_size_.x, 1 / texel_size_.y},
      interior_{static_cast<float>(texels.width() - 1), static_cast<float>(texels.height() - 1)},
      sampler_(choose_sampler(texels)) {}

Result<Field> Field::open(const Asset& asset, int page) {
  const Kind kind = asset.info().kind;
  if (asset.depth() > 1 || (kind != Kind::signed_distance && kind != Kind::unsigned_distance &&
                            kind != Kind::closest_point && kind != Kind::atlas)) {
    return LoadError::wrong_kind;
  }
  const auto texels = Texels::open(asset, page);
  if (!texels) {
    return texels.error();
  }
  return Field(*texels);
}

Field Field::placed(Placement placement) const {
  assert(placement.scale > 0 && std::isfinite(placement.scale));
  return {texels_, placement};
}

ShapeInfo Field::shape_info() const {
  const Vec2 origin = placement_.origin;
  const Kind kind = texels_.info_.kind;
  // Between two seeds that touch at a corner, a signed field blends to 0 and any other to 1/2.
  const float skin =
      kind == Kind::unsigned_distance || kind == Kind::closest_point ? 0.75F : 0.125F;
  return {{origin.x, origin.y, texel_size_.x * static_cast<float>(texels_.width()),
           texel_size_.y * static_cast<float>(texels_.height())},
          std::min(texel_size_.x, texel_size_.y),
          skin * std::max(texel_size_.x, texel_size_.y),
          texels_.info_.spread * placement_.scale};
}

Vec2 Field::from_texel(Vec2 texel) const {
  return placement_.origin + Vec2{texel.x * texel_size_.x, texel.y * texel_size_.y};
}

Vec2 Field::from_uv(Vec2 uv) const {
  return from_texel(
      {uv.x * static_cast<float>(texels_.width()), uv.y * static_cast<float>(texels_.height())});
}

Vec2 Field::to_texel(Vec2 position) const {
  const Vec2 offset = position - placement_.origin;
  return {offset.x * texels_per_unit_.x, offset.y * texels_per_unit_.y};
}

Vec2 Field::to_uv(Vec2 position) const {
  const Vec2 texel = to_texel(position);
  return {texel.x / static_cast<float>(texels_.width()),
          texel.y / static_cast<float>(texels_.height())};
}

Vec2 Field::beyond_border(Vec2 texel) const {
  return {x_axis(texels_).excess(texel.x) * texel_size_.x,
          y_axis(texels_).excess(texel.y) * texel_size_.y};
}

float Field::distance(Vec2 position, Filter filter) const {
  const Vec2 texel = to_texel(position);
  if (!is_finite(texel)) {
    return unreachable;
  }
  const float value = texels_.sample(texel, filter) * placement_.scale;
  const Vec2 beyond = beyond_border(texel);
  return beyond.x == 0 && beyond.y == 0 ? value : never_nan(extend(value, length(beyond)));
}

Vec2 Field::gradient(Vec2 position) const {
  const Vec2 texel = to_texel(position);
  if (!is_finite(texel)) {
    return {};
  }
  const Vec2 slope = texels_.gradient(texel) * placement_.scale;
  const Vec2 beyond = beyond_border(texel);
  const float how_far = length(beyond);
  const float value = how_far > 0 ? texels_.sample(texel) * placement_.scale : 0;
  return {extended_slope(slope.x * texels_per_unit_.x, beyond.x, value, how_far),
          extended_slope(slope.y * texels_per_unit_.y, beyond.y, value, how_far)};
}

std::optional<Vec2> Field::closest_point(Vec2 position) const {
  if (texels_.info_.kind != Kind::closest_point) {
    return fieldbake::closest_point(*this, position);
  }
  const Vec2 texel = to_texel(position);
  if (!is_finite(texel)) {
    return std::nullopt;
  }
  // A stored point is the nearest to its texel's centre, so try all four texels around. The one
  // that holds the position goes first, and keeps the baker's choice among equals.
  const Axis x = x_axis(texels_);
  const Axis y = y_axis(texels_);
  std::optional<Vec2> closest;
  float shortest = unreachable;
  for (const int row : y.around(texel.y)) {
    for (const int column : x.around(texel.x)) {
      const Point seed = texels_.point_at(column, row);
      const Vec2 offset{x.way_to(texel.x, seed.x) * texel_size_.x,
                        y.way_to(texel.y, seed.y) * texel_size_.y};
      const float how_far = measure(texels_.info_.metric, offset.x, offset.y);
      if (seed != no_point && how_far < shortest) {
        shortest = how_far;
        closest = position + offset;
      }
    }
  }
  return closest;
}

} // namespace fieldbake
