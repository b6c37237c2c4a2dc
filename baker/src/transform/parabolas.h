#pragma once

#include "transform/envelope.h"
#include "transform/task.h"

#include <span>

namespace fieldbake {

/// In place of a row's number, where a column has no target.
inline constexpr std::uint16_t no_row = no_point.y;

/// Of the nearest target rows at or above `y` and at or below it, the nearer; of two as near, the
/// upper. Either may lie beyond a seam.
constexpr std::uint16_t nearer_row(int y, int above, int below, int height) {
  const bool take_below =
      below != no_row && (above == no_row || unwrap(below - y, height) < unwrap(y - above, height));
  return take_below ? below : above;
}

/// The row of the nearest target within each column, for every pixel.
void find_nearest_rows(const TransformTask& task, Target target, View<std::uint16_t> nearest_rows);

/// Finishes row `y` of a task, given the row of the nearest target within each column. For signed
/// distance it leaves the targets themselves to the other pass.
void march_row(const TransformTask& task, Target target, int y,
               std::span<const std::uint16_t> nearest_rows, Envelope& envelope);

} // namespace fieldbake
