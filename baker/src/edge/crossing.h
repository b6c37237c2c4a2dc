#pragma once

#include "edge/window.h"

namespace fieldbake::edge {

/// The edge's passage between an inside pixel (x, y) and its outside neighbour (x + dx, y + dy).
struct Crossing {
  int x = 0;
  int y = 0;
  int dx = 0;
  int dy = 0;
};

/// How far from the two pixels these functions may read.
inline constexpr int crossing_footprint = 2;

/// Where the edge passes, from 0 at the inside pixel's centre to 1 at the outside one's.
float locate_crossing(const Window& window, Crossing crossing);

/// The same where either pixel lies between two of the other kind, and so may be part of a
/// hairline.
float locate_narrow_crossing(const Window& window, Crossing crossing);

} // namespace fieldbake::edge
