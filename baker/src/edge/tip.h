#pragma once

#include "edge/window.h"

#include <array>
#include <optional>
#include <span>

namespace fieldbake::edge {

/// Where two straight stretches of edge end: in one point, or at the two corners of a square cap.
struct Tip {
  std::array<Vec2, 2> corners; ///< In the chain's order. They are equal for a point.
  float misfit = 0;            ///< The worst difference from a pixel's coverage.
};

/// The tip that explains the pixels around `traced`, if one does. `traced` runs from the end of one
/// stretch to the end of the other, and the two unit vectors point along those, towards the tip.
std::optional<Tip> fit_tip(const Window& window, std::span<const Vec2> traced, Vec2 first_way,
                           Vec2 last_way);

} // namespace fieldbake::edge
