#include "formats/texture.h"

#include <cassert>

namespace fieldbake {

int block_bytes(TexelFormat format) {
  switch (format) {
  case TexelFormat::r8:
    return 1;
  case TexelFormat::r16:
  case TexelFormat::r16_uint:
  case TexelFormat::r16f:
    return 2;
  case TexelFormat::rgba8:
  case TexelFormat::rgba8_srgb:
  case TexelFormat::rg16_uint:
  case TexelFormat::r32f:
    return 4;
  case TexelFormat::rgba16_uint:
  case TexelFormat::bc4:
    break;
  }
  return 8;
}

std::size_t image_bytes(TexelFormat format, int width, int height) {
  const int side = format == TexelFormat::bc4 ? 4 : 1;
  const auto blocks = [&](int texels) {
    return static_cast<std::size_t>(texels + side - 1) / side;
  };
  return blocks(width) * blocks(height) * block_bytes(format);
}

Texture page_of(const Texture& texture, int page) {
  assert(page >= 0 && page < texture.pages);
  Texture single{.format = texture.format,
                 .width = texture.width,
                 .height = texture.height,
                 .depth = texture.depth,
                 .info = texture.info};
  for (const ByteSpan level : texture.levels) {
    const std::size_t size = level.size() / texture.pages;
    single.levels.push_back(level.subspan(page * size, size));
  }
  return single;
}

} // namespace fieldbake
