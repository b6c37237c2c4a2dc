// Collision queries on any shape. None allocates, and any number of threads may run them at once.
//
// A position or radius that is not finite touches nothing. A field knows nothing beyond its spread,
// so a larger circle acts as one of that size: bake with a spread above the largest radius.
#pragma once

#include <fieldbake/runtime/shape.h>

#include <optional>

namespace fieldbake {

struct Contact {
  Vec2 position;      ///< Where the ray ends, or where the circle's centre comes to rest.
  Vec2 normal;        ///< As `normal` gives it there.
  float distance = 0; ///< From the start to `position`.
};

/// The unit vector away from the inside. Half way between two surfaces it is that of one of them.
/// It is zero where nothing is within the spread.
Vec2 normal(ShapeRef shape, Vec2 position);

/// The nearest point of the surface, if one is within the spread. Across a seam it is the copy
/// nearest to `position`, so that the difference points at it.
std::optional<Vec2> closest_point(ShapeRef shape, Vec2 position);

/// Moves a circle along a segment until it first touches the shape, however thin that is. A circle
/// that already touches is stopped at once, unless it is leaving or sliding along the surface.
std::optional<Contact> cast_circle(ShapeRef shape, Vec2 from, Vec2 to, float radius);

inline std::optional<Contact> cast_ray(ShapeRef shape, Vec2 from, Vec2 to) {
  return cast_circle(shape, from, to, 0);
}

/// If a circle overlaps the shape, the nearby place where it only touches. In a gap that is too
/// narrow for it, the place with the least overlap that was found.
std::optional<Contact> push_out(ShapeRef shape, Vec2 center, float radius);

} // namespace fieldbake
