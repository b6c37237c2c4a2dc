// NumPy's array file, version 1.0.
#include "formats/writers.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace fieldbake {
namespace {

/// `components` is the length of a last axis, or 1 for none.
void write_npy_header(const Texture& texture, std::string_view type, int components, Sink& out) {
  const int layers = texture.depth * texture.pages;
  std::string text =
      fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}{}, {}{}), }}", type,
                  layers > 1 ? fmt::format("{}, ", layers) : "", texture.height, texture.width,
                  components > 1 ? fmt::format(", {}", components) : "");

  // Spaces and a line end make the data start at a multiple of 64 bytes.
  Bytes header{0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  const std::size_t unpadded = header.size() + 2 + text.size() + 1;
  text.append((64 - unpadded % 64) % 64, ' ').push_back('\n');
  append_le<std::uint16_t>(header, static_cast<std::uint16_t>(text.size()));
  append(header, bytes_of(text));
  out.write(header);
}

/// A texel has `stored` coordinates, of which the first `kept` count. They are widened in batches.
template <std::size_t stored, std::size_t kept>
void write_npy_points(const Texture& texture, Sink& out) {
  write_npy_header(texture, "<i4", kept, out);
  const auto points = texels_of<std::array<std::uint16_t, stored>>(texture);
  std::span rest(points.data, static_cast<std::size_t>(points.width) * points.height);
  std::vector<std::int32_t> widened;
  while (!rest.empty()) {
    const std::size_t count = std::min<std::size_t>(rest.size(), 1 << 15);
    widened.resize(kept * count);
    for (std::size_t i = 0; i < count; ++i) {
      std::transform(rest[i].begin(), rest[i].begin() + kept, &widened[kept * i],
                     signed_coordinate);
    }
    out.write(bytes_of(std::span(widened)));
    rest = rest.subspan(count);
  }
}

} // namespace

void write_npy(const Texture& texture, Sink& out) {
  switch (texture.format) {
  case TexelFormat::rg16_uint:
    return write_npy_points<2, 2>(texture, out);
  case TexelFormat::rgba16_uint:
    return write_npy_points<4, 3>(texture, out);
  case TexelFormat::r32f:
    write_npy_header(texture, "<f4", 1, out);
    break;
  case TexelFormat::r16_uint:
    write_npy_header(texture, "<u2", 1, out);
    break;
  default:
    write_npy_header(texture, "|u1", 4, out);
  }
  out.write(texture.levels[0]);
}

} // namespace fieldbake
