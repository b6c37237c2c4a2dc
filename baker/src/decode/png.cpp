// PNG (ISO/IEC 15948). libdeflate inflates all the rows at once, and they are unfiltered straight
// into the image where their layout is already the image's.
#include "core/parallel.h"
#include "decode/png_chunks.h"
#include "decode/png_filter.h"
#include "decode/readers.h"
#include "decode/unpack.h"

#include <libdeflate.h>

#include <cstring>
#include <limits>
#include <new>

namespace fieldbake::decode {
namespace {

/// The pixels (x + i * x_step, y + j * y_step), stored as a picture of their own.
struct PngPass {
  int x, y, x_step, y_step;
  int width = 0;
  int height = 0;
  int row_size = 0;       ///< Bytes, without the filter's.
  std::size_t offset = 0; ///< In the inflated stream.

  std::size_t end() const { return offset + std::size_t(row_size + 1) * height; }

  /// Each row starts with the byte that names its filter.
  View<std::uint8_t> rows(Buffer<std::uint8_t>& stream) const {
    return {stream.data() + offset, row_size + 1, height};
  }
};

std::vector<PngPass> png_passes(const PngChunks& png) {
  std::vector<PngPass> passes{{0, 0, 1, 1}};
  if (png.interlaced) {
    passes = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
              {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
  }
  std::erase_if(passes, [&](const PngPass& p) { return p.x >= png.width || p.y >= png.height; });
  std::size_t offset = 0;
  for (PngPass& pass : passes) {
    pass.width = (png.width - pass.x + pass.x_step - 1) / pass.x_step;
    pass.height = (png.height - pass.y + pass.y_step - 1) / pass.y_step;
    pass.row_size = row_bytes(pass.width, png.pixel_bits());
    pass.offset = offset;
    offset = pass.end();
  }
  return passes;
}

[[noreturn]] void png_damaged(std::string_view how) {
  Cursor({}, "PNG").damaged(how);
}

/// The first `size` bytes of the result are the filtered rows.
Buffer<std::uint8_t> inflate_png(std::span<const ByteSpan> parts, std::size_t size) {
  constexpr std::size_t best_deflate_ratio = 1032;
  constexpr std::size_t spare = 1 << 16; // Some writers add bytes after the last row.

  std::size_t packed_size = 0;
  for (const ByteSpan part : parts) {
    packed_size += part.size();
  }
  if (size / best_deflate_ratio > packed_size) {
    png_damaged("it has too few pixels");
  }
  ByteSpan packed = parts.front();
  Buffer<std::uint8_t> joined;
  if (parts.size() > 1) {
    joined = Buffer<std::uint8_t>(packed_size);
    std::uint8_t* out = joined.data();
    for (const ByteSpan part : parts) {
      out = std::copy(part.begin(), part.end(), out);
    }
    packed = joined.span();
  }

  const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  if (!inflater) {
    throw std::bad_alloc();
  }
  Buffer<std::uint8_t> stream(size + spare);
  std::size_t inflated = 0;
  if (libdeflate_zlib_decompress(inflater.get(), packed.data(), packed.size(), stream.data(),
                                 stream.size(), &inflated) != LIBDEFLATE_SUCCESS) {
    png_damaged("its pixels do not decompress");
  }
  if (inflated < size) {
    png_damaged("it has too few pixels");
  }
  return stream;
}

void unfilter_checked(View<const std::uint8_t> filtered, View<std::uint8_t> out,
                      const PngChunks& png) {
  for (int y = 0; y < filtered.height; ++y) {
    if (static_cast<PngFilter>(filtered(0, y)) > PngFilter::paeth) {
      png_damaged("a row has an unknown filter");
    }
  }
  unfilter_rows(filtered, out, row_bytes(1, png.pixel_bits()));
}

StoredRows unfilter_in_place(View<std::uint8_t> filtered, const PngChunks& png) {
  const View<std::uint8_t> rows = filtered.crop(1, 0, filtered.width - 1, filtered.height);
  unfilter_checked(filtered, rows, png);
  return rows;
}

/// Pixels of less than a byte come out as one byte each.
Grid<std::uint8_t> deinterlace(Buffer<std::uint8_t> stream, std::span<const PngPass> passes,
                               const PngChunks& png) {
  const int size = row_bytes(1, png.pixel_bits());
  Grid<std::uint8_t> whole(png.width * size, png.height);
  for (const PngPass& pass : passes) {
    const StoredRows rows = unfilter_in_place(pass.rows(stream), png);
    parallel_rows(pass.width, pass.height, [&](int begin, int end) {
      const int bits = std::min(png.bits, 8);
      const int step = pass.x_step * size;
      const int width = pass.width;
      for (int y = begin; y < end; ++y) {
        const std::uint8_t* in = rows.row(y);
        std::uint8_t* out = whole.row(pass.y + y * pass.y_step) + pass.x * size;
        for (int byte = 0; byte < size; ++byte) {
          for (int x = 0; x < width; ++x) {
            out[x * step + byte] = bits == 8 ? in[x * size + byte] : packed_value(in, x, bits);
          }
        }
      }
    });
  }
  return whole;
}

/// Without a palette, the transparency chunk holds the one colour that is transparent.
bool has_color_key(const PngChunks& png) {
  return !png.indexed && (png.channels == Channels::grey || png.channels == Channels::rgb) &&
         png.transparency.size() == 2 * static_cast<std::size_t>(png.channels);
}

/// Bits above the picture's depth do not count.
std::uint32_t color_key(const PngChunks& png, int channel) {
  return Cursor::big_endian(png.transparency.subspan(2 * channel, 2)) & ((1U << png.bits) - 1);
}

Palette png_palette(const PngChunks& png) {
  if (!png.indexed) {
    Palette palette = Palette::greys(png.bits);
    if (has_color_key(png)) {
      palette[color_key(png, 0)].alpha = 0;
    }
    return palette;
  }
  Palette palette;
  for (std::size_t index = 0; index < png.palette.size() / 3; ++index) {
    const ByteSpan color = png.palette.subspan(3 * index, 3);
    palette[index] = {color[0], color[1], color[2],
                      index < png.transparency.size() ? png.transparency[index]
                                                      : std::uint8_t{255}};
  }
  return palette;
}

template <class Sample>
Grid<Sample> with_keyed_alpha(const Grid<Sample>& colors, const PngChunks& png) {
  const int channels = static_cast<int>(png.channels);
  std::array<std::uint32_t, 3> key{};
  for (int c = 0; c < channels; ++c) {
    key[c] = color_key(png, c);
  }
  Grid<Sample> keyed(png.width * (channels + 1), png.height);
  parallel_rows(png.width, png.height, [&](int begin, int end) {
    Sample* out = keyed.row(begin);
    for (const Sample* in = colors.row(begin); in != colors.row(end);) {
      bool hidden = true;
      for (int c = 0; c < channels; ++c) {
        hidden = hidden && *in == key[c];
        *out++ = *in++;
      }
      *out++ = hidden ? 0 : std::numeric_limits<Sample>::max();
    }
  });
  return keyed;
}

Image read_png_pixels(const PngChunks& png) {
  const std::vector<PngPass> passes = png_passes(png);
  Buffer<std::uint8_t> stream = inflate_png(png.pixels, passes.back().end());
  const bool looked_up = png.indexed || png.bits < 8;

  Grid<std::uint8_t> whole;
  if (png.interlaced) {
    whole = deinterlace(std::move(stream), passes, png);
  } else if (looked_up || png.bits == 16) {
    const StoredRows rows = unfilter_in_place(passes[0].rows(stream), png);
    return looked_up ? unpack_indices(rows, png.width, png.bits, png_palette(png))
                     : unpack_samples(rows, png.bits, png.channels);
  } else {
    whole = Grid<std::uint8_t>(passes[0].row_size, png.height);
    unfilter_checked(passes[0].rows(stream), whole, png);
  }
  if (looked_up) {
    return unpack_indices(whole, png.width, 8, png_palette(png));
  }
  return png.bits == 16 ? unpack_samples(whole, png.bits, png.channels)
                        : Image{std::move(whole), png.channels};
}

bool is_png(ByteSpan file) {
  return text_of(file).starts_with("\x89PNG\r\n\x1A\n");
}

std::int64_t count_png_pixels(ByteSpan file) {
  Cursor in(file, "PNG");
  const auto header = read_png_header(in);
  return std::int64_t{header.width} * header.height;
}

Image read_png(ByteSpan file) {
  const PngChunks png = read_png_chunks(file);
  Image image = read_png_pixels(png);
  if (has_color_key(png) && png.bits >= 8) {
    std::visit([&](auto& samples) { samples = with_keyed_alpha(samples, png); }, image.samples);
    image.channels = png.channels == Channels::grey ? Channels::grey_alpha : Channels::rgba;
  }
  return upright(std::move(image), png.orientation);
}

} // namespace

const Reader png_reader{is_png, count_png_pixels, read_png};

} // namespace fieldbake::decode
