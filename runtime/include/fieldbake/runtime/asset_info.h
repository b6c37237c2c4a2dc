// What an asset's texels mean. docs/asset-format.md specifies how this is stored.
#pragma once

#include <fieldbake/runtime/types.h>

#include <cstdint>
#include <limits>

namespace fieldbake {

enum class Kind : std::uint8_t {
  signed_distance = 1, ///< Negative inside. A single decal is one of these.
  unsigned_distance = 2,
  closest_point = 3,
  height = 4,
  regions = 5,
  atlas = 6,   ///< Signed distance, with a table of glyphs or sprites.
  picture = 7, ///< Texels for the GPU alone: a Voronoi colouring, a normal map.
};

/// Which of a texel's channels hold the value.
enum class ValueChannel : std::uint8_t {
  red = 0,
  alpha = 1,            ///< A decal: red, green and blue are its colour.
  median = 2,           ///< The median of red, green and blue (MSDF).
  median_and_alpha = 3, ///< The same, with the true distance in alpha (MTSDF).
};

struct AssetInfo {
  Kind kind = Kind::signed_distance;
  Wrap wrap = Wrap::none;
  Metric metric = Metric::euclidean;
  ValueChannel channel = ValueChannel::red;

  /// value = sample * scale + bias, where `sample` is what a GPU reads: 0 to 1 from a normalised
  /// format. Distances are in texels of the largest level, times `spacing`.
  float scale = 1;
  float bias = 0;

  /// Distances are clamped to this on each side of the edge. Infinite if they are not clamped.
  float spread = std::numeric_limits<float>::infinity();

  /// The length of one texel along each axis, in the unit of the distances.
  Vec3 spacing{1, 1, 1};

  /// The size of the image that was baked, and the part of it that the texture covers, in its
  /// pixels. Padding makes `placement` start before zero.
  int source_width = 0;
  int source_height = 0;
  Rect placement;
};

} // namespace fieldbake
