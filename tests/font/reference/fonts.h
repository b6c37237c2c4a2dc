// The installed fonts that tests and benchmarks bake, and a short way to bake one.
#pragma once

#include "font/atlas.h"
#include "font/outline_font.h"

#include <fieldbake/runtime/font.h>

#include <filesystem>

namespace fieldbake::test {

struct TestFont {
  std::string name;
  Bytes file;
  font::FaceChoice choice;
};

/// Debian's packages put them in /usr/share/fonts; FIELDBAKE_TEST_FONTS names another such folder.
std::filesystem::path font_path(const std::filesystem::path& relative);

inline constexpr const char* dejavu = "truetype/dejavu/DejaVuSans.ttf";
inline constexpr const char* inter = "truetype/inter-vf/Inter.var.ttf";
inline constexpr const char* cantarell = "opentype/cantarell/Cantarell-Regular.otf";
inline constexpr const char* noto_cjk = "opentype/noto/NotoSansCJK-Regular.ttc";
inline constexpr const char* noto_emoji = "truetype/noto/NotoColorEmoji.ttf";

TestFont installed_font(const char* relative, font::FaceChoice choice = {});

font::Typefaces open_typeface(const TestFont& font);

font::GlyphChoice characters(std::string_view text);
font::GlyphChoice character_range(char32_t first, char32_t last);

/// Some of a font's glyphs, as a font of their own: glyph i of it is `indices[i]`.
font::Typefaces glyph_subset(const TestFont& font, std::vector<int> indices);

/// An atlas as a game gets it: through a KTX2 file and the runtime.
class BakedFont {
public:
  explicit BakedFont(Bytes ktx2);

  /// `format` is that of an `sdf`.
  BakedFont(const font::Typefaces& fonts, const font::GlyphChoice& choice,
            const font::AtlasSettings& settings, TexelFormat format = TexelFormat::r8);
  BakedFont(const BakedFont&) = delete;
  BakedFont& operator=(const BakedFont&) = delete;

  const Bytes& file() const { return file_; }
  const Asset& asset() const { return asset_; }
  const Font* operator->() const { return &font_; }

  Glyph operator[](char32_t character) const { return font_.find(character).value(); }

  /// The filtered distance at a place in texels from the glyph's pen.
  float distance(const Glyph& glyph, Vec2 at) const;

private:
  Bytes file_;
  Asset asset_;
  Font font_;
};

} // namespace fieldbake::test
