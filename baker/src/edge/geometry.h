// The shapes that the stages of the edge module hand to each other.
#pragma once

#include <fieldbake/runtime/vec2.h>

#include <algorithm>
#include <vector>

namespace fieldbake::edge {

/// Positive if `b` is clockwise from `a` on the screen.
constexpr float cross(Vec2 a, Vec2 b) {
  return a.x * b.y - a.y * b.x;
}

constexpr float length_squared(Vec2 v) {
  return dot(v, v);
}

/// `v`, turned a quarter clockwise on the screen.
constexpr Vec2 right_of(Vec2 v) {
  return {-v.y, v.x};
}

inline Vec2 unit(Vec2 v) {
  return v * (1 / std::sqrt(length_squared(v)));
}

/// A segment in the form that is quickest to measure to.
struct CentredSegment {
  Vec2 middle;
  Vec2 way; ///< A unit vector, even if the segment has no length.
  float half_length = 0;
};

inline CentredSegment segment_between(Vec2 from, Vec2 to) {
  const Vec2 span = to - from;
  const float size = std::sqrt(length_squared(span));
  return {from + span * 0.5F, size > 1e-12F ? span * (1 / size) : Vec2{1, 0}, size / 2};
}

struct Box {
  Vec2 low;
  Vec2 high;

  void include(Vec2 point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }

  /// 0 if the two touch.
  float gap_squared(const Box& other) const {
    return length_squared({std::max(std::max(low.x - other.high.x, other.low.x - high.x), 0.0F),
                           std::max(std::max(low.y - other.high.y, other.low.y - high.y), 0.0F)});
  }
};

/// A rectangle of pixels or texels.
struct Tile {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
};

/// A line along the edge, with the inside on its right. A doubled point is final: it is never
/// smoothed.
struct Chain {
  std::vector<Vec2> points;
  bool closed = false; ///< Whether the last point joins the first.

  int size() const { return static_cast<int>(points.size()); }

  /// Whether the chain goes on for `steps` points on both sides of point `i`, without meeting
  /// itself.
  bool surrounds(int i, int steps) const {
    return closed ? size() > 2 * steps : i >= steps && i + steps < size();
  }

  /// `i` may be up to one lap out of range.
  int index(int i) const {
    if (i < 0) {
      return i + size();
    }
    return i < size() ? i : i - size();
  }

  Vec2 operator[](int i) const { return points[index(i)]; }
};

} // namespace fieldbake::edge
