#pragma once

#include "core/grid.h"
#include "image/image.h"

#include <fieldbake/runtime/asset.h>

namespace fieldbake::terrain {

/// The lit picture of a height asset, in sRGB, at the asset's size.
Grid<Rgba> preview_heights(const Asset& asset);

} // namespace fieldbake::terrain
