// The parallel raster scan. shaders/compute/raster_tiles.comp gives the method.

#include "vulkan/algorithms.h"
#include "vulkan/rounds.h"

namespace fieldbake::vulkan {

void run_raster_tiles(Search& search, const Tiling& tiling) {
  const int block_side = tiling.tile_side * tiling.block_tiles;
  assert(block_side == min_block_side || block_side == 2 * min_block_side);
  assert(tiling.block_tiles == 4 || tiling.block_tiles == 8);
  const auto tile_side = static_cast<std::uint32_t>(tiling.tile_side);
  const auto tiles = static_cast<std::uint32_t>(tiling.block_tiles);

  Planes planes(search);
  search.statistics().rounds += run_until_still(
      search, planes,
      {.pipeline = search.pipeline(Kernel::raster_tiles, {tile_side, tiles, tiles * tiles}),
       .block_side = block_side,
       .halo = 1});
  mend(search, planes);
  planes.deliver();
}

} // namespace fieldbake::vulkan
