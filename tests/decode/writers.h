// Image files built from their specifications, in variants that no library will write.
#pragma once

#include "core/bytes.h"

#include <initializer_list>
#include <optional>
#include <string>

namespace fieldbake::test {

Bytes joined(std::initializer_list<Bytes> parts);
Bytes ascii(std::string_view text);
Bytes little(std::uint32_t value, int size);
Bytes big(std::uint32_t value, int size);

enum PngType : std::uint8_t {
  png_grey = 0,
  png_rgb = 2,
  png_indexed,
  png_grey_alpha,
  png_rgba = 6
};

struct PngRecipe {
  int width = 1;
  int height = 1;
  int bits = 8;
  PngType type = png_grey;
  std::vector<std::uint16_t> samples;
  Bytes chunks; ///< Between the header and the pixels.
  bool interlaced = false;
  std::optional<int> filter; ///< Empty: a random one for each row.

  int channels() const { return type == png_indexed ? 1 : 1 + (type & 2) + type / 4; }
};

Bytes png_chunk(std::string_view name, const Bytes& data);
Bytes zlib_stream(const Bytes& data);

/// The signature and the header.
Bytes png_start(const PngRecipe& recipe);

/// With its pixels in two chunks.
Bytes png_file(const PngRecipe& recipe);

/// `tables` are the masks or the palette.
Bytes bmp_file(int width, int height, int bits, int compression, const Bytes& tables,
               const Bytes& pixels);

struct TgaRecipe {
  int type = 2;
  int width = 1;
  int height = 1;
  int bits = 24;
  int descriptor = 0x20; ///< Top row first.
  Bytes pixels;
  Bytes map; ///< 24-bit entries.
  int map_first = 0;
  std::optional<int> alpha_type; ///< If set, there is an extension area.
};

Bytes tga_file(const TgaRecipe& recipe);

struct PsdRecipe {
  int planes = 3;
  int width = 1;
  int height = 1;
  int bits = 8;
  int mode = 3;
  Bytes resources;
  Bytes layers;
  Bytes pixels; ///< From the compression's code on.
};

Bytes psd_file(const PsdRecipe& recipe);
Bytes psd_resource(int number, const Bytes& data);

/// Black and white, with a frame of `indices` at the top left of a screen `width` wide.
Bytes gif_file(int width, int frame_width, const Bytes& indices);

/// Grey, with an EXIF orientation in the byte order that `order` names: "II" or "MM".
Bytes jpeg_file(int width, const Bytes& greys, int orientation = 1, std::string_view order = "MM");

} // namespace fieldbake::test
