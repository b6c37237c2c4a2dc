// A sheet's names, rectangles and placements, for the runtime and for everything else.
#pragma once

#include "decal/sheet.h"

namespace fieldbake::decal {

/// As docs/asset-format/sprites.md specifies it.
Table sprite_table(const Sheet& sheet);

/// As docs/decals.md describes it. `files` hold the pages: one for each, or one for all.
std::string sprite_json(const Sheet& sheet, std::span<const std::string> files);

} // namespace fieldbake::decal
