#include "decode/decode.h"

#include "core/fail.h"

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_NO_STDIO
#define STBI_NO_HDR
#define STBI_NO_LINEAR
#define STBI_NO_PIC
#include <stb_image.h>

#include <climits>

namespace fieldbake {
namespace {

template <class Sample, class Load>
Image load_with_stb(ByteSpan file, Load load) {
  int width = 0;
  int height = 0;
  int channels = 0;
  const std::unique_ptr<Sample, void (*)(void*)> pixels(
      load(file.data(), static_cast<int>(file.size()), &width, &height, &channels, 0),
      stbi_image_free);
  if (!pixels) {
    fail(ErrorKind::input, "the image is damaged ({}); export it again", stbi_failure_reason());
  }
  Grid<Sample> samples(width * channels, height);
  std::copy_n(pixels.get(), samples.values().size(), samples.values().data());
  return {std::move(samples), static_cast<Channels>(channels)};
}

} // namespace

Image decode_image(ByteSpan file) {
  int width = 0;
  int height = 0;
  const auto size = static_cast<int>(file.size());
  if (file.size() > INT_MAX ||
      !stbi_info_from_memory(file.data(), size, &width, &height, nullptr)) {
    fail(ErrorKind::input, "this is not an image that can be read; save it as PNG");
  }
  check_dimensions(ErrorKind::input, width, std::abs(height));
  return stbi_is_16_bit_from_memory(file.data(), size)
             ? load_with_stb<std::uint16_t>(file, stbi_load_16_from_memory)
             : load_with_stb<std::uint8_t>(file, stbi_load_from_memory);
}

} // namespace fieldbake
