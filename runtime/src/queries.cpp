// Casts are sphere tracing (Hart, 1996); closest points and push-out are Newton's method along the
// normal. All of them ask a shape for nothing but distances.
#include <fieldbake/runtime/queries.h>

#include "sampler.h"

namespace fieldbake {
namespace {

constexpr int max_cast_steps = 1 << 20;
constexpr int max_newton_steps = 16;

constexpr float half_root_2 = 0.70710678F;
constexpr Vec2 compass[] = {{0, -1},
                            {-1, 0},
                            {1, 0},
                            {0, 1},
                            {-half_root_2, -half_root_2},
                            {half_root_2, -half_root_2},
                            {-half_root_2, half_root_2},
                            {half_root_2, half_root_2}};

float longer_side(const ShapeInfo& info) {
  return std::max(info.bounds.width, info.bounds.height);
}

/// The length that stands for "small": a texel, or a thousandth of an exact shape.
float grain_of(const ShapeInfo& info) {
  if (info.texel_size > 0) {
    return info.texel_size;
  }
  const float side = longer_side(info);
  return (side > 0 && std::isfinite(side) ? side : 1) / 1024;
}

/// The largest distance that is certainly not a clamped one.
float sight_of(const ShapeInfo& info) {
  return info.spread * (1 - 0x1p-10F);
}

Vec2 gradient_of(ShapeRef shape, Vec2 position, float grain) {
  const auto slope = [&](Vec2 half) {
    return (shape.distance(position + half) - shape.distance(position - half)) / grain;
  };
  const Vec2 gradient{slope({grain / 2, 0}), slope({0, grain / 2})};
  return std::isfinite(length(gradient)) ? gradient : Vec2{};
}

Vec2 unit_or_zero(Vec2 v) {
  const float size = length(v);
  return size > 1e-6F ? v * (1 / size) : Vec2{};
}

/// Of eight places on a ring and its centre, the one where `sign * distance` is greatest.
Vec2 best_on_ring(ShapeRef shape, Vec2 center, float radius, float sign) {
  Vec2 best = center;
  float greatest = sign * shape.distance(center);
  for (const Vec2 direction : compass) {
    const Vec2 position = center + direction * radius;
    if (const float value = sign * shape.distance(position); value > greatest) {
      greatest = value;
      best = position;
    }
  }
  return best;
}

Contact contact_at(ShapeRef shape, Vec2 start, Vec2 position) {
  return {position, normal(shape, position), length(position - start)};
}

/// From deeper inside than the spread, where there is no slope to follow, to a place that has one.
Vec2 leave_plateau(ShapeRef shape, Vec2 center) {
  const ShapeInfo info = shape.shape_info();
  float radius = grain_of(info);
  for (int ring = 0; ring < 64 && radius < 2 * longer_side(info); ++ring, radius *= 1.25F) {
    const Vec2 best = best_on_ring(shape, center, radius, 1);
    if (length(best - center) > 0) {
      return best;
    }
  }
  return center;
}

/// Newton's steps overshoot a gap that is too narrow for the circle. These settle in its middle.
Vec2 climb(ShapeRef shape, Vec2 position, float radius) {
  const float shortest = grain_of(shape.shape_info()) / 64;
  float step = radius - shape.distance(position);
  for (int i = 0; i < 2 * max_newton_steps && step > shortest && std::isfinite(step); ++i) {
    const Vec2 next = best_on_ring(shape, position, step, 1);
    step = length(next - position) > 0 ? std::min(step, radius - shape.distance(next)) : step / 2;
    position = next;
  }
  return position;
}

/// Follows the normal to the surface.
std::optional<Vec2> descend(ShapeRef shape, Vec2 position) {
  const ShapeInfo info = shape.shape_info();
  const float grain = grain_of(info);
  float distance = shape.distance(position);
  float stride = 1;
  for (int i = 0; i < 2 * max_newton_steps && std::abs(distance) > grain / 256; ++i) {
    // Half steps while far away, because rounded texels make each normal a little wrong.
    const float step = distance * stride * (std::abs(distance) > 4 * grain ? 0.5F : 1.0F);
    const Vec2 next = position - normal(shape, position) * step;
    const float next_distance = shape.distance(next);
    if (std::abs(next_distance) < std::abs(distance)) {
      position = next;
      distance = next_distance;
      stride = 1;
    } else {
      stride /= 2;
    }
  }
  if (!(std::abs(distance) <= std::max(info.skin, grain / 2))) {
    return std::nullopt;
  }
  return position;
}

/// Tries places about a texel apart, and at most 512. Their directions are those of points along a
/// square, because sines differ between C libraries.
Vec2 nearest_to_surface_on_ring(ShapeRef shape, Vec2 center, float radius) {
  const float texels = radius / grain_of(shape.shape_info());
  const int per_side = texels < 60 ? 8 + 2 * static_cast<int>(texels) : 128;
  Vec2 best = center;
  float least = unreachable;
  for (int i = 0; i < per_side; ++i) {
    Vec2 way =
        unit_or_zero({1, static_cast<float>(2 * i) / static_cast<float>(per_side) - 1}) * radius;
    for (int side = 0; side < 4; ++side, way = {-way.y, way.x}) {
      if (const float distance = std::abs(shape.distance(center + way)); distance < least) {
        least = distance;
        best = center + way;
      }
    }
  }
  return best;
}

} // namespace

Vec2 normal(ShapeRef shape, Vec2 position) {
  const float grain = grain_of(shape.shape_info());
  const Vec2 gradient = gradient_of(shape, position, grain);
  const float distance = shape.distance(position);
  // A weak gradient is a blend of two surfaces' normals. On the surface that is a corner's normal;
  // elsewhere it points at neither, so ask a texel nearer to one of them.
  const float strength = length(gradient);
  if (strength > 0.9F || (strength > 0.25F && std::abs(distance) < grain)) {
    return unit_or_zero(gradient);
  }
  const Vec2 aside = best_on_ring(shape, position, grain, distance > grain / 4 ? -1.0F : 1.0F);
  const Vec2 direction = unit_or_zero(gradient_of(shape, aside, grain));
  if (length(direction) > 0) {
    return direction;
  }
  return unit_or_zero((aside - position) * ((distance > grain / 4 ? -1 : 1) / grain));
}

std::optional<Vec2> closest_point(ShapeRef shape, Vec2 position) {
  const ShapeInfo info = shape.shape_info();
  const float grain = grain_of(info);
  const float distance = std::abs(shape.distance(position));
  const std::optional<Vec2> first = descend(shape, position);
  const float how_far = first ? length(*first - position) : unreachable;
  if (how_far <= distance + 0.75F * grain || !(distance < sight_of(info))) {
    return first;
  }
  // A ridge or a border led the descent astray. The point lies on the ring of this radius.
  const std::optional<Vec2> second =
      descend(shape, nearest_to_surface_on_ring(shape, position, distance));
  return second && length(*second - position) < how_far ? second : first;
}

std::optional<Contact> cast_circle(ShapeRef shape, Vec2 from, Vec2 to, float radius) {
  const double total = length(to - from);
  if (!(total > 0) || !std::isfinite(total) || !std::isfinite(radius)) {
    return std::nullopt;
  }
  const ShapeInfo info = shape.shape_info();
  const float shortest_step = grain_of(info) / 16;
  radius = std::max(std::min(radius, sight_of(info)), 0.0F);
  const auto position_at = [&](double travelled) {
    const double part = travelled / total;
    return Vec2{static_cast<float>(from.x + (double{to.x} - from.x) * part),
                static_cast<float>(from.y + (double{to.y} - from.y) * part)};
  };

  double travelled = 0;
  float distance = shape.distance(from);
  bool was_closing = false;
  // Out of steps, the cast stops where it is: that is safer than passing through unseen walls.
  for (int i = 0; i < max_cast_steps; ++i) {
    if (travelled >= total) {
      return std::nullopt;
    }
    const float gap = distance - radius;
    const double next = std::min(travelled + std::max(gap / steepest_slope, shortest_step), total);
    const float next_distance = shape.distance(position_at(next));
    const bool closing = next_distance < distance - shortest_step / 256;
    const bool buried = next_distance < radius - shortest_step && next_distance <= distance;
    if (buried || (closing && next_distance <= radius)) {
      const float part = gap / (distance - next_distance);
      travelled += gap > 0 && part <= 1 ? (next - travelled) * part : 0;
      break;
    }
    if (was_closing && !closing && distance <= info.skin) {
      break;
    }
    travelled = next;
    distance = next_distance;
    was_closing = closing;
  }
  return contact_at(shape, from, position_at(travelled));
}

std::optional<Contact> push_out(ShapeRef shape, Vec2 center, float radius) {
  const ShapeInfo info = shape.shape_info();
  if (!std::isfinite(radius)) {
    return std::nullopt;
  }
  radius = std::max(std::min(radius, sight_of(info)), 0.0F);
  float distance = shape.distance(center);
  if (!(distance < radius)) {
    return std::nullopt;
  }
  const float tolerance = grain_of(info) / 256;
  Vec2 position = center;
  Vec2 best = center;
  float least_error = radius - distance;
  for (int i = 0; i < 2 * max_newton_steps && least_error > tolerance; ++i) {
    const Vec2 direction = normal(shape, position);
    position = length(direction) > 0 ? position + direction * (radius - distance)
                                     : leave_plateau(shape, position);
    distance = shape.distance(position);
    if (const float error = std::abs(radius - distance); error < least_error) {
      least_error = error;
      best = position;
    }
  }
  return contact_at(shape, center, least_error > tolerance ? climb(shape, best, radius) : best);
}

} // namespace fieldbake
