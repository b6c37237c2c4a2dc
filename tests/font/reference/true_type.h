// Writes small TrueType fonts, for cases that no installed font has.
#pragma once

#include "font/reference/fonts.h"

#include <map>

namespace fieldbake::test {

/// In font units, with y upwards.
struct GlyphPoint {
  int x;
  int y;
  bool on_curve = true;
};

using GlyphContour = std::vector<GlyphPoint>;

GlyphContour box_contour(int left, int bottom, int right, int top);

struct MadeGlyph {
  char32_t character;
  int advance;
  std::vector<GlyphContour> contours;
};

/// A table as 16-bit words.
using Words = std::vector<int>;

struct MadeFont {
  std::vector<MadeGlyph> glyphs;       ///< From index 1 on, in order of character.
  std::map<std::string, Words> tables; ///< Further ones.
  std::string name = "Made";           ///< ASCII.
};

/// 480 units to the em, so that a pixel at the default size is 10. The ascent is 400 and the
/// descent 100.
TestFont make_font(const MadeFont& font);

/// A GPOS table whose kern feature has these subtables, as one lookup of that type.
Words gpos_table(int lookup_type, const std::vector<Words>& subtables);

} // namespace fieldbake::test
