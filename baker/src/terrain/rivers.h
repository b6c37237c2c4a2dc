#pragma once

#include "terrain/lattice.h"

#include <cstdint>

namespace fieldbake::terrain {

/// The land that rivers leave when they wear it down as fast as it rises, in arbitrary units.
/// `uplift` is positive on land and 0 at sea, and so is the result, from every sample of which
/// water runs downhill to the sea. Valleys begin where `hillside` square map units drain.
Grid<float> erode(View<const float> uplift, Wrap wrap, float hillside, std::uint64_t seed);

} // namespace fieldbake::terrain
