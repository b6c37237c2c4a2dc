#pragma once

#include "decode/cursor.h"
#include "image/image.h"

namespace fieldbake::decode {

/// Decodes the JPEG or GIF file that `file` stands at the start of. stb_image fills in whatever is
/// missing, so the caller must first check the file's structure and the picture's size.
Image decode_with_stb(const Cursor& file);

} // namespace fieldbake::decode
