// The glyphs of an atlas baked by `fieldbake font`, and text laid out from them. Nothing is copied
// or allocated, and any number of threads may use a font at once. As everywhere, y grows downwards.
#pragma once

#include <fieldbake/runtime/asset.h>

#include <cstddef>
#include <limits>
#include <optional>
#include <string_view>

namespace fieldbake {

/// Those of the first font in the atlas. All but the first are in ems.
struct FontMetrics {
  float texels_per_em = 0;
  float line_height = 0;      ///< From one baseline to the next.
  float ascent = 0;           ///< From the top of a line down to its baseline.
  float descent = 0;          ///< How far letters reach below the baseline.
  float underline_offset = 0; ///< From the baseline down to the middle of an underline.
  float underline_thickness = 0;
};

struct Glyph {
  int font = 0;      ///< 0 for the first font that was baked, 1 for its first fallback, and so on.
  int index = 0;     ///< The glyph index in that font, as HarfBuzz gives it.
  float advance = 0; ///< In ems.
  Rect bounds;       ///< Where `texels` goes, in ems from the pen on the baseline.
  Rect texels;       ///< In the largest level. Empty for a glyph with no ink, such as a space.
  int page = 0;
  int number = 0; ///< Its place in the atlas: see `Font::glyph`.
};

enum class TextAlign : std::uint8_t { left, center, right };

/// Lengths are in any one unit, such as the screen's pixels.
struct TextStyle {
  float size = 16; ///< The length of an em.
  Vec2 origin{};   ///< The top of the first line, and the left, centre or right of every line.
  TextAlign align = TextAlign::left;
  float max_width = std::numeric_limits<float>::infinity(); ///< Longer lines wrap.
  float line_spacing = 1;                                   ///< Times the font's line height.
  float letter_spacing = 0;                                 ///< Added between characters.
};

/// One textured rectangle to draw.
struct GlyphQuad {
  Rect bounds;
  Rect uv; ///< (0, 0) is the top left of the page, and (1, 1) its bottom right.
  int page = 0;
  std::size_t offset = 0; ///< Of its character in the text, in bytes.
};

struct TextExtent {
  float width = 0;  ///< The advance of the longest line. Spaces where a line wraps do not count.
  float height = 0; ///< `line_count` times the distance between lines.
  std::size_t line_count = 0;
  std::size_t quad_count = 0;    ///< All that the text needs, whether or not they were written.
  std::size_t missing_count = 0; ///< Characters that the atlas lacks, and bytes that are not UTF-8.
};

class Font {
public:
  /// Checks all the font's tables. The asset's bytes must outlive the result; the `Asset` need not.
  static Result<Font> open(const Asset& asset);

  const FontMetrics& metrics() const { return metrics_; }

  int glyph_count() const { return static_cast<int>(glyphs_.count); }

  /// `number` must be below `glyph_count()`.
  Glyph glyph(int number) const;

  std::optional<Glyph> find(char32_t character) const;

  /// For games that shape text themselves.
  std::optional<Glyph> find_index(int index, int font = 0) const;

  /// What to add to the advance of `left` when `right` follows it, in ems. Both must be this
  /// font's.
  float kerning(const Glyph& left, const Glyph& right) const;

  /// A glyph with the pen on its baseline at `pen`, and an em `size` long.
  GlyphQuad quad(const Glyph& glyph, Vec2 pen, float size) const;

  /// Lays out UTF-8 from left to right with kerning, and writes up to `capacity` quads; one for
  /// each byte is always enough. Lines end at "\n" and "\r\n", and wrap at spaces, after hyphens
  /// and between ideographs, or anywhere in a word that is too long. Tab stops are four spaces
  /// apart. A missing character is drawn as U+FFFD or else as '?', if the atlas has either.
  TextExtent layout(std::string_view text, const TextStyle& style, GlyphQuad* quads,
                    std::size_t capacity) const;

  TextExtent measure(std::string_view text, const TextStyle& style) const {
    return layout(text, style, nullptr, 0);
  }

private:
  friend struct FontTables;

  struct Records {
    const std::uint8_t* data = nullptr;
    std::size_t count = 0;
    std::size_t stride = 0;
  };

  FontMetrics metrics_;
  Vec2 page_size_{1, 1};
  Records glyphs_;
  Records characters_;
  Records glyph_kerning_;
  Records class_kerning_;
};

} // namespace fieldbake
