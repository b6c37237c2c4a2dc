#pragma once

#include "core/grid.h"
#include "image/coverage.h"
#include "image/layout.h"

#include <fieldbake/bake.h>

namespace fieldbake {

/// 255 where a pixel is inside, else 0. Warns if the whole image is of one kind.
Grid<std::uint8_t> make_mask(const ImageView& image, const MaskSettings& settings,
                             const Observer& observer);

/// The same from a channel that has been read, with outside pixels around it and no warning.
Grid<std::uint8_t> make_mask(const Coverage& coverage, Padding padding);

} // namespace fieldbake
