#pragma once

#include <fieldbake/view.h>

#include <cstdint>

namespace fieldbake::decode {

/// What a row of a PNG predicts each byte from.
enum class PngFilter : std::uint8_t { none, left, up, average, paeth };

/// Each row of `filtered` is a valid `PngFilter` and then `out.width` bytes. `out` is either
/// those same bytes, or apart from them all. `pixel_size` is in bytes, from 1 to 8.
void unfilter_rows(View<const std::uint8_t> filtered, View<std::uint8_t> out, int pixel_size);

} // namespace fieldbake::decode
