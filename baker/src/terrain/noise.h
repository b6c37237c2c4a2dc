// Noise over the map. It repeats exactly along the axes that wrap.
#pragma once

#include "terrain/lattice.h"

#include <cstdint>

namespace fieldbake::terrain {

/// The uses of one seed, each of which draws its own random numbers.
enum class Stream : std::uint8_t {
  centres,
  landmass,
  landmass_warp,
  ranges,
  ranges_warp,
  shore,
  sea_bed,
  rivers,
  gullies,
  region_seeds,
  region_warp,
  rim,
  meanders,
};

constexpr std::uint64_t stream_seed(std::uint64_t seed, Stream stream, int index = 0) {
  return seed * 0xD1342543DE82EF95U + (static_cast<std::uint64_t>(stream) << 32) +
         static_cast<std::uint64_t>(index);
}

enum class NoiseShape : std::uint8_t {
  rolling, ///< About -1 to 1, with a mean of 0.
  ridged,  ///< 0 to 1, with sharp crests.
};

/// Octaves of gradient noise, each about twice as fine as the last.
struct Fractal {
  std::uint64_t seed = 0;
  float frequency = 1; ///< Of the first octave, in cells per map unit.
  int octaves = 4;
  float gain = 0.5F; ///< Each octave's amplitude over the last one's.
  NoiseShape shape = NoiseShape::rolling;
};

/// How far to move each sample before noise is read there, in map units.
struct Warp {
  Grid<float> x;
  Grid<float> y;
};

Grid<float> make_noise(const Lattice& lattice, const Fractal& fractal, const Warp* warp = nullptr);

/// `reach` is about the longest move, in map units.
Warp make_warp(const Lattice& lattice, const Fractal& fractal, float reach);

struct Gullies {
  std::uint64_t seed = 0;
  float frequency = 1; ///< Gullies side by side in a map unit.
  float depth = 0;     ///< The slope of a gully's sides over the slope of the hill.
  float steep = 1;     ///< Height per map unit. Gentler slopes stay smoother.
};

/// Cuts one octave of gullies that run downhill. Level ground and the sea bed have none.
void cut_gullies(View<float> heights, Wrap wrap, const Gullies& gullies);

} // namespace fieldbake::terrain
