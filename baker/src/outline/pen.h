#pragma once

#include "outline/outline.h"

namespace fieldbake::outline {

/// How far a polygon strays from the curve that it stands for, in texels.
inline constexpr double flatness = 0.003;

/// In texels.
struct Position {
  double x = 0;
  double y = 0;
};

/// Turns lines and Bézier curves into a drawing. Contours close themselves. A position beyond
/// `max_extent`, or an absurd number of curves, throws an input `Error`.
class Pen {
public:
  void move_to(Position end);
  void line_to(Position end);
  void quadratic_to(Position control, Position end);
  void cubic_to(Position first, Position second, Position end);

  Drawing finish();

private:
  void add_vertex(Position at);
  void turn(Position leaving, Position arriving);
  void close_contour();

  Drawing drawing_;
  Contour contour_;
  std::size_t vertex_count_ = 0;
  Position start_;
  Position current_;
  Position heading_; ///< The tangent at `current_`.
};

} // namespace fieldbake::outline
