// The descriptions of an atlas that other engines read.
#pragma once

#include "font/atlas.h"

#include <filesystem>

namespace fieldbake::font {

/// In msdf-atlas-gen's layout, with each glyph's `page` and `index` added.
std::string atlas_json(const FontAtlas& atlas);

enum class BmFontSyntax : std::uint8_t { text, xml, json };

/// By extension. Throws a usage `Error` that lists the known ones.
BmFontSyntax bmfont_syntax_of(const std::filesystem::path& path);

/// `pages` are the names of the pictures, in UTF-8, as seen from the folder of this file.
std::string bmfont_description(const FontAtlas& atlas, BmFontSyntax syntax,
                               std::span<const std::string> pages);

/// For each glyph, the characters that use it.
std::vector<std::vector<char32_t>> characters_by_glyph(const FontAtlas& atlas);

/// With its quotes.
std::string json_string(std::string_view text);

} // namespace fieldbake::font
