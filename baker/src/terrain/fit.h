#pragma once

#include "terrain/heights.h"

namespace fieldbake::terrain {

/// Turns the relief in `map` into metres, with every sample on the side of sea level that `land`
/// demands, and cuts `terraces` steps in it.
void fit_to_coast(HeightMap& map, const Grid<std::uint8_t>& land, int terraces,
                  const TransformSettings& backend, Workspace& workspace);

} // namespace fieldbake::terrain
