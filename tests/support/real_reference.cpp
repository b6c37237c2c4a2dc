#include "support/real_reference.h"

#include <algorithm>
#include <cmath>

namespace fieldbake::test {

double Lattice::cost(Cell from, Cell to) const {
  const std::array<double, 3> spacing{settings.spacing.x, settings.spacing.y, settings.spacing.z};
  double cost = 0;
  for (int axis = 0; axis < 3; ++axis) {
    int steps = std::abs(from[axis] - to[axis]);
    if (wraps(settings.wrap, static_cast<Wrap>(1 << axis))) {
      steps = std::min(steps, size[axis] - steps);
    }
    double term = steps * spacing[axis];
    for (int power = 1; power < static_cast<int>(settings.metric); ++power) {
      term *= steps * spacing[axis];
    }
    cost = settings.metric == Metric::chessboard ? std::max(cost, term) : cost + term;
  }
  return cost;
}

double Lattice::distance(Cell from, Cell to) const {
  return std::pow(cost(from, to), 1.0 / std::max(1, static_cast<int>(settings.metric)));
}

double Lattice::nearest(Cell from, std::span<const Cell> cells) const {
  const auto best = std::min_element(cells.begin(), cells.end(),
                                     [&](Cell a, Cell b) { return cost(from, a) < cost(from, b); });
  return best == cells.end() ? std::numeric_limits<double>::infinity() : distance(from, *best);
}

} // namespace fieldbake::test
