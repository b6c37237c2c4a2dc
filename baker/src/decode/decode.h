#pragma once

#include "core/bytes.h"
#include "image/image.h"

#include <optional>

namespace fieldbake {

/// The picture in an image file, as a viewer shows it. The format is recognised by content.
/// Throws an input `Error`, to which the caller adds the file's name.
Image decode_image(ByteSpan file);

/// Width times height, from the first bytes of a file. Empty if they do not tell.
std::optional<std::int64_t> image_pixels(ByteSpan head);

enum class Content : std::uint8_t {
  image,         ///< In a format that `decode_image` reads. It may still be damaged.
  foreign_image, ///< A picture in another format.
  other,
};

/// What a file holds, by its first bytes.
Content identify(ByteSpan file);

} // namespace fieldbake
