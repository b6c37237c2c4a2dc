#pragma once

#include "core/bytes.h"
#include "image/image.h"

namespace fieldbake::decode {

/// Where a file's first row and first column belong. The values are EXIF's.
enum class Orientation : std::uint8_t {
  top_left = 1,
  top_right,
  bottom_right,
  bottom_left,
  left_top,
  right_top,
  right_bottom,
  left_bottom,
};

/// From EXIF data that starts at its TIFF header. Like a viewer, it ignores data that is malformed.
Orientation exif_orientation(ByteSpan exif);

/// The image turned the right way up.
Image upright(Image stored, Orientation orientation);

} // namespace fieldbake::decode
