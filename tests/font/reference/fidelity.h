// How well the shapes in a 48 px atlas, magnified, match FreeType's rendering at that size.
#pragma once

#include "font/reference/fonts.h"

namespace fieldbake::test {

struct GlyphFidelity {
  int index = 0;
  std::int64_t ink = 0;   ///< Pixels that FreeType covers by half or more.
  std::int64_t wrong = 0; ///< Pixels on the other side of the atlas's edge.
  int specks = 0;         ///< Islands of wrong pixels that touch no true edge: specks and holes.
  float depth = 0;        ///< Texels from a wrong pixel to a true edge, at most. Seams show here.
};

struct FidelitySettings {
  font::FieldType type = font::FieldType::sdf;
  int magnification = 8;
  float spread = 4;
};

std::vector<GlyphFidelity> compare_with_freetype(const TestFont& font, std::vector<int> indices,
                                                 FidelitySettings settings);

/// The glyphs side by side, with missing ink in blue and extra ink in red, as a PNG file.
Bytes draw_differences(const TestFont& font, std::vector<int> indices, FidelitySettings settings);

} // namespace fieldbake::test
