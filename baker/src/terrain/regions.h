// Political regions: a Voronoi map of seeds, with borders bent by noise.
#pragma once

#include "image/image.h"
#include "terrain/coast.h"

#include <vector>

namespace fieldbake::terrain {

inline constexpr int max_scattered_regions = 10000;

struct RegionSeeds {
  Grid<std::uint16_t> ids;  ///< At the output's size: 0 but for the seeds.
  std::vector<Rgba> colors; ///< By id. The first is the sea's, which is transparent.
};

/// `count` seeds, evenly spread over the land. Throws a usage `Error` if there is too little.
RegionSeeds scatter_seeds(const Coast& coast, int count, std::uint64_t seed,
                          const TransformSettings& backend, Workspace& workspace);

/// One region for each colour painted on a transparent, black or white ground, numbered in the
/// order of their RRGGBB values. Throws an input `Error` if there are none, or too many.
RegionSeeds read_seeds(const ImageView& image, const Lattice& lattice, const Window& window);

/// Each sample's region, or 0 at sea. A seed on land always lies in its own region.
Grid<std::uint16_t> grow_regions(const Coast& coast, const RegionSeeds& seeds, std::uint64_t seed,
                                 const TransformSettings& backend, Workspace& workspace);

} // namespace fieldbake::terrain
