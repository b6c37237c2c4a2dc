#pragma once

#include "core/bytes.h"
#include "volume/voxels.h"

namespace fieldbake {

/// 1 where a NumPy array of shape (depth, height, width) is at or above `threshold`, else 0. The
/// values are taken as they are, whatever their type. Two dimensions are one slice.
Voxels<std::uint8_t> read_npy_mask(ByteSpan file, float threshold);

} // namespace fieldbake
