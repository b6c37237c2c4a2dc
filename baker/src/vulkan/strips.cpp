#include "vulkan/strips.h"

namespace fieldbake::vulkan {

// Rows are padded to 32 words, so that a band's two rows of the mask are a multiple of 256 bytes:
// the strictest alignment that a device may ask of a binding.
Strips::Strips(int width, int height, const Limits& limits)
    : height_(height), pitch_(divide_up(width, 32) * 32) {
  // The blocks of a strip are listed along one axis. Jump flooding has a group for 8 rows.
  const std::int64_t blocks_across = pitch_ / min_block_side;
  const std::int64_t rows = std::min({
      limits.buffer_range / (4 * pitch_) - 2 * halo_rows,
      limits.groups / blocks_across * min_block_side,
      limits.budget / heavy_work / pitch_,
      std::int64_t{height} + band_rows - 1,
  });
  rows_ = std::max(static_cast<int>(rows) / band_rows, 1) * band_rows;
}

} // namespace fieldbake::vulkan
