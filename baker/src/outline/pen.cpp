// Curves are cut into equal steps of their parameter, as many as Wang's bound on the second
// derivative asks for.
#include "outline/pen.h"

#include "core/fail.h"
#include "outline/corner.h"

#include <algorithm>
#include <cmath>

namespace fieldbake::outline {
namespace {

constexpr std::size_t max_drawn_vertices = 1 << 18;

Position towards(Position from, Position to) {
  return {to.x - from.x, to.y - from.y};
}

Position mix(Position a, Position b, double t) {
  return {a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

bool is_zero(Position vector) {
  return vector.x == 0 && vector.y == 0;
}

/// A control point may lie on its end point, and then the next one gives the tangent.
Position first_direction(Position a, Position b, Position c) {
  return !is_zero(a) ? a : !is_zero(b) ? b : c;
}

double bend(Position a, Position b, Position c) {
  const double x = a.x - 2 * b.x + c.x;
  const double y = a.y - 2 * b.y + c.y;
  return std::sqrt(x * x + y * y);
}

int steps_for(double deviation) {
  return static_cast<int>(std::clamp(std::ceil(std::sqrt(deviation / flatness)), 1.0, 4096.0));
}

} // namespace

void Pen::move_to(Position end) {
  close_contour();
  start_ = end;
  heading_ = {};
  add_vertex(end);
  contour_.back().corner = true;
}

void Pen::line_to(Position end) {
  turn(towards(current_, end), towards(current_, end));
  add_vertex(end);
}

void Pen::quadratic_to(Position control, Position end) {
  cubic_to(mix(current_, control, 2.0 / 3), mix(end, control, 2.0 / 3), end);
}

void Pen::cubic_to(Position first, Position second, Position end) {
  const Position start = current_;
  turn(first_direction(towards(start, first), towards(start, second), towards(start, end)),
       first_direction(towards(second, end), towards(first, end), towards(start, end)));
  const int steps =
      steps_for(0.75 * std::max(bend(start, first, second), bend(first, second, end)));
  for (int step = 1; step < steps; ++step) {
    const double t = static_cast<double>(step) / steps;
    const Position middle = mix(first, second, t);
    add_vertex(mix(mix(mix(start, first, t), middle, t), mix(middle, mix(second, end, t), t), t));
  }
  add_vertex(end);
}

Drawing Pen::finish() {
  close_contour();
  return std::move(drawing_);
}

void Pen::add_vertex(Position at) {
  if (!(std::abs(at.x) < max_extent && std::abs(at.y) < max_extent)) {
    fail(ErrorKind::input, "it reaches more than {} pixels from its origin; use a smaller --size",
         max_extent);
  }
  if (++vertex_count_ > max_drawn_vertices) {
    fail(ErrorKind::input, "it has too many curves; simplify it, or use a smaller --size");
  }
  const auto snap = [](double texels) {
    return static_cast<std::int32_t>(texels * units_per_texel + std::copysign(0.5, texels));
  };
  const Vertex vertex{snap(at.x), snap(at.y)};
  if (contour_.empty() || contour_.back().at() != vertex.at()) {
    contour_.push_back(vertex);
  }
  current_ = at;
}

/// Corners are judged by the curves' own tangents: the steps of a tight curve turn sharply too.
void Pen::turn(Position leaving, Position arriving) {
  if (!is_zero(leaving) && !contour_.empty()) {
    contour_.back().corner |= is_corner(heading_.x * leaving.x + heading_.y * leaving.y,
                                        heading_.x * leaving.y - heading_.y * leaving.x);
    heading_ = arriving;
  }
}

void Pen::close_contour() {
  if (!contour_.empty()) {
    line_to(start_);
    contour_.pop_back();
  }
  if (contour_.size() >= 3) {
    drawing_.push_back(contour_);
  }
  contour_.clear();
}

} // namespace fieldbake::outline
