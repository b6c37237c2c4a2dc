// The formats that can be read. Each has a file of its own.
#pragma once

#include "core/bytes.h"
#include "image/image.h"

namespace fieldbake::decode {

struct Reader {
  /// Looks at the first bytes alone. The other two are called only if it holds.
  bool (*recognises)(ByteSpan file);

  /// Reads the header alone. Like `read`, it throws an input `Error`.
  std::int64_t (*count_pixels)(ByteSpan file);

  Image (*read)(ByteSpan file);
};

extern const Reader bmp_reader;
extern const Reader gif_reader;
extern const Reader jpeg_reader;
extern const Reader png_reader;
extern const Reader pnm_reader;
extern const Reader psd_reader;
extern const Reader tga_reader;

} // namespace fieldbake::decode
