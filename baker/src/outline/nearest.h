// The nearest line to each texel of a box, for lines within a given reach.
#pragma once

#include "core/grid.h"
#include "outline/outline.h"

#include <span>

namespace fieldbake::outline {

/// A line in a box's own coordinates, where texel (x, y) has its centre at exactly (x, y).
struct Line {
  float x;
  float y;
  float dx;
  float dy;
};

Line line_in(TexelBox box, Vertex from, Vertex to);

/// A grid that holds a box's texels, with rows padded to whole vectors.
template <class T>
Grid<T> padded_grid(TexelBox box, T value) {
  return {(box.width + 7) / 8 * 8, box.height, value};
}

/// Lowers each value of `squared`, a padded grid of at most `reach` squared, to the squared
/// distance to the nearest line.
void lower_to_lines(std::span<const Line> lines, float reach, View<float> squared);

/// The same, and where a line wins, its index plus `first_index` goes into `nearest`.
void lower_to_lines(std::span<const Line> lines, float reach, View<float> squared, int first_index,
                    View<std::int32_t> nearest);

} // namespace fieldbake::outline
