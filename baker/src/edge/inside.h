#pragma once

#include "edge/geometry.h"

#include <fieldbake/view.h>

#include <cstdint>

namespace fieldbake::edge {

/// What becomes of the distance at a texel that is inside.
enum class Interior : std::uint8_t { negative, zero };

/// Finds which texel centres of a tile are inside, by counting the segments to their left. The
/// sign then changes exactly where the distance is 0, at any resolution.
class InsideCounter {
public:
  explicit InsideCounter(Tile tile)
      : tile_(tile), words_per_row_(tile.width / 64 + 1),
        flips_(static_cast<std::size_t>(words_per_row_) * tile.height) {}

  /// Swaps inside and outside to the right of a segment. Its ends are in texels of the field.
  void add(Vec2 from, Vec2 to);

  /// Swaps inside and outside in the whole of every row below `y`.
  void flip_below(float y);

  /// Changes the inside texels of this tile of `field`, which must be positive.
  void apply(View<float> field, Interior interior) const;

private:
  void flip(int column, int row) {
    flips_[static_cast<std::size_t>(row) * words_per_row_ + column / 64] ^= std::uint64_t{1}
                                                                            << column % 64;
  }

  Tile tile_;
  int words_per_row_;
  std::vector<std::uint64_t> flips_; ///< A bit where a texel differs from the one to its left.
};

} // namespace fieldbake::edge
