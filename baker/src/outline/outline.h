// Vector shapes as polygons on a fine integer grid, where questions of which side have exact
// answers. As in a picture, y grows downwards.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

namespace fieldbake::outline {

inline constexpr std::int32_t units_per_texel = 1 << 14;

/// How far from the origin a shape may reach, in texels. It keeps `cross` within 64 bits.
inline constexpr double max_extent = 1 << 14;

struct GridPoint {
  std::int64_t x = 0;
  std::int64_t y = 0;

  friend auto operator<=>(GridPoint, GridPoint) = default;
  friend GridPoint operator+(GridPoint a, GridPoint b) { return {a.x + b.x, a.y + b.y}; }
  friend GridPoint operator-(GridPoint a, GridPoint b) { return {a.x - b.x, a.y - b.y}; }
};

inline std::int64_t dot(GridPoint a, GridPoint b) {
  return a.x * b.x + a.y * b.y;
}

inline std::int64_t cross(GridPoint a, GridPoint b) {
  return a.x * b.y - a.y * b.x;
}

struct Vertex {
  std::int32_t x = 0;
  std::int32_t y = 0;
  bool corner = false; ///< The shape turns sharply here; it is not just a step along a curve.

  GridPoint at() const { return {x, y}; }
};

/// A closed polygon: the last vertex joins the first, and no vertex repeats its neighbour.
using Contour = std::vector<Vertex>;

/// Contours as a designer drew them. They may cross and overlap, and run either way round.
using Drawing = std::vector<Contour>;

/// The boundary of a shape. No contours cross, and each has the inside to its right, where
/// `cross(direction, point - start)` is positive.
struct Outline {
  std::vector<Contour> contours;
};

/// What the eye sees of a drawing under the non-zero winding rule: buried edges are gone.
/// Throws an input `Error` if it crosses itself past all reason.
Outline visible_outline(const Drawing& drawing);

/// A rectangle of whole texels.
struct TexelBox {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
};

/// The smallest box whose outermost texels have their centres `margin` clear of the outline.
/// It is empty if the outline is.
TexelBox box_around(const Outline& outline, float margin);

} // namespace fieldbake::outline
