#include <fieldbake/runtime/shapes.h>

#include "sampler.h"

namespace fieldbake {
namespace {

Rect rect_between(Vec2 top_left, Vec2 bottom_right) {
  return {top_left.x, top_left.y, std::max(bottom_right.x - top_left.x, 0.0F),
          std::max(bottom_right.y - top_left.y, 0.0F)};
}

Vec2 lesser(Vec2 a, Vec2 b) {
  return {std::min(a.x, b.x), std::min(a.y, b.y)};
}

Vec2 greater(Vec2 a, Vec2 b) {
  return {std::max(a.x, b.x), std::max(a.y, b.y)};
}

Vec2 top_left_of(Rect rect) {
  return {rect.x, rect.y};
}

Vec2 bottom_right_of(Rect rect) {
  return {rect.x + rect.width, rect.y + rect.height};
}

} // namespace

float Circle::distance(Vec2 position) const {
  return never_nan(length(position - center) - radius);
}

ShapeInfo Circle::shape_info() const {
  return detail::grown_info({rect_between(center, center)}, radius);
}

float Capsule::distance(Vec2 position) const {
  const Vec2 axis = to - from;
  const float along = dot(position - from, axis) / dot(axis, axis); // NaN if it has no length.
  const float part = along > 0 ? std::min(along, 1.0F) : 0;
  return never_nan(length(position - from - axis * part) - radius);
}

ShapeInfo Capsule::shape_info() const {
  return detail::grown_info({rect_between(lesser(from, to), greater(from, to))}, radius);
}

float Box::distance(Vec2 position) const {
  const Vec2 beyond = greater(top_left_of(rect) - position, position - bottom_right_of(rect));
  return never_nan(length(greater(beyond, {})) + std::min(std::max(beyond.x, beyond.y), 0.0F));
}

ShapeInfo detail::combined_info(const ShapeInfo& first, const ShapeInfo& second,
                                SetOperation operation) {
  const Rect a = first.bounds;
  const Rect b = second.bounds;
  ShapeInfo info = first;
  if (operation == SetOperation::unite) {
    info.bounds = rect_between(lesser(top_left_of(a), top_left_of(b)),
                               greater(bottom_right_of(a), bottom_right_of(b)));
  } else if (operation == SetOperation::intersect && b.width * b.height < a.width * a.height) {
    info.bounds = b; // Not their overlap, because a field that wraps reaches past its bounds.
  }
  if (second.texel_size > 0 && (first.texel_size == 0 || second.texel_size < first.texel_size)) {
    info.texel_size = second.texel_size;
  }
  info.skin = std::max(first.skin, second.skin);
  info.spread = std::min(first.spread, second.spread);
  return info;
}

ShapeInfo detail::grown_info(const ShapeInfo& info, float amount) {
  const Vec2 margin{amount, amount};
  return {rect_between(top_left_of(info.bounds) - margin, bottom_right_of(info.bounds) + margin),
          info.texel_size, std::max(info.skin - std::max(amount, 0.0F), 0.0F),
          info.spread - amount};
}

} // namespace fieldbake
