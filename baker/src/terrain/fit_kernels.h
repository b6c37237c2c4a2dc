// The rows that fit.cpp hands to its SIMD kernels. `distances` are to the coast, negative on land.
#pragma once

#include <span>

namespace fieldbake::terrain {

/// One number for the land and another for the sea.
struct BySide {
  float land = 0;
  float sea = 0;
};

/// Scales relief to a share of its side's range, from `least` to 1, and eases that down to 0
/// within `margin` of the coast.
void relief_to_shares(std::span<float> row, const float* distances, BySide scale, BySide least,
                      float margin);

/// Scales shares to heights that are `clearance` or more from sea level, each on its own side.
void shares_to_heights(std::span<float> row, const float* distances, BySide range, float clearance);

} // namespace fieldbake::terrain
