// What the two levels of the search for the nearest segment have in common.
//
// Both rule out candidates for a tile of texels in the same way. Take any point of the edge as a
// witness. The texels that are nearer to the witness than to some other point form a half plane, so
// if that holds the tile's four corners, it holds the tile. A candidate can therefore matter only
// if it is at least as near to one of the corners as the witness is. Unlike a bound from the
// triangle inequality, this stays tight however far the tile is from the edge. There are four
// witnesses: the best that is known for each corner.
#pragma once

#include "edge/outline.h"

#include <array>
#include <span>

namespace fieldbake::edge {

/// The smallest tile. Tiles start on multiples of it, so that a texel's arithmetic never depends on
/// how the field was split.
inline constexpr int leaf_width = 16;
inline constexpr int leaf_height = 8;

constexpr bool is_leaf(Tile tile) {
  return tile.width <= leaf_width && tile.height <= leaf_height;
}

/// The two halves of a tile that is not a leaf.
constexpr std::array<Tile, 2> halves_of(Tile tile) {
  const auto half = [](int size, int leaf) { return (size + 2 * leaf - 1) / (2 * leaf) * leaf; };
  if (tile.width > leaf_width && tile.width > tile.height) {
    const int left = half(tile.width, leaf_width);
    return {{{tile.x, tile.y, left, tile.height},
             {tile.x + left, tile.y, tile.width - left, tile.height}}};
  }
  const int top = half(tile.height, leaf_height);
  return {
      {{tile.x, tile.y, tile.width, top}, {tile.x, tile.y + top, tile.width, tile.height - top}}};
}

/// The box around a tile's texel centres.
constexpr Box centres_of(Tile tile) {
  const Vec2 first{static_cast<float>(tile.x) + 0.5F, static_cast<float>(tile.y) + 0.5F};
  return {first,
          first + Vec2{static_cast<float>(tile.width - 1), static_cast<float>(tile.height - 1)}};
}

using Corners = std::array<Vec2, 4>;

constexpr Corners corners_of(const Box& box) {
  return {{box.low, {box.high.x, box.low.y}, {box.low.x, box.high.y}, box.high}};
}

/// How far rounding may move a distance within a field, in texels. Tests that rule out a candidate
/// allow for it.
inline float rounding_slack(View<const float> field) {
  return 1e-3F + 1e-6F * static_cast<float>(std::max(field.width, field.height));
}

inline float widened_square(float distance, float slack) {
  return (distance + slack) * (distance + slack);
}

/// For each witness, its squared distance from each corner.
using Radii = std::array<std::array<float, 4>, 4>;

inline Radii radii_through(const Corners& witnesses, const Corners& corners, float slack) {
  Radii radii;
  for (std::size_t j = 0; j < witnesses.size(); ++j) {
    for (std::size_t k = 0; k < corners.size(); ++k) {
      radii[j][k] = widened_square(std::sqrt(length_squared(witnesses[j] - corners[k])), slack);
    }
  }
  return radii;
}

/// A run, or its copy one period away along the axes that wrap.
struct PlacedRun {
  Box bounds;
  Vec2 shift;
  std::span<const Vec2> points; ///< Before the shift.
};

/// `lower_to_outlines` for one tile, given every run that may be nearest to a texel of it.
void lower_block(std::span<const PlacedRun> runs, Tile tile, View<float> field);

} // namespace fieldbake::edge
