// What queries and brushes work on. A shape is any type with these two members:
//
//   float distance(Vec2 position) const;  // negative inside; changes no faster than position does
//   ShapeInfo shape_info() const;
//
// Fields, the primitives in shapes.h and their combinations are all shapes.
#pragma once

#include <fieldbake/runtime/vec2.h>

#include <limits>

namespace fieldbake {

/// Lengths are in the unit of the shape's positions.
struct ShapeInfo {
  Rect bounds;          ///< A brush paints nothing outside this.
  float texel_size = 0; ///< The finest detail. Zero for an exact shape.

  /// A ray that comes this near has hit, which closes the cracks between diagonal texels.
  float skin = 0;

  /// `distance` is clamped to this.
  float spread = std::numeric_limits<float>::infinity();
};

/// A parameter that accepts any shape. Like a string view, it must not outlive its argument.
class ShapeRef {
public:
  template <class Shape, class = decltype(&Shape::shape_info)>
  ShapeRef(const Shape& shape)
      : shape_(&shape), info_(shape.shape_info()), distance_([](const void* self, Vec2 position) {
          return static_cast<const Shape*>(self)->distance(position);
        }) {}

  float distance(Vec2 position) const { return distance_(shape_, position); }
  ShapeInfo shape_info() const { return info_; }

private:
  const void* shape_;
  ShapeInfo info_;
  float (*distance_)(const void*, Vec2);
};

} // namespace fieldbake
