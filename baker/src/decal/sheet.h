// Decals laid out on the pages of a texture.
#pragma once

#include "atlas/pack.h"
#include "decal/decal.h"

#include <string>
#include <vector>

namespace fieldbake::decal {

struct NamedDecal {
  std::string name; ///< UTF-8.
  Decal decal;
};

struct SheetEntry {
  std::string name;
  PackedBox corner;
  Size size;
  Size source;
  Rect placement;
};

struct Sheet {
  std::vector<Grid<Rgba>> pages;
  std::vector<SheetEntry> entries; ///< Sorted by name.
  AssetInfo info;
  int level_count = 1;
};

struct AtlasSettings {
  int max_page_side = 4096;
  Mips mips = Mips::none;
};

/// One decal as a texture of its own.
Sheet single_sheet(NamedDecal named, Mips mips);

/// Throws an input `Error` if the decal does not fit on a page.
void check_fit(const Decal& decal, const AtlasSettings& settings);

/// The decals must fit, share one spread and have distinct names. Their order does not matter.
Sheet pack_sheet(std::vector<NamedDecal> decals, const AtlasSettings& settings,
                 Workspace& workspace);

/// An atlas gets its sprite table. The sheet must outlive the texture.
Texture encode_sheet(const Sheet& sheet);

} // namespace fieldbake::decal
