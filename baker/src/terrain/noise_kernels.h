// The rows that noise.cpp hands to the SIMD kernels.
#pragma once

#include <cstdint>
#include <span>

namespace fieldbake::terrain {

/// Kernels work in whole vectors, so a row has room for a multiple of this many values.
inline constexpr int widest_vector = 16;

constexpr int padded_count(int count) {
  return (count + widest_vector - 1) / widest_vector * widest_vector;
}

/// An octave's cells along one axis.
struct OctaveAxis {
  float cells = 1;         ///< Across the map.
  float offset = 0;        ///< 0 to 1, so that the cell corners of octaves do not line up.
  std::int32_t period = 0; ///< `cells` where the axis wraps, else more than any cell's index.
};

struct Octave {
  OctaveAxis x;
  OctaveAxis y;
  std::uint32_t key = 0;
  float amplitude = 1;
};

/// Positions as shares of the map's width and height; 0 to 1 along an axis that wraps.
struct NoiseRow {
  const float* u = nullptr;
  const float* v = nullptr;
  float* out = nullptr;
  int count = 0;
};

void rolling_noise_row(const NoiseRow& row, std::span<const Octave> octaves);
void ridged_noise_row(const NoiseRow& row, std::span<const Octave> octaves);

/// Moves the heights in `out` that are above 0 by about the octave's amplitude times the slope, and
/// less on slopes that are not `steep`.
void gully_row(const NoiseRow& row, const float* slope_x, const float* slope_y, float steep,
               const Octave& octave);

} // namespace fieldbake::terrain
