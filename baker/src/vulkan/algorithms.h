// Each of these records its kernels, and delivers every strip of the search in order.
#pragma once

#include "vulkan/search.h"

namespace fieldbake::vulkan {

/// How raster-tiles divides the image.
struct Tiling {
  int tile_side = 4;   ///< Pixels along each side of a thread's tile.
  int block_tiles = 8; ///< Tiles along each side of a workgroup's block.

  int block_side() const { return tile_side * block_tiles; }

  /// Blocks must divide a band, and keep within the threads that Vulkan guarantees a workgroup.
  /// A tile of 8 x 8 would not fit in a GPU's registers.
  bool is_valid() const {
    return tile_side <= 4 && (block_tiles == 4 || block_tiles == 8) &&
           (block_side() == min_block_side || block_side() == 2 * min_block_side);
  }
};

void run_exact(Search& search);
void run_jump_flood(Search& search);
void run_min_erosion(Search& search);
void run_raster_tiles(Search& search, const Tiling& tiling);

} // namespace fieldbake::vulkan
