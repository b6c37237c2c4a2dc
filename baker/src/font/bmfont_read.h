#pragma once

#include "core/bytes.h"

#include <map>
#include <string>

namespace fieldbake::font {

/// What baking needs of a BMFont description. Lengths are in the pixels of its pages.
struct BmFont {
  struct Char {
    int id = 0;
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;
    float x_offset = 0;
    float y_offset = 0; ///< From the top of the line.
    float advance = 0;
    int page = 0;
    int channels = 15; ///< 1 blue, 2 green, 4 red, 8 alpha.
  };

  struct Pair {
    int first = 0;
    int second = 0;
    float amount = 0;
  };

  std::string face;
  float size = 0; ///< Negative where the tool matched the em rather than the line.
  bool bold = false;
  bool italic = false;
  float line_height = 0;
  float base = 0;
  bool packed = false; ///< Each channel of a page holds other glyphs.
  bool is_distance_field = false;
  std::map<int, std::string> pages;
  std::vector<Char> chars;
  std::vector<Pair> kernings;
};

/// From its first bytes. True for text, XML, JSON and binary descriptions.
bool looks_like_bmfont(ByteSpan file);

/// Throws an input `Error`, to which the caller adds the file's name.
BmFont read_bmfont(ByteSpan file);

/// The same, for a file that starts with "BMF".
BmFont read_binary_bmfont(ByteSpan file);

} // namespace fieldbake::font
