#pragma once

#include "core/bytes.h"
#include "image/image.h"

namespace fieldbake {

/// The picture in an image file, as a viewer shows it. The format is recognised by content.
/// Throws an input `Error`, to which the caller adds the file's name.
Image decode_image(ByteSpan file);

} // namespace fieldbake
