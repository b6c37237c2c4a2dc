// The three transforms of one mask, by the library or straight from their definitions.
#pragma once

#include "core/grid.h"

#include <fieldbake/transform.h>

#include <string>

namespace fieldbake::test {

struct Transforms {
  Grid<float> unsigned_distance;
  Grid<float> signed_distance;
  Grid<Point> closest_points;
};

/// By the library.
Transforms transform_all(View<const std::uint8_t> mask, const TransformSettings& settings,
                         Workspace& workspace);

/// By brute force that shares no code with the library, for the three named metrics.
Transforms reference_transforms(View<const std::uint8_t> mask, const TransformSettings& settings);

/// The Euclidean distance from one pixel to its nearest seed, by searching outward from it, square
/// by square. It checks single pixels of masks that are too large for brute force.
float search_outward(View<const std::uint8_t> mask, int x, int y, Wrap wrap);

/// Empty if the two hold the same bits; else the first pixel at which they differ, in words.
std::string first_difference(const Transforms& actual, const Transforms& expected);

} // namespace fieldbake::test
