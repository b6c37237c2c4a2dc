#include "decode/unpack.h"

#include "core/parallel.h"

#include <bit>
#include <cstring>
#include <limits>

namespace fieldbake::decode {
namespace {

/// Fills a new grid through `fill(stored_row, new_row)`.
template <class Sample, class Fill>
Grid<Sample> map_rows(StoredRows rows, int samples_per_row, Fill fill) {
  Grid<Sample> grid(samples_per_row, rows.height);
  parallel_rows(samples_per_row, rows.height, [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      fill(rows.row(y), grid.row(y));
    }
  });
  return grid;
}

/// Turns each stored byte into the `step` samples of all its pixels with one copy of `Size` bytes.
/// The next copy overwrites the excess.
template <int Size>
Grid<std::uint8_t> expand_bytes(StoredRows rows, int width, int bits, const Palette& palette,
                                int channels) {
  const int step = 8 / bits * channels;
  std::array<std::array<std::uint8_t, Size>, 256> table{};
  for (int value = 0; value < 256; ++value) {
    const auto byte = static_cast<std::uint8_t>(value);
    for (int x = 0; x < 8 / bits; ++x) {
      const Rgba color = palette[packed_value(&byte, x, bits)];
      const std::array samples{color.red, channels == 2 ? color.alpha : color.green, color.blue,
                               color.alpha};
      std::copy_n(samples.begin(), channels, &table[value][x * channels]);
    }
  }

  const int size = width * channels;
  return map_rows<std::uint8_t>(
      rows, size, [&table, size, step](const std::uint8_t* in, std::uint8_t* out) {
        const int stride = step; // A local, which the stores cannot alias.
        int at = 0;
        for (const int last = size - Size; at <= last; at += stride) {
          std::memcpy(out + at, table[*in++].data(), Size);
        }
        for (; at < size; at += stride) {
          std::memcpy(out + at, table[*in++].data(), std::min(stride, size - at));
        }
      });
}

/// Takes a channel's top bits from a pixel, and stretches them to 0 to 255.
class BitField {
public:
  explicit BitField(std::uint32_t mask) {
    if (mask != 0) {
      shift_ = std::max(std::countr_zero(mask), 24 - std::countl_zero(mask));
      const std::uint32_t largest = mask >> shift_;
      for (std::uint32_t value = 0; value < 256; ++value) {
        levels_[value] =
            static_cast<std::uint8_t>(((value & largest) * 255 + largest / 2) / largest);
      }
    }
  }

  std::uint8_t operator()(std::uint32_t pixel) const { return levels_[pixel >> shift_ & 0xFF]; }

private:
  int shift_ = 0;
  std::array<std::uint8_t, 256> levels_{};
};

std::uint32_t load_pixel(const std::uint8_t* in, int bytes) {
  return in[0] | in[1] << 8 | (bytes > 2 ? in[2] << 16 : 0) |
         (bytes > 3 ? std::uint32_t{in[3]} << 24 : 0);
}

template <class Sample>
void remove_matte_from(Grid<Sample>& samples, int channels, Matte matte) {
  constexpr std::int64_t full = std::numeric_limits<Sample>::max();
  parallel_rows(samples.width(), samples.height(), [&](int begin, int end) {
    for (Sample* pixel = samples.row(begin); pixel != samples.row(end); pixel += channels) {
      const std::int64_t alpha = pixel[channels - 1];
      if (alpha == 0 || alpha == full) {
        continue;
      }
      const std::int64_t background = matte == Matte::white ? full - alpha : 0;
      for (int c = 0; c < channels - 1; ++c) {
        const std::int64_t color = ((pixel[c] - background) * full + alpha / 2) / alpha;
        pixel[c] = static_cast<Sample>(std::clamp<std::int64_t>(color, 0, full));
      }
    }
  });
}

} // namespace

Palette Palette::greys(int bits) {
  Palette palette;
  const int largest = (1 << bits) - 1;
  for (int index = 0; index <= largest; ++index) {
    const auto grey = static_cast<std::uint8_t>(index * 255 / largest);
    palette[index] = {grey, grey, grey, 255};
  }
  return palette;
}

Channels Palette::channels() const {
  bool colored = false;
  bool opaque = true;
  for (const Rgba color : colors_) {
    colored = colored || color.red != color.green || color.red != color.blue;
    opaque = opaque && color.alpha == 255;
  }
  return static_cast<Channels>((colored ? 3 : 1) + (opaque ? 0 : 1));
}

Image unpack_indices(StoredRows rows, int width, int bits, const Palette& palette) {
  const Channels channels = palette.channels();
  const int count = static_cast<int>(channels);
  return {8 / bits * count <= 4 ? expand_bytes<4>(rows, width, bits, palette, count)
                                : expand_bytes<32>(rows, width, bits, palette, count),
          channels};
}

Image unpack_bit_fields(StoredRows rows, int width, const BitFields& fields) {
  const BitField red(fields.masks[0]);
  const BitField green(fields.masks[1]);
  const BitField blue(fields.masks[2]);
  const BitField alpha(fields.masks[3]);
  const int channels = fields.masks[3] != 0 ? 4 : 3;
  const auto fill = [&](const std::uint8_t* in, std::uint8_t* out) {
    for (int x = 0; x < width; ++x, in += fields.pixel_bytes, out += channels) {
      const std::uint32_t pixel = load_pixel(in, fields.pixel_bytes);
      out[channels - 1] = alpha(pixel); // Without alpha, blue overwrites this.
      out[0] = red(pixel);
      out[1] = green(pixel);
      out[2] = blue(pixel);
    }
  };
  return {map_rows<std::uint8_t>(rows, width * channels, fill), static_cast<Channels>(channels)};
}

BitFields without_blank_alpha(StoredRows rows, int width, BitFields fields) {
  for (int y = 0; y < rows.height && fields.masks[3] != 0; ++y) {
    for (int x = 0; x < width; ++x) {
      if (load_pixel(rows.row(y) + x * fields.pixel_bytes, fields.pixel_bytes) & fields.masks[3]) {
        return fields;
      }
    }
  }
  fields.masks[3] = 0;
  return fields;
}

Image unpack_samples(StoredRows rows, int bits, Channels channels) {
  const int count = rows.width / (bits / 8);
  if (bits == 8) {
    const auto copy = [count](const std::uint8_t* in, std::uint8_t* out) {
      std::memcpy(out, in, count);
    };
    return {map_rows<std::uint8_t>(rows, count, copy), channels};
  }
  const auto swap = [count](const std::uint8_t* in, std::uint16_t* out) {
    for (int i = 0; i < count; ++i) {
      out[i] = static_cast<std::uint16_t>(in[2 * i] << 8 | in[2 * i + 1]);
    }
  };
  return {map_rows<std::uint16_t>(rows, count, swap), channels};
}

void remove_matte(Image& image, Matte matte) {
  const int channels = static_cast<int>(image.channels);
  assert(channels % 2 == 0);
  std::visit([&](auto& samples) { remove_matte_from(samples, channels, matte); }, image.samples);
}

} // namespace fieldbake::decode
