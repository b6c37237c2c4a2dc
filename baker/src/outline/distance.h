// Distance fields of outlines: in texels, negative inside, and clamped to the spread.
#pragma once

#include "outline/outline.h"

#include <fieldbake/view.h>

#include <algorithm>
#include <array>

namespace fieldbake::outline {

/// The true distance from the centre of each texel of `box`, which `out` must match in size.
void true_distances(const Outline& outline, TexelBox box, float spread, View<float> out);

struct MultiDistance {
  std::array<float, 3> channels; ///< Interpolate each, and then take the median.
  float exact;                   ///< The true distance.
};

inline float median(float a, float b, float c) {
  return std::max(std::min(a, b), std::min(std::max(a, b), c));
}

inline float median(const std::array<float, 3>& channels) {
  return median(channels[0], channels[1], channels[2]);
}

/// Distances that keep corners sharp, in the steps of an 8-bit texture. `box` must be at least
/// `box_around(outline, spread)`, with a spread of 1 or more. Its outermost texels are wholly
/// outside, even where a corner points at them.
void multi_distances(const Outline& outline, TexelBox box, float spread, View<MultiDistance> out);

} // namespace fieldbake::outline
