// Exact shapes, and ways to combine any shapes. Use them in queries, or as brushes.
#pragma once

#include <fieldbake/runtime/shape.h>

namespace fieldbake {

struct Circle {
  Vec2 center;
  float radius = 0;

  float distance(Vec2 position) const;
  ShapeInfo shape_info() const;
};

/// All that is within `radius` of a segment: a brush stroke.
struct Capsule {
  Vec2 from;
  Vec2 to;
  float radius = 0;

  float distance(Vec2 position) const;
  ShapeInfo shape_info() const;
};

struct Box {
  Rect rect;

  float distance(Vec2 position) const;
  ShapeInfo shape_info() const { return {rect}; }
};

/// The types that the functions below return. Hold them as `auto`: their names may change.
namespace detail {

enum class SetOperation : std::uint8_t { unite, intersect, subtract };

ShapeInfo combined_info(const ShapeInfo& first, const ShapeInfo& second, SetOperation operation);
ShapeInfo grown_info(const ShapeInfo& info, float amount);

template <class First, class Second>
struct Combined {
  First first;
  Second second;
  SetOperation operation = SetOperation::unite;

  float distance(Vec2 position) const {
    const float a = first.distance(position);
    const float b =
        second.distance(position) * (operation == SetOperation::subtract ? -1.0F : 1.0F);
    return (operation == SetOperation::unite ? b < a : b > a) ? b : a;
  }

  ShapeInfo shape_info() const {
    return combined_info(first.shape_info(), second.shape_info(), operation);
  }
};

template <class Shape>
struct Grown {
  Shape shape;
  float amount = 0;

  float distance(Vec2 position) const { return shape.distance(position) - amount; }
  ShapeInfo shape_info() const { return grown_info(shape.shape_info(), amount); }
};

} // namespace detail

// These copy their arguments, so the result may be kept, and combined again. The sign of its
// distance is exact. Near where two surfaces cross, the size may be too small.

template <class First, class Second>
detail::Combined<First, Second> unite(const First& first, const Second& second) {
  return {first, second, detail::SetOperation::unite};
}

template <class First, class Second>
detail::Combined<First, Second> intersect(const First& first, const Second& second) {
  return {first, second, detail::SetOperation::intersect};
}

template <class First, class Second>
detail::Combined<First, Second> subtract(const First& first, const Second& second) {
  return {first, second, detail::SetOperation::subtract};
}

/// Moves the surface outward, or for a negative amount inward, by less than the spread.
template <class Shape>
detail::Grown<Shape> grow(const Shape& shape, float amount) {
  return {shape, amount};
}

} // namespace fieldbake
