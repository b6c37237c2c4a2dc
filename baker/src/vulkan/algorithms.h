// Each of these records its kernels, and delivers every strip of the search in order.
#pragma once

#include "vulkan/search.h"

namespace fieldbake::vulkan {

/// How raster-tiles divides the image. A block's side, the product, must be 16 or 32 pixels.
struct Tiling {
  int tile_side = 4;   ///< Pixels along each side of a thread's tile.
  int block_tiles = 8; ///< Tiles along each side of a workgroup's block: 4 or 8.
};

void run_exact(Search& search);
void run_jump_flood(Search& search);
void run_min_erosion(Search& search);
void run_raster_tiles(Search& search, const Tiling& tiling);

} // namespace fieldbake::vulkan
