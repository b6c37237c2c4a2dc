#pragma once

#include <cstddef>
#include <cstdint>
#include <variant>

namespace fieldbake {

/// The samples of one pixel, in order. The value is their number.
enum class Channels : std::uint8_t { grey = 1, grey_alpha = 2, rgb = 3, rgba = 4 };

/// Pixels that someone else owns, top row first. Alpha is not premultiplied.
struct ImageView {
  std::variant<const std::uint8_t*, const std::uint16_t*> samples;
  int width = 0;
  int height = 0;
  Channels channels = Channels::grey;

  /// Samples from one row to the next.
  std::ptrdiff_t stride = std::ptrdiff_t{width} * static_cast<int>(channels);
};

} // namespace fieldbake
