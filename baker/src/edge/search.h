#pragma once

#include "edge/outline.h"

#include <span>

namespace fieldbake::edge {

/// Lowers the size of each value of `field` to its texel's distance from the nearest segment, if
/// that is less, and keeps its sign. No value may be larger in size than `reach`.
void lower_to_outlines(std::span<const Outline> outlines, Wrap wrap, float reach,
                       View<float> field);

} // namespace fieldbake::edge
