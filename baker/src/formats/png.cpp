// PNG, deflated by libdeflate.
#include "core/grid.h"
#include "core/parallel.h"
#include "formats/writers.h"
#include "image/image.h"

#include <libdeflate.h>

#include <memory>

namespace fieldbake {
namespace {

struct PngLayout {
  int channels = 1;
  int sample_bytes = 1;

  int pixel_bytes() const { return channels * sample_bytes; }
};

PngLayout png_layout(const Texture& texture) {
  switch (texture.format) {
  case TexelFormat::r8:
    return {1, 1};
  case TexelFormat::r16:
  case TexelFormat::r16_uint:
    return {1, 2};
  case TexelFormat::rg16_uint:
    return {3, 2};
  default:
    return {texture.info.channel == ValueChannel::median ? 3 : 4, 1};
  }
}

/// Row `y` as PNG has it: big-endian, and in the channels of `layout`.
void png_row(const Texture& texture, PngLayout layout, int y, std::uint8_t* out) {
  const int texel_bytes = block_bytes(texture.format);
  const std::uint8_t* in = texture.levels[0].data() + image_bytes(texture.format, texture.width, y);
  for (int x = 0; x < texture.width; ++x, in += texel_bytes) {
    for (int i = 0; i < layout.pixel_bytes(); ++i) {
      *out++ = i < texel_bytes ? in[i ^ (layout.sample_bytes - 1)] : 0;
    }
  }
}

void append_be32(Bytes& out, std::size_t value) {
  for (int shift = 24; shift >= 0; shift -= 8) {
    out.push_back(static_cast<std::uint8_t>(value >> shift));
  }
}

void write_chunk(std::string_view type, ByteSpan data, Sink& out) {
  Bytes chunk;
  chunk.reserve(data.size() + 12);
  append_be32(chunk, data.size());
  append(chunk, bytes_of(type));
  append(chunk, data);
  append_be32(chunk, libdeflate_crc32(0, chunk.data() + 4, chunk.size() - 4));
  out.write(chunk);
}

} // namespace

void write_png(const Texture& texture, Sink& out) {
  const PngLayout layout = png_layout(texture);
  out.write(bytes_of("\x89PNG\r\n\x1A\n"));
  Bytes header;
  append_be32(header, texture.width);
  append_be32(header, texture.height);
  header.push_back(static_cast<std::uint8_t>(8 * layout.sample_bytes));
  header.push_back(layout.channels == 1 ? 0 : layout.channels == 3 ? 2 : 6);
  header.resize(13);
  write_chunk("IHDR", header, out);

  const int step = layout.pixel_bytes();
  Grid<std::uint8_t> rows(1 + texture.width * step, texture.height);
  parallel_rows(rows.width(), rows.height(), [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      std::uint8_t* row = rows.row(y);
      row[0] = 1; // Each byte less its left neighbour.
      png_row(texture, layout, y, row + 1);
      for (int i = rows.width() - 1; i > step; --i) {
        row[i] -= row[i - step];
      }
    }
  });
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor(
      libdeflate_alloc_compressor(1), libdeflate_free_compressor);
  const auto raw = rows.values();
  Buffer<std::uint8_t> packed(libdeflate_zlib_compress_bound(compressor.get(), raw.size()));
  ByteSpan rest(packed.data(), libdeflate_zlib_compress(compressor.get(), raw.data(), raw.size(),
                                                        packed.data(), packed.size()));
  while (!rest.empty()) {
    const std::size_t size = std::min<std::size_t>(rest.size(), 1 << 20);
    write_chunk("IDAT", rest.first(size), out);
    rest = rest.subspan(size);
  }
  write_chunk("IEND", {}, out);
}

} // namespace fieldbake
