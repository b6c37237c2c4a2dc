// Colour in linear light, where blending is a weighted sum.
#pragma once

#include "encode/srgb.h"
#include "image/image.h"

#include <algorithm>

namespace fieldbake {

struct Light {
  float red = 0;
  float green = 0;
  float blue = 0;

  Light operator+(Light other) const {
    return {red + other.red, green + other.green, blue + other.blue};
  }
  Light operator*(float factor) const { return {red * factor, green * factor, blue * factor}; }
};

inline Light light_of(Rgba color) {
  return {linear_from_srgb(color.red), linear_from_srgb(color.green), linear_from_srgb(color.blue)};
}

/// From 0xRRGGBB.
inline Light light_of(std::uint32_t hex) {
  const auto byte = [hex](int shift) { return static_cast<std::uint8_t>(hex >> shift); };
  return light_of(Rgba{byte(16), byte(8), byte(0), 255});
}

/// Clamped to 0 to 1. NaN, which infinite distances lead to, gives 0.
inline float saturate(float value) {
  return value > 0 ? std::min(value, 1.0F) : 0;
}

/// The byte for a fraction, which is clamped.
inline std::uint8_t byte_of(float fraction) {
  // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative
  return static_cast<std::uint8_t>(saturate(fraction) * 255 + 0.5F);
}

inline Rgba color_of(Light light, float opacity = 1) {
  return {srgb_from_linear(light.red), srgb_from_linear(light.green), srgb_from_linear(light.blue),
          byte_of(opacity)};
}

/// `share` of the way from `from` to `to`, clamped.
inline Light mix(Light from, Light to, float share) {
  return from * (1 - saturate(share)) + to * saturate(share);
}

/// How much of a pixel lies on the negative side of an edge `distance` from its centre.
inline float pixel_coverage(float distance, float pixel_length) {
  return saturate(0.5F - distance / pixel_length);
}

} // namespace fieldbake
