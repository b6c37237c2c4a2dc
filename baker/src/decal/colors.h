#pragma once

#include "image/image.h"
#include "image/layout.h"

#include <fieldbake/bake.h>

namespace fieldbake::decal {

/// The image's trustworthy colours at the size and place that `layout` gives. Alpha is 1 on the
/// texels that have one, and 0 on the rest.
Grid<Rgba> place_colors(const ImageView& image, const MaskSettings& mask,
                        const FieldLayout& layout);

/// Gives each texel where `known` is 0 the colour of the closest one where it is not, or white if
/// there is none. Alpha is kept.
void bleed_colors(View<Rgba> texels, View<const std::uint8_t> known, Workspace& workspace);

} // namespace fieldbake::decal
