// From a painter to pixels.
#pragma once

#include "core/grid.h"
#include "preview/painters.h"

#include <fieldbake/bake.h>

#include <span>

namespace fieldbake {

/// A grid of panels that fills a picture. Each panel shows a whole texture.
struct Sheet {
  Size panel; ///< In texels.
  int columns = 1;
  int rows = 1;
  Size picture; ///< In pixels.

  Vec2 texels_per_pixel() const {
    return {static_cast<float>(panel.width) * static_cast<float>(columns) /
                static_cast<float>(picture.width),
            static_cast<float>(panel.height) * static_cast<float>(rows) /
                static_cast<float>(picture.height)};
  }
};

/// `panels` are in reading order. Any that are missing at the end stay transparent.
Grid<Rgba> paint(const Sheet& sheet, std::span<const Painter> panels);

} // namespace fieldbake
