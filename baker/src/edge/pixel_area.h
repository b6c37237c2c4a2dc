#pragma once

#include "edge/geometry.h"

#include <span>

namespace fieldbake::edge {

/// How much of the pixel with that centre lies within a polygon that does not cross itself.
float area_within(std::span<const Vec2> polygon, Vec2 pixel);

} // namespace fieldbake::edge
