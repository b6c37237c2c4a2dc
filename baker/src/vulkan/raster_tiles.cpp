// The parallel raster scan. shaders/compute/raster_tiles.comp gives the method.

#include "vulkan/algorithms.h"
#include "vulkan/rounds.h"

namespace fieldbake::vulkan {

void run_raster_tiles(Search& search, const Tiling& tiling) {
  assert(tiling.is_valid());
  const auto tile_side = static_cast<std::uint32_t>(tiling.tile_side);
  const auto tiles = static_cast<std::uint32_t>(tiling.block_tiles);

  Planes planes(search);
  search.statistics().rounds += run_until_still(
      search, planes,
      {.pipeline = search.pipeline(Kernel::raster_tiles, {tile_side, tiles, tiles * tiles}),
       .block_side = tiling.block_side(),
       .halo = 1});
  mend(search, planes);
  planes.deliver();
}

} // namespace fieldbake::vulkan
