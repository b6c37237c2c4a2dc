// From typefaces to an atlas: choose glyphs, load them, pack them and draw them.
#pragma once

#include "atlas/pack.h"
#include "core/names.h"
#include "font/typeface.h"
#include "formats/texture.h"
#include "image/image.h"

#include <array>
#include <memory>

namespace fieldbake::font {

enum class FieldType : std::uint8_t { sdf, msdf, mtsdf };

inline constexpr auto field_type_names = std::to_array<Named<FieldType>>({
    {"sdf", FieldType::sdf},
    {"msdf", FieldType::msdf},
    {"mtsdf", FieldType::mtsdf},
});

struct AtlasSettings {
  FieldType type = FieldType::sdf;
  int size = 48;    ///< Texels per em.
  float spread = 8; ///< Texels on each side of the edge; 1 or more.
  PackSettings pack;
};

/// Either the glyphs of these characters, each from the first font that has it, or all glyphs.
struct GlyphChoice {
  std::vector<char32_t> characters; ///< In ascending order.
  bool all_glyphs = false;
};

struct AtlasGlyph {
  int font = 0;
  int index = 0;
  float advance = 0;     ///< In ems.
  outline::TexelBox box; ///< From the pen. Empty if the glyph has no ink.
  PackedBox place;
};

struct FontAtlas {
  AtlasSettings settings;
  std::vector<FaceInfo> faces;
  std::vector<AtlasGlyph> glyphs;           ///< In order of font, then index.
  std::vector<CharacterMapping> characters; ///< To places in `glyphs`, in order of character.
  Kerning kerning;

  Size page_size;
  int page_count = 0;
  std::vector<Grid<float>> distance_pages; ///< For `sdf`.
  std::vector<Grid<Rgba>> color_pages;     ///< For the other types.
};

using Typefaces = std::vector<std::unique_ptr<Typeface>>;

/// Warns of characters that no font has. Throws an `Error` if that leaves nothing to bake, or if a
/// glyph is damaged or larger than a page.
FontAtlas bake_atlas(const Typefaces& fonts, const GlyphChoice& choice,
                     const AtlasSettings& settings, const Observer& observer);

/// With its tables. `format` is `rgba8` unless the type is `sdf`. It may point into `atlas`.
Texture encode_atlas(const FontAtlas& atlas, TexelFormat format, Mips mips);

} // namespace fieldbake::font
