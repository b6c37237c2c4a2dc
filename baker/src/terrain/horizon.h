// The row that occlusion.cpp hands to its SIMD kernel.
#pragma once

#include <cstddef>
#include <span>

namespace fieldbake::terrain {

/// One look at the ground, along a direction.
struct HorizonStep {
  std::ptrdiff_t offset = 0;  ///< From a height to the one looked at, in memory.
  float inverse_distance = 0; ///< In the unit of the heights.
};

/// Adds to `sky` the squared cosine of the horizon's elevation, for `padded_count(count)` heights.
void add_open_sky(const float* heights, std::span<const HorizonStep> steps, float* sky, int count);

} // namespace fieldbake::terrain
