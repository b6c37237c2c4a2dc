// The default transform on the CPU: exact, separable, and worked in bands of 16 rows so that a
// vector can hold one column of a band as easily as one row of a tile.
//
//   1. columns_simd.cpp     Once, down and up the image: pack each band's pixels into bits, and
//                           note what lies above and below it. No other pass crosses bands.
//   2. candidates_simd.cpp  List the columns that can hold a nearest target for the band, each
//                           with its vertical cost in all 16 rows. prune_simd.cpp thins them.
//   3. search_simd.cpp      The winning column never moves left as x grows. So bisect the row:
//                           find the winners at the tiles' borders, each between earlier ones.
//   4. tiles_simd.cpp       For each 16 x 16 tile, try the few candidates between its borders'
//                           winners on all its pixels, in registers, and write the output.
#pragma once

#include "transform/parabolas.h"
#include "transform/task.h"

#include <cstdint>

namespace fieldbake::bands {

/// Rows in a band, and the side of a tile.
inline constexpr int band_rows = 16;

/// Entries that an array keeps spare at each end, so that whole vectors can be read and written.
inline constexpr int slack = 64;

/// The longest offset whose squares can be added in 32 bits.
inline constexpr int longest_offset = 32767;

/// A row of each view stands for one band. The last band is filled out with its last row.
struct Columns {
  /// Bit r is set if the pixel in the band's row r is inside.
  View<std::uint16_t> bits;
  /// The nearest row above the band whose pixel differs from the band's top one, or `no_row`.
  View<std::uint16_t> above;
  /// The same below it, for the band's bottom pixel.
  View<std::uint16_t> below;
};

/// Costs order offsets by length; for the Euclidean metric they are squared distances.
struct Limits {
  std::int32_t cost = 0;  ///< The lowest cost that is out of reach.
  std::int32_t side = 0;  ///< The shortest offset along one axis that costs that much.
  std::int32_t sight = 0; ///< No pixel looks further to its left or right.
};

/// The columns that may hold the nearest target of a band's pixels, from left to right.
struct Candidates {
  int begin = 0; ///< Negative where copies from beyond a seam come first.
  int end = 0;
  std::int32_t* x = nullptr;
  std::int32_t* costs = nullptr;  ///< For each, 16 costs of reaching its target vertically.
  std::int32_t* points = nullptr; ///< For each, those 16 targets as `Point`s. Null if not wanted.
};

/// A tile's left border, in indices of candidates.
struct Border {
  int next = 0;  ///< The first candidate at or right of it.
  int begin = 0; ///< No pixel right of it has a winner before this.
  int end = 0;   ///< No pixel left of it has a winner from this on.
};

/// One band, measured to one kind of target.
struct Pass {
  const TransformTask* task = nullptr;
  Limits limits;
  Target target = Target::inside;

  int top = 0;  ///< The band's first row.
  int rows = 0; ///< Fewer than 16 only in the last band.
  const std::uint16_t* bits = nullptr;
  const std::uint16_t* above = nullptr;
  const std::uint16_t* below = nullptr;

  Candidates candidates;
  Border* borders = nullptr; ///< One more than there are tiles.

  /// The `bits` of a column with nothing but targets.
  std::uint16_t solid() const { return target == Target::inside ? 0xFFFF : 0; }
};

/// Columns as seen from one row: where they are, and the squared distance to their targets.
struct Sites {
  int count = 0;
  float* x = nullptr;
  float* cost = nullptr;
};

/// Entries that the arrays of `Sites` keep spare at each end.
inline constexpr int sites_slack = 2 * slack;

/// Working arrays of `collect_candidates`, with an entry for each column.
struct Sieve {
  static constexpr int distant = 1; ///< The column's targets are above or below the band.
  static constexpr int listed = 2;  ///< It has one within the band, or has come through pruning.

  std::int32_t* up = nullptr;   ///< From the band's top row to the target above the band.
  std::int32_t* down = nullptr; ///< From the same row to the target below the band.
  std::int32_t* keep = nullptr; ///< One of those two, or 0 if the column is no use.
  float* top = nullptr;         ///< The squared distance from the band's top row to a target.
  float* bottom = nullptr;      ///< The same from its bottom row.
  Sites sites;
  Sites spare;
};

constexpr int bands_in(int pixels) {
  return (pixels + band_rows - 1) / band_rows;
}

/// Step 1, for the columns from `begin`, a multiple of `slack`, to `end`.
void summarise_columns(const TransformTask& task, int begin, int end, const Columns& columns);

/// Step 2. Also sets each border's `next`.
void collect_candidates(Pass& pass, Sieve& sieve);

/// Keeps a distant column only if its target may be nearest, in the Euclidean metric, to a point of
/// the band's top or bottom row.
void prune_columns(const Pass& pass, Sieve& sieve);

/// A distance that no pixel of the band at a border exceeds; `limits.side` if one is out of reach.
int farthest_at(const Pass& pass, int border);

/// Step 3: sets each border's `begin` and `end`.
void search_borders(Pass& pass);

/// Step 4. `inner` measures to the outside, and is null unless the distance is signed.
void write_tiles(const Pass& outer, const Pass* inner);

} // namespace fieldbake::bands
