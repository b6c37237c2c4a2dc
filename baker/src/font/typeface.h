// What an atlas needs of a font, whether it is made of outlines or of pictures.
#pragma once

#include "font/kerning.h"
#include "outline/outline.h"

#include <fieldbake/bake.h>
#include <fieldbake/runtime/font.h>

#include <string>
#include <variant>

namespace fieldbake::font {

struct CharacterMapping {
  char32_t character;
  int glyph;
};

struct FaceInfo {
  std::string source; ///< The file, for messages.
  std::string name;   ///< UTF-8.
  bool bold = false;
  bool italic = false;
  FontMetrics metrics; ///< Its `texels_per_em` is a bitmap font's own size, and 0 for outlines.
  int glyph_count = 0;
  std::vector<CharacterMapping> characters; ///< In order of character.
};

/// A glyph's pixels, which its typeface owns.
struct GlyphPicture {
  ImageView image;
  MaskSettings mask;
  Vec2 corner;     ///< The image's top left, in its pixels from the pen.
  float scale = 1; ///< Texels for each of its pixels.
};

/// A glyph at the size of the atlas, with the pen at (0, 0).
struct GlyphArt {
  float advance = 0;     ///< In ems.
  outline::TexelBox box; ///< Its ink and the spread; empty if it has no ink.
  std::variant<outline::Outline, GlyphPicture> shape;
};

class Typeface {
public:
  virtual ~Typeface() = default;

  const FaceInfo& info() const { return info_; }
  bool is_bitmap() const { return info_.metrics.texels_per_em > 0; }

  /// Any number of threads may call this at once. Throws an input `Error`, to which the caller adds
  /// the glyph's name.
  virtual GlyphArt load(int glyph, int texels_per_em, float spread) const = 0;

  /// `glyphs` must be in ascending order.
  virtual Kerning kerning(std::span<const int> glyphs) const = 0;

protected:
  FaceInfo info_;
};

} // namespace fieldbake::font
