#pragma once

#include "edge/window.h"

#include <functional>

namespace fieldbake::edge {

/// `pixels` follows the sides of the inside pixels' squares. `coverage` places the edge within
/// them.
enum class Placement : std::uint8_t { pixels, coverage };

/// The first row and column of a window that are traced; as many are left out on the far sides.
/// An open chain ends one pixel beyond the traced part.
inline constexpr int trace_inset = 3;

/// Calls `visit` with each chain of the window's edge. It may change the chain.
void trace_chains(const Window& window, Placement placement,
                  const std::function<void(Chain&)>& visit);

} // namespace fieldbake::edge
