#pragma once

#include "edge/window.h"

#include <optional>
#include <span>

namespace fieldbake::edge {

/// How two straight stretches of edge meet: in a point, a square cap or an arc.
struct Tip {
  std::vector<Vec2> points; ///< In the chain's order.
  float misfit = 0;         ///< Of two tips, the one with less explains the pixels better.
};

/// The tip that explains the pixels around `traced`, if one does. `traced` runs from the end of one
/// stretch to the end of the other, and the two unit vectors point along those, towards the tip.
std::optional<Tip> fit_tip(const Window& window, std::span<const Vec2> traced, Vec2 first_way,
                           Vec2 last_way);

} // namespace fieldbake::edge
