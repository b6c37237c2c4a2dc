// Decoded images in one form, so that they compare whatever their depth and channels.
#pragma once

#include "core/bytes.h"

#include <array>
#include <string>
#include <vector>

namespace fieldbake::test {

using Pixel = std::array<std::uint16_t, 4>; ///< RGBA.

struct Picture {
  int width = 0;
  int height = 0;
  std::vector<Pixel> pixels;

  friend bool operator==(const Picture&, const Picture&) = default;
};

/// From 8-bit samples.
inline Pixel pixel8(int red, int green, int blue, int alpha = 255) {
  const auto widen = [](int sample) { return static_cast<std::uint16_t>(sample * 257); };
  return {widen(red), widen(green), widen(blue), widen(alpha)};
}

inline Pixel grey16(std::uint16_t value) {
  return {value, value, value, 65535};
}

/// By `decode_image`.
Picture decoded(ByteSpan file);

/// By OpenCV, which has libpng and libjpeg read for it. It applies no orientation.
Picture decoded_by_opencv(ByteSpan file);

/// The message of the input `Error` that `decode_image` throws; empty if it reads the file.
std::string refusal(ByteSpan file);

} // namespace fieldbake::test
