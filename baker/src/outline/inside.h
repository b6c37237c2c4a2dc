#pragma once

#include "core/grid.h"
#include "outline/outline.h"

namespace fieldbake::outline {

/// Which points of a lattice over a box are inside an outline, one bit each.
class InsideMask {
public:
  /// Point (i, j) lies `first + (i, j) / per_texel` texels from the box's corner.
  InsideMask(const Outline& outline, TexelBox box, int per_texel, double first);

  bool operator()(int i, int j) const { return (words_(i / 64, j) >> i % 64 & 1) != 0; }

  /// Points 8 * `group` to 8 * `group` + 7 of row `j`, the first in the lowest bit.
  std::uint8_t eight(int group, int j) const {
    return static_cast<std::uint8_t>(words_(group / 8, j) >> group % 8 * 8);
  }

private:
  Grid<std::uint64_t> words_;
};

} // namespace fieldbake::outline
