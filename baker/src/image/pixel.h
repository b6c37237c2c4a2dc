// Typed access to an `ImageView`, so that loops over its pixels compile to straight code.
#pragma once

#include <fieldbake/image.h>

#include <limits>

namespace fieldbake {

template <class Sample>
struct Pixel {
  Sample red;
  Sample green;
  Sample blue;
  Sample alpha;
};

/// An image's pixels as RGBA, whichever channels it has.
template <class SampleType, Channels Layout>
struct Pixels {
  using Sample = SampleType;
  static constexpr Sample full = std::numeric_limits<Sample>::max();
  static constexpr bool has_color = Layout == Channels::rgb || Layout == Channels::rgba;
  static constexpr bool has_alpha = Layout == Channels::grey_alpha || Layout == Channels::rgba;

  const Sample* samples = nullptr;
  std::ptrdiff_t stride = 0;

  Pixel<Sample> operator()(int x, int y) const {
    constexpr std::ptrdiff_t count = static_cast<int>(Layout);
    const Sample* pixel = samples + y * stride + x * count;
    return {pixel[0], pixel[has_color ? 1 : 0], pixel[has_color ? 2 : 0],
            has_alpha ? pixel[count - 1] : full};
  }
};

/// Calls `visitor` with the image's `Pixels`.
template <class Visitor>
auto visit_pixels(const ImageView& image, const Visitor& visitor) {
  return std::visit(
      [&]<class Sample>(const Sample* samples) {
        switch (image.channels) {
        case Channels::grey:
          return visitor(Pixels<Sample, Channels::grey>{samples, image.stride});
        case Channels::grey_alpha:
          return visitor(Pixels<Sample, Channels::grey_alpha>{samples, image.stride});
        case Channels::rgb:
          return visitor(Pixels<Sample, Channels::rgb>{samples, image.stride});
        case Channels::rgba:
          break;
        }
        return visitor(Pixels<Sample, Channels::rgba>{samples, image.stride});
      },
      image.samples);
}

/// A sample on the scale of 0 to 255.
constexpr std::uint8_t to_8_bits(std::uint8_t sample) {
  return sample;
}

constexpr std::uint8_t to_8_bits(std::uint16_t sample) {
  return static_cast<std::uint8_t>((sample + 128) / 257);
}

} // namespace fieldbake
