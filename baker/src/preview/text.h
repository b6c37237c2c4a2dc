#pragma once

#include "core/grid.h"
#include "image/image.h"

#include <fieldbake/observer.h>
#include <fieldbake/runtime/asset.h>

#include <string_view>

namespace fieldbake {

/// Draws UTF-8 from a font atlas as a game would, in white on black, with `scale` pixels for each
/// texel. The text's top left corner lies half an em, rounded up to whole pixels, from the
/// picture's. Warns of characters that the atlas lacks.
/// Throws an input `Error` if the asset is not a font, and a usage one if the picture is too large.
Grid<Rgba> draw_text(const Asset& atlas, std::string_view text, float scale,
                     const Observer& observer);

} // namespace fieldbake
