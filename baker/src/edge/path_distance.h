#pragma once

#include "edge/geometry.h"

#include <array>

namespace fieldbake::edge {

/// Distances to a path of four segments, laid out so that the compiler measures all at once.
class PathDistance {
public:
  explicit PathDistance(const std::array<Vec2, 5>& path) {
    for (std::size_t i = 0; i < 4; ++i) {
      const CentredSegment segment = segment_between(path[i], path[i + 1]);
      middle_x_[i] = segment.middle.x;
      middle_y_[i] = segment.middle.y;
      way_x_[i] = segment.way.x;
      way_y_[i] = segment.way.y;
      half_length_[i] = segment.half_length;
    }
  }

  float squared(Vec2 point) const {
    Column squares;
    for (std::size_t i = 0; i < 4; ++i) {
      const Vec2 offset{point.x - middle_x_[i], point.y - middle_y_[i]};
      const Vec2 way{way_x_[i], way_y_[i]};
      const float past = std::abs(dot(way, offset)) - half_length_[i];
      squares[i] = length_squared({(past + std::abs(past)) / 2, cross(way, offset)});
    }
    return std::ranges::min(squares);
  }

private:
  using Column = std::array<float, 4>;
  Column middle_x_, middle_y_, way_x_, way_y_, half_length_;
};

} // namespace fieldbake::edge
