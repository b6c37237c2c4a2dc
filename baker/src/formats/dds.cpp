// DirectDraw Surface, always with the DX10 header: the older one cannot name most of our formats.
#include "formats/writers.h"

#include <array>

namespace fieldbake {
namespace {

/// DDS_HEADER and DDS_HEADER_DXT10, after the signature.
struct DdsHeader {
  std::array<char, 4> signature{'D', 'D', 'S', ' '};
  std::uint32_t size = 124;
  std::uint32_t flags = 0x1007; ///< CAPS, HEIGHT, WIDTH and PIXELFORMAT.
  std::uint32_t height = 0;
  std::uint32_t width = 0;
  std::uint32_t pitch_or_linear_size = 0;
  std::uint32_t depth = 0;
  std::uint32_t mip_count = 0;
  std::array<std::uint32_t, 11> reserved{};
  std::uint32_t pixel_format_size = 32;
  std::uint32_t pixel_format_flags = 0x4; ///< FOURCC.
  std::array<char, 4> four_cc{'D', 'X', '1', '0'};
  std::array<std::uint32_t, 5> bit_masks{};
  std::uint32_t caps = 0x1000; ///< TEXTURE.
  std::uint32_t caps2 = 0;
  std::array<std::uint32_t, 3> unused{};
  std::uint32_t dxgi_format = 0;
  std::uint32_t dimension = 3; ///< TEXTURE2D.
  std::uint32_t misc_flags = 0;
  std::uint32_t array_size = 1;
  std::uint32_t misc_flags2 = 0;
};
static_assert(sizeof(DdsHeader) == 148);

std::uint32_t dxgi_format_of(TexelFormat format) {
  switch (format) {
  case TexelFormat::rgba16_uint:
    return 12;
  case TexelFormat::rgba8:
    return 28;
  case TexelFormat::rgba8_srgb:
    return 29;
  case TexelFormat::rg16_uint:
    return 36;
  case TexelFormat::r32f:
    return 41;
  case TexelFormat::r16f:
    return 54;
  case TexelFormat::r16:
    return 56;
  case TexelFormat::r16_uint:
    return 57;
  case TexelFormat::r8:
    return 61;
  case TexelFormat::bc4:
    break;
  }
  return 80;
}

DdsHeader dds_header(const Texture& texture) {
  DdsHeader header;
  header.width = texture.width;
  header.height = texture.height;
  header.mip_count = static_cast<std::uint32_t>(texture.levels.size());
  header.dxgi_format = dxgi_format_of(texture.format);
  header.array_size = texture.pages;

  const bool compressed = texture.format == TexelFormat::bc4;
  header.flags |= compressed ? 0x80000 : 0x8; // LINEARSIZE, or PITCH
  header.pitch_or_linear_size = static_cast<std::uint32_t>(
      image_bytes(texture.format, texture.width, compressed ? texture.height : 1));
  if (header.mip_count > 1) {
    header.flags |= 0x20000; // MIPMAPCOUNT
    header.caps |= 0x400008; // MIPMAP and COMPLEX
  }
  if (texture.depth > 1) {
    header.depth = texture.depth;
    header.flags |= 0x800000; // DEPTH
    header.caps |= 0x8;       // COMPLEX
    header.caps2 = 0x200000;  // VOLUME
    header.dimension = 4;     // TEXTURE3D
  }
  return header;
}

} // namespace

void write_dds(const Texture& texture, Sink& out) {
  const DdsHeader header = dds_header(texture);
  out.write(bytes_of(std::span(&header, 1)));
  // Unlike KTX2, DDS keeps each page together with its mips.
  for (int index = 0; index < texture.pages; ++index) {
    const Texture page = page_of(texture, index);
    for (const ByteSpan level : page.levels) {
      out.write(level);
    }
  }
}

} // namespace fieldbake
