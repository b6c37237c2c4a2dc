// One map, sampled at many resolutions.
#pragma once

#include "core/grid.h"
#include "core/parallel.h"
#include "transform/measure.h"

#include <fieldbake/runtime/types.h>

#include <algorithm>
#include <cmath>

namespace fieldbake::terrain {

/// Where `index` lands on an axis of `size` samples: round the map, or on the nearest edge.
constexpr int fold(int index, int size, bool wrapping) {
  if (index >= 0 && index < size) {
    return index;
  }
  return wrapping ? (index % size + size) % size : std::clamp(index, 0, size - 1);
}

/// The sample on an axis of `to` samples that holds the centre of one on an axis of `from`.
constexpr int corresponding(int index, int from, int to) {
  return static_cast<int>((2 * std::int64_t{index} + 1) * to / (2 * std::int64_t{from}));
}

/// A grid of samples over the whole map.
struct Lattice {
  int width = 0;
  int height = 0;
  Wrap wrap = Wrap::none;

  int column(int x) const { return fold(x, width, wraps(wrap, Wrap::x)); }
  int row(int y) const { return fold(y, height, wraps(wrap, Wrap::y)); }

  /// Samples in one map unit, the side of a square as large as the map. Landforms are sized in
  /// map units, which is why they do not depend on the resolution. A thin strip counts as 16:1.
  float unit() const {
    const double area = static_cast<double>(width) * height;
    return static_cast<float>(std::max(std::sqrt(area), std::max(width, height) / 4.0));
  }

  /// The same map with `samples` in a map unit.
  Lattice with_unit(int samples) const {
    const auto scaled = [&](int side) {
      return std::max(1, static_cast<int>(std::lround(1.0 * side * samples / unit())));
    };
    return {scaled(width), scaled(height), wrap};
  }
};

/// A rectangle of a lattice's samples.
struct Window {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
};

template <class T>
Lattice lattice_of(const Grid<T>& grid, Wrap wrap) {
  return {grid.width(), grid.height(), wrap};
}

/// Calls `body(y)` for each row, in parallel.
template <class Body>
void for_each_row(const Lattice& lattice, const Body& body) {
  parallel_rows(lattice.width, lattice.height, [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      body(y);
    }
  });
}

/// The grid of `value(x, y)`, computed in parallel.
template <class Function>
auto tabulate(const Lattice& lattice, const Function& value) {
  Grid<decltype(value(0, 0))> grid(lattice.width, lattice.height);
  for_each_row(lattice, [&, width = lattice.width](int y) {
    auto* out = grid.row(y);
    for (int x = 0; x < width; ++x) {
      out[x] = value(x, y);
    }
  });
  return grid;
}

} // namespace fieldbake::terrain
