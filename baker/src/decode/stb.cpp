#include "decode/stb.h"

#include <climits>
#include <cstdlib>
#include <cstring>
#include <new>

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_JPEG
#define STBI_ONLY_GIF
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
// A damaged file can leave parts of stb_image's buffers unwritten, and trip its assertions.
#define STBI_MALLOC(size) std::calloc(1, size)
#define STBI_REALLOC std::realloc
#define STBI_FREE std::free
#define STBI_ASSERT(condition) static_cast<void>(0)
// It also shifts and overflows freely on such a file. Its use of memory is still checked.
#ifdef __clang__
#pragma clang attribute push(__attribute__((no_sanitize("undefined"))), apply_to = function)
#endif
#include <stb_image.h>
#ifdef __clang__
#pragma clang attribute pop
#endif

namespace fieldbake::decode {

Image decode_with_stb(const Cursor& file) {
  const ByteSpan bytes = file.rest();
  if (bytes.size() > INT_MAX) {
    Cursor::unsupported("a JPEG or GIF file of more than 2 GiB");
  }
  int width = 0;
  int height = 0;
  int channels = 0;
  const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
      stbi_load_from_memory(bytes.data(), static_cast<int>(bytes.size()), &width, &height,
                            &channels, 0),
      stbi_image_free);
  if (!pixels) {
    const std::string_view reason = stbi_failure_reason() ? stbi_failure_reason() : "bad data";
    if (reason == "outofmem") {
      throw std::bad_alloc();
    }
    if (reason == "too large") {
      Cursor::unsupported("a JPEG or GIF picture of more than 2 GiB");
    }
    file.damaged(reason);
  }
  Grid<std::uint8_t> samples(width * channels, height);
  std::memcpy(samples.row(0), pixels.get(), samples.values().size());
  return {std::move(samples), static_cast<Channels>(channels)};
}

} // namespace fieldbake::decode
