// Brute force in real numbers, for what reference.h leaves out: lP metrics, spacing, a third axis
// and starting costs.
#pragma once

#include <fieldbake/transform.h>

#include <array>
#include <span>

namespace fieldbake::test {

using Cell = std::array<int, 3>;

struct Lattice {
  Cell size;
  TransformSettings settings;

  /// The sum of the offset's sides to the metric's power; on the chessboard, its longest side.
  double cost(Cell from, Cell to) const;

  double distance(Cell from, Cell to) const;

  /// Infinite if there are no cells.
  double nearest(Cell from, std::span<const Cell> cells) const;
};

} // namespace fieldbake::test
