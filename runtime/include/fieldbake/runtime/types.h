// The vocabulary that the runtime and the baker share. Every enumerator's value is part of the
// asset format.
#pragma once

#include <cstdint>

namespace fieldbake {

/// The axes along which a field repeats: `x` is a cylinder, `xy` a torus. Only volumes have a z.
enum class Wrap : std::uint8_t { none = 0, x = 1, y = 2, xy = 3, z = 4, xz = 5, yz = 6, xyz = 7 };

/// Whether `wrap` repeats along any of `axes`.
constexpr bool wraps(Wrap wrap, Wrap axes) {
  return (static_cast<unsigned>(wrap) & static_cast<unsigned>(axes)) != 0;
}

/// How distance is measured. A value other than `chessboard` is the P of an lP norm.
enum class Metric : std::uint8_t { chessboard = 0, manhattan = 1, euclidean = 2 };

/// The metric (|dx|^p + |dy|^p)^(1/p), for p of 1 or more.
constexpr Metric lp_metric(std::uint8_t p) {
  return static_cast<Metric>(p);
}

/// A pixel's column and row. (0, 0) is the top left.
struct Point {
  std::uint16_t x;
  std::uint16_t y;

  friend constexpr bool operator==(Point a, Point b) { return a.x == b.x && a.y == b.y; }
  friend constexpr bool operator!=(Point a, Point b) { return !(a == b); }
};

/// The closest point where there is nothing to be close to. No pixel has these coordinates.
inline constexpr Point no_point{0xFFFF, 0xFFFF};

/// A voxel's column, row and slice.
struct Point3 {
  std::uint16_t x;
  std::uint16_t y;
  std::uint16_t z;

  friend constexpr bool operator==(Point3 a, Point3 b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
  }
  friend constexpr bool operator!=(Point3 a, Point3 b) { return !(a == b); }
};

inline constexpr Point3 no_point3{0xFFFF, 0xFFFF, 0xFFFF};

/// A continuous position or direction. Pixel (x, y) has its centre at (x + 0.5, y + 0.5).
struct Vec2 {
  float x = 0;
  float y = 0;
};

struct Vec3 {
  float x = 0;
  float y = 0;
  float z = 0;
};

/// An axis-aligned rectangle: its top left corner and its size.
struct Rect {
  float x = 0;
  float y = 0;
  float width = 0;
  float height = 0;
};

/// How texels are stored. The values are Vulkan's `VkFormat`, so a cast gives the GPU's format.
enum class TexelFormat : std::uint32_t {
  r8 = 9,
  rgba8 = 37,
  rgba8_srgb = 43,
  r16 = 70,
  r16_uint = 74,
  r16f = 76,
  rg16_uint = 81,
  rgba16_uint = 95,
  r32f = 100,
  bc4 = 139,
};

inline constexpr int max_side = 65535;                            ///< Pixels along any axis.
inline constexpr std::int64_t max_pixels = std::int64_t{1} << 30; ///< Pixels in one field.

} // namespace fieldbake
