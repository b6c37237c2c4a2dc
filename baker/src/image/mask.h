#pragma once

#include "core/grid.h"

#include <fieldbake/bake.h>

namespace fieldbake {

/// 255 where a pixel is inside, else 0. Warns if the whole image is of one kind.
Grid<std::uint8_t> make_mask(const ImageView& image, const MaskSettings& settings,
                             const Observer& observer);

} // namespace fieldbake
