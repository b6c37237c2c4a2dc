#include <fieldbake/runtime/volume.h>

#include "sampler.h"

namespace fieldbake {
namespace {

Axis z_axis(const Volume& volume) {
  return {volume.depth(), wraps(volume.wrap(), Wrap::z)};
}

float length_of(Vec3 v) {
  return measure(Metric::euclidean, v.x, v.y, v.z);
}

} // namespace

Result<Volume> Volume::open(const Asset& asset) {
  const Kind kind = asset.info().kind;
  if (kind != Kind::signed_distance && kind != Kind::unsigned_distance &&
      kind != Kind::closest_point) {
    return LoadError::wrong_kind;
  }
  Volume volume;
  volume.first_slice_ = *Texels::open(asset);
  volume.slice_size_ = asset.level(0).texels.size / asset.depth();
  return volume;
}

Volume Volume::placed(Vec3 origin, float scale) const {
  assert(scale > 0 && std::isfinite(scale));
  Volume other = *this;
  other.origin_ = origin;
  other.scale_ = scale;
  return other;
}

Texels Volume::slice(int z) const {
  Texels texels = first_slice_;
  texels.slice_ = z_axis(*this).address(z);
  texels.data_ += slice_size_ * texels.slice_;
  return texels;
}

Vec3 Volume::voxel_size() const {
  const Vec3 spacing = first_slice_.info_.spacing;
  return {spacing.x * scale_, spacing.y * scale_, spacing.z * scale_};
}

Vec3 Volume::to_voxel(Vec3 position) const {
  const Vec3 size = voxel_size();
  return {(position.x - origin_.x) / size.x, (position.y - origin_.y) / size.y,
          (position.z - origin_.z) / size.z};
}

Vec3 Volume::beyond_border(Vec3 voxel) const {
  const Vec3 size = voxel_size();
  return {x_axis(first_slice_).excess(voxel.x) * size.x,
          y_axis(first_slice_).excess(voxel.y) * size.y, z_axis(*this).excess(voxel.z) * size.z};
}

float Volume::sample(Vec3 voxel) const {
  const Between z = z_axis(*this).locate(voxel.z);
  const float front = slice(z.first).sample({voxel.x, voxel.y});
  const float back = slice(z.first + 1).sample({voxel.x, voxel.y});
  const float value = blend(front, back, z.fraction);
  const float nearer = z.fraction < 0.5F ? front : back;
  return (std::isfinite(value) ? value : nearer) * scale_;
}

float Volume::distance(Vec3 position) const {
  const Vec3 voxel = to_voxel(position);
  if (!std::isfinite(length_of(voxel))) {
    return unreachable;
  }
  return never_nan(extend(sample(voxel), length_of(beyond_border(voxel))));
}

Vec3 Volume::gradient(Vec3 position) const {
  const Vec3 at = to_voxel(position);
  if (!std::isfinite(length_of(at))) {
    return {};
  }
  const Vec3 size = voxel_size();
  const Vec3 slope{
      x_axis(first_slice_).slope(at.x, [&](float x) { return sample({x, at.y, at.z}); }),
      y_axis(first_slice_).slope(at.y, [&](float y) { return sample({at.x, y, at.z}); }),
      z_axis(*this).slope(at.z, [&](float z) { return sample({at.x, at.y, z}); })};
  const Vec3 beyond = beyond_border(at);
  const float how_far = length_of(beyond);
  const float value = how_far > 0 ? sample(at) : 0;
  return {extended_slope(slope.x / size.x, beyond.x, value, how_far),
          extended_slope(slope.y / size.y, beyond.y, value, how_far),
          extended_slope(slope.z / size.z, beyond.z, value, how_far)};
}

std::optional<Vec3> Volume::closest_point(Vec3 position) const {
  const Vec3 voxel = to_voxel(position);
  if (!std::isfinite(length_of(voxel))) {
    return std::nullopt;
  }
  const bool has_points = first_slice_.info_.kind == Kind::closest_point;
  const auto way = has_points ? way_to_seed(voxel) : way_to_surface(position);
  if (!way) {
    return std::nullopt;
  }
  return Vec3{position.x + way->x, position.y + way->y, position.z + way->z};
}

/// A stored point is the nearest to its voxel's centre, so this tries all eight voxels around.
std::optional<Vec3> Volume::way_to_seed(Vec3 voxel) const {
  const Axis x = x_axis(first_slice_);
  const Axis y = y_axis(first_slice_);
  const Axis z = z_axis(*this);
  const Vec3 size = voxel_size();
  std::optional<Vec3> best;
  float shortest = unreachable;
  for (int i = 0; i < 8; ++i) {
    const Point3 seed = slice(z.around(voxel.z)[i / 4])
                            .point3_at(x.around(voxel.x)[i % 2], y.around(voxel.y)[i / 2 % 2]);
    const Vec3 way{x.way_to(voxel.x, seed.x) * size.x, y.way_to(voxel.y, seed.y) * size.y,
                   z.way_to(voxel.z, seed.z) * size.z};
    const float how_far = measure(first_slice_.info_.metric, way.x, way.y, way.z);
    if (seed != no_point3 && how_far < shortest) {
      shortest = how_far;
      best = way;
    }
  }
  return best;
}

std::optional<Vec3> Volume::way_to_surface(Vec3 position) const {
  const float how_far = distance(position);
  const Vec3 away = gradient(position);
  const float step = how_far == 0 ? 0 : -how_far / length_of(away);
  if (!std::isfinite(step)) {
    return std::nullopt;
  }
  return Vec3{away.x * step, away.y * step, away.z * step};
}

} // namespace fieldbake
