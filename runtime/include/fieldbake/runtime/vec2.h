// Arithmetic on positions and directions.
#pragma once

#include <fieldbake/runtime/types.h>

#include <cmath>

namespace fieldbake {

constexpr Vec2 operator+(Vec2 a, Vec2 b) {
  return {a.x + b.x, a.y + b.y};
}

constexpr Vec2 operator-(Vec2 a, Vec2 b) {
  return {a.x - b.x, a.y - b.y};
}

constexpr Vec2 operator*(Vec2 v, float factor) {
  return {v.x * factor, v.y * factor};
}

constexpr float dot(Vec2 a, Vec2 b) {
  return a.x * b.x + a.y * b.y;
}

inline float length(Vec2 v) {
  // In double, so that the squares cannot overflow.
  return static_cast<float>(std::sqrt(double{v.x} * v.x + double{v.y} * v.y));
}

} // namespace fieldbake
