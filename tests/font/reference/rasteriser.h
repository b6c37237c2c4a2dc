// FreeType, used directly: it shares no code with the baker's reading of a font.
#pragma once

#include "font/reference/fonts.h"

#include <ft2build.h>
#include FT_FREETYPE_H

namespace fieldbake::test {

class Rasteriser {
public:
  /// `font` must outlive it.
  Rasteriser(const TestFont& font, int pixels_per_em);
  Rasteriser(const Rasteriser&) = delete;
  Rasteriser& operator=(const Rasteriser&) = delete;
  ~Rasteriser() { FT_Done_FreeType(library_); }

  FT_Face face() const { return face_; }

  /// Unhinted.
  FT_GlyphSlot load(int glyph);

  /// Anti-aliased coverage of a box of pixels, counted from the pen with y downwards.
  /// Throws if the glyph has ink outside it.
  Grid<std::uint8_t> render(int glyph, outline::TexelBox box);

private:
  FT_Library library_ = nullptr;
  FT_Face face_ = nullptr;
};

} // namespace fieldbake::test
