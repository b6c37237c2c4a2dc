// The files that a font job reads.
#pragma once

#include "font/atlas.h"
#include "font/outline_font.h"
#include "job/context.h"

namespace fieldbake::font {

struct FontSources {
  std::vector<std::filesystem::path> files; ///< The font, then its fallbacks.
  FaceChoice choice;
  MaskSettings mask; ///< For bitmap fonts.
};

struct CharacterSources {
  std::string chars; ///< UTF-8.
  std::vector<std::filesystem::path> charsets;
  std::vector<std::filesystem::path> string_tables;
};

/// Throws a usage `Error` if part of the choice applies to none of the fonts.
Typefaces read_fonts(const FontSources& sources, JobContext& context);

/// With no sources at all, printable ASCII.
std::vector<char32_t> read_characters(const CharacterSources& sources, JobContext& context);

} // namespace fieldbake::font
