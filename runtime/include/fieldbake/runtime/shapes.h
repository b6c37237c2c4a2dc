// Exact shapes, and ways to combine any shapes. Use them in queries, or as brushes.
#pragma once

#include <fieldbake/runtime/shape.h>

#include <algorithm>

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

enum class SetOperation : std::uint8_t { unite, intersect, subtract };

/// What `Combined` and `Grown` report.
ShapeInfo combined_info(const ShapeInfo& first, const ShapeInfo& second, SetOperation operation);
ShapeInfo grown_info(const ShapeInfo& info, float amount);

/// The sign of its distance is exact. Near where the two surfaces cross, the size may be too small.
template <class First, class Second>
struct Combined {
  First first;
  Second second;
  SetOperation operation = SetOperation::unite;

  float distance(Vec2 position) const {
    const float a = first.distance(position);
    const float b = second.distance(position);
    if (operation == SetOperation::unite) {
      return std::min(a, b);
    }
    return std::max(a, operation == SetOperation::intersect ? b : -b);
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

// These copy their arguments, so the result may be kept, and combined again.

template <class First, class Second>
Combined<First, Second> unite(const First& first, const Second& second) {
  return {first, second, SetOperation::unite};
}

template <class First, class Second>
Combined<First, Second> intersect(const First& first, const Second& second) {
  return {first, second, SetOperation::intersect};
}

template <class First, class Second>
Combined<First, Second> subtract(const First& first, const Second& second) {
  return {first, second, SetOperation::subtract};
}

/// Moves the surface outward, or for a negative amount inward, by less than the spread.
template <class Shape>
Grown<Shape> grow(const Shape& shape, float amount) {
  return {shape, amount};
}

} // namespace fieldbake
