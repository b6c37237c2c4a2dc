#pragma once

#include "decode/cursor.h"
#include "decode/orientation.h"

#include <vector>

namespace fieldbake::decode {

/// What a PNG file's chunks say about its pixels. The spans lie in the file.
struct PngChunks {
  int width = 0;
  int height = 0;
  int bits = 0;                       ///< In one sample or index.
  Channels channels = Channels::grey; ///< As stored: an index is one channel.
  bool indexed = false;
  bool interlaced = false;
  ByteSpan palette;
  ByteSpan transparency;
  std::vector<ByteSpan> pixels; ///< The parts of one zlib stream.
  Orientation orientation = Orientation::top_left;

  int pixel_bits() const { return bits * static_cast<int>(channels); }
};

/// Takes the signature and the first chunk from the start of a file.
PngChunks read_png_header(Cursor& file);

/// Checks the file's structure, its checksums and the picture's size.
PngChunks read_png_chunks(ByteSpan file);

} // namespace fieldbake::decode
