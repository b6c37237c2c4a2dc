// The arithmetic that turns a nearest pixel into an output value. Every algorithm on every back
// end must give these very bits.
#pragma once

#include "transform/task.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace fieldbake {

inline constexpr float infinity = std::numeric_limits<float>::infinity();

constexpr Point point_at(int x, int y) {
  return {static_cast<std::uint16_t>(x), static_cast<std::uint16_t>(y)};
}

/// `to - from`. On a wrapping axis it is the short way round, and half way round is negative.
constexpr int axis_offset(int from, int to, int size, bool wrapping) {
  const int offset = to - from;
  if (wrapping && 2 * offset >= size) {
    return offset - size;
  }
  return wrapping && 2 * offset < -size ? offset + size : offset;
}

/// A whole number that orders offsets by length, for the three named metrics.
inline std::int64_t offset_cost(Metric metric, int dx, int dy) {
  const std::int64_t x = std::abs(dx);
  const std::int64_t y = std::abs(dy);
  if (metric == Metric::euclidean) {
    return x * x + y * y;
  }
  return metric == Metric::manhattan ? x + y : std::max(x, y);
}

/// The length, in pixels, of an offset with that cost.
inline float cost_length(Metric metric, std::int64_t cost) {
  const auto rounded = static_cast<float>(cost);
  return metric == Metric::euclidean ? std::sqrt(rounded) : rounded;
}

/// Calls `pass` for each kind of pixel that a product measures to.
template <class Pass>
void for_each_target(Product product, const Pass& pass) {
  pass(Target::inside);
  if (product == Product::signed_distance) {
    pass(Target::outside);
  }
}

constexpr bool is_target(std::uint8_t pixel, Target target) {
  return (pixel != 0) == (target == Target::inside);
}

/// Whether a pass writes this pixel: a signed distance leaves a pass's targets to the other pass.
constexpr bool is_measured(std::uint8_t pixel, Product product, Target target) {
  return product != Product::signed_distance || !is_target(pixel, target);
}

/// Writes one pixel of a task's output. `nearest` is the nearest seed or, for signed distance,
/// the nearest pixel of the other kind; `length` is how far it is, infinite for `no_point`.
inline void store_nearest(const TransformTask& task, int x, int y, Point nearest, float length) {
  const float reach = task.settings.reach;
  switch (task.product) {
  case Product::unsigned_distance:
    task.distances(x, y) = std::min(length, reach);
    break;
  case Product::signed_distance: {
    const float inset = std::min(task.settings.spacing.x, task.settings.spacing.y) / 2;
    task.distances(x, y) = std::min(length - inset, reach) * (task.mask(x, y) != 0 ? -1.0F : 1.0F);
    break;
  }
  case Product::closest_points:
    task.points(x, y) = length <= reach ? nearest : no_point;
    break;
  }
}

} // namespace fieldbake
