// Rows of floats to narrower numbers, with the same result on every instruction set.
#pragma once

#include <cstdint>
#include <span>

namespace fieldbake {

/// How a normalised format is read: value = sample * scale + bias, with the sample from 0 to 1.
struct Decoding {
  float scale = 1;
  float bias = 0;
};

/// The nearest code, clamped; of two equally near, the higher.
void to_unorm(std::span<const float> values, Decoding decoding, std::uint8_t* out);
void to_unorm(std::span<const float> values, Decoding decoding, std::uint16_t* out);

/// Clamps to `limit` on both sides, then rounds to the nearest half-precision float, ties to even.
/// A finite value stays finite: past 65504, it becomes 65504.
void to_half(std::span<const float> values, float limit, std::uint16_t* out);

struct Magnitudes {
  float largest_finite = 0;
  bool any_infinite = false;
};

Magnitudes magnitudes_of(std::span<const float> values);

} // namespace fieldbake
