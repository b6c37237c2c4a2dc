#pragma once

#include "core/grid.h"
#include "image/image.h"

#include <fieldbake/observer.h>
#include <fieldbake/runtime/asset.h>

#include <string_view>

namespace fieldbake {

struct TextPreviewSettings {
  float scale = 1; ///< Pixels of the picture for each texel of the atlas.
  Rgba ink{255, 255, 255, 255};
  Rgba paper{0, 0, 0, 255};
};

/// Draws UTF-8 from a font atlas, as a game would. The text's top left corner lies half an em,
/// rounded up to whole pixels, from the picture's. Warns of characters that the atlas lacks.
/// Throws an input `Error` if the asset is not a font, and a usage one if the picture is too large.
Grid<Rgba> draw_text(const Asset& atlas, std::string_view text, const TextPreviewSettings& settings,
                     const Observer& observer);

} // namespace fieldbake
