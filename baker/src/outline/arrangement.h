#pragma once

#include "outline/outline.h"

namespace fieldbake::outline {

/// A vertex this near to a line or vertex is taken to be on it, in grid units. It closes the
/// hairline cracks that rounding opens between parts that were drawn to abut.
inline constexpr std::int64_t weld_distance = units_per_texel / 1024;

struct Piece {
  Vertex from;
  Vertex to;
  bool junction = false; ///< Another piece starts at `from` too, or the contour doubles back.
};

/// The lines of a drawing, in order, cut up until any two are the same, share an end or are apart.
std::vector<Piece> arrange(const Drawing& drawing);

} // namespace fieldbake::outline
