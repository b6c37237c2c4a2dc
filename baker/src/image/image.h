#pragma once

#include "core/grid.h"

#include <fieldbake/image.h>

#include <cstdint>
#include <variant>

namespace fieldbake {

/// Decoded pixels. A row of `samples` holds the channels of each pixel in turn, and samples span
/// the whole range of their type.
struct Image {
  std::variant<Grid<std::uint8_t>, Grid<std::uint16_t>> samples;
  Channels channels = Channels::grey;

  ImageView view() const {
    return std::visit(
        [&](const auto& grid) {
          return ImageView{grid.values().data(), grid.width() / static_cast<int>(channels),
                           grid.height(), channels};
        },
        samples);
  }
};

/// One texel of an `rgba8` texture. Alpha is not premultiplied.
struct Rgba {
  std::uint8_t red;
  std::uint8_t green;
  std::uint8_t blue;
  std::uint8_t alpha;

  friend bool operator==(Rgba, Rgba) = default;
};

} // namespace fieldbake
