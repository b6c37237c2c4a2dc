// Masks that the tests and the benchmarks share. Inside is 255.
#pragma once

#include "core/grid.h"
#include "core/random.h"

#include <fieldbake/runtime/types.h>

#include <initializer_list>
#include <span>
#include <string_view>

namespace fieldbake::test {

using Mask = Grid<std::uint8_t>;

Mask mask_with_seeds(int width, int height, std::initializer_list<Point> seeds);

/// Each pixel is a seed with probability `density`.
Mask random_mask(int width, int height, float density, Random& random);

/// One of many kinds, by chance: noise of any density, or a few boxes, discs and lines, either way
/// round.
Mask varied_mask(int width, int height, Random& random);

struct Scene {
  std::string_view name;
  Mask (*make)(int side);
};

/// Random seeds at 0.01, 1, 10, 50 and 90%, a coastline, large glyphs and the outside of a disc.
std::span<const Scene> benchmark_scenes();

/// Masks chosen to defeat a fast path: one seed, a diagonal, a checkerboard and the like.
std::span<const Scene> awkward_scenes();

} // namespace fieldbake::test
