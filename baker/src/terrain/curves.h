// Shaping functions. They use only arithmetic that IEEE 754 rounds one way, unlike `pow` or `exp`.
#pragma once

#include <algorithm>

namespace fieldbake::terrain {

constexpr float mix(float from, float to, float share) {
  return from + (to - from) * share;
}

constexpr float saturate(float value) {
  return std::min(std::max(value, 0.0F), 1.0F);
}

/// 0 up to `from`, 1 from `to` on, and level at both.
constexpr float smoothstep(float from, float to, float value) {
  const float t = saturate((value - from) / (to - from));
  return t * t * (3 - 2 * t);
}

/// Leaves 0 steeply, and levels off at 1.
constexpr float ease_out(float value) {
  const float t = saturate(value);
  return t * (2 - t);
}

/// Schlick's bias: bends the line from (0, 0) to (1, 1) to pass through (0.5, `middle`).
constexpr float bias(float value, float middle) {
  return value / ((1 / middle - 2) * (1 - value) + 1);
}

} // namespace fieldbake::terrain
