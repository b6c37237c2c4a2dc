// The filter that makes each mip level from the one before.
//
// A texel is the weighted mean of the two texels that it covers along each axis, or of three where
// the side is odd. The weights put that mean exactly at the new texel's centre, so a straight edge
// stays where it is in every level. They never reach across the border, so a field that wraps
// gains no seam.
#pragma once

#include "core/grid.h"
#include "core/parallel.h"

#include <array>
#include <vector>

namespace fieldbake {

/// The texels along one axis that make up one of the next level. They start at twice its index.
struct MipTaps {
  int count;
  std::array<float, 3> weights;
};

inline MipTaps mip_taps(int index, int side) {
  if (side == 1) {
    return {1, {1}};
  }
  if (side % 2 == 0) {
    return {2, {0.5F, 0.5F}};
  }
  const float along = static_cast<float>(2 * index + 1) / static_cast<float>(side - 1);
  return {3, {(1 - along) / 2, 0.5F, along / 2}};
}

/// The level after `source`. `load` turns a texel into a `Value`, which has `+` and `* float`.
template <class Value, class Texel, class Load>
Grid<Value> next_mip(View<const Texel> source, Load load) {
  Grid<Value> level(std::max(1, source.width / 2), std::max(1, source.height / 2));
  parallel_rows(2 * source.width, level.height(), [&](int begin, int end) {
    std::vector<Value> sums(source.width);
    for (int y = begin; y < end; ++y) {
      const MipTaps down = mip_taps(y, source.height);
      for (int tap = 0; tap < down.count; ++tap) {
        const Texel* row = source.row(2 * y + tap);
        const float weight = down.weights[tap];
        for (int x = 0; x < source.width; ++x) {
          sums[x] = tap == 0 ? load(row[x]) * weight : sums[x] + load(row[x]) * weight;
        }
      }
      Value* out = level.row(y);
      for (int x = 0; x < level.width(); ++x) {
        const MipTaps across = mip_taps(x, source.width);
        out[x] = sums[2 * x] * across.weights[0];
        for (int tap = 1; tap < across.count; ++tap) {
          out[x] = out[x] + sums[2 * x + tap] * across.weights[tap];
        }
      }
    }
  });
  return level;
}

/// Calls `visit(View<const Value>)` for each level below `source`, down to 1 x 1. Levels are made
/// from unrounded values, so errors do not add up along the chain.
template <class Value, class Texel, class Load, class Visit>
void for_each_mip(View<const Texel> source, Load load, Visit visit) {
  if (source.width == 1 && source.height == 1) {
    return;
  }
  Grid<Value> level = next_mip<Value>(source, load);
  visit(level);
  while (level.width() > 1 || level.height() > 1) {
    level = next_mip<Value, Value>(level, [](Value value) { return value; });
    visit(level);
  }
}

} // namespace fieldbake
