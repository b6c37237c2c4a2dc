#include "formats/png_rows.h"

#include <algorithm>
#include <cstdlib>

namespace fieldbake {
namespace {

/// Whichever neighbour is nearest to the plane through all three.
std::uint8_t paeth_prediction(std::int16_t left, std::int16_t up, std::int16_t corner) {
  const auto gap = [](int difference) { return static_cast<std::int16_t>(std::abs(difference)); };
  const std::int16_t to_left = gap(up - corner);
  const std::int16_t to_up = gap(left - corner);
  const std::int16_t to_corner = gap(left + up - 2 * corner);
  const std::int16_t other = to_up <= to_corner ? up : corner;
  return static_cast<std::uint8_t>(to_left <= std::min(to_up, to_corner) ? left : other);
}

/// Plain loops, which compilers vectorise. `step` is the bytes of a pixel.
void filter_row(PngFilter filter, const std::uint8_t* row, const std::uint8_t* above, int size,
                int step, std::uint8_t* out) {
  switch (filter) {
  case PngFilter::none:
    std::copy_n(row, size, out);
    break;
  case PngFilter::left:
    std::copy_n(row, step, out);
    for (int i = step; i < size; ++i) {
      out[i] = row[i] - row[i - step];
    }
    break;
  case PngFilter::up:
    for (int i = 0; i < size; ++i) {
      out[i] = row[i] - above[i];
    }
    break;
  case PngFilter::paeth:
    filter_row(PngFilter::up, row, above, step, step, out);
    for (int i = step; i < size; ++i) {
      out[i] = row[i] - paeth_prediction(row[i - step], above[i], above[i - step]);
    }
  }
}

/// Copies texels into pixels of another length, cutting or adding zeros, with big-endian samples.
template <int texel_bytes, int pixel_bytes, int sample_bytes>
void repack_row(const std::uint8_t* texels, int width, std::uint8_t* out) {
  for (int x = 0; x < width; ++x) {
    for (int i = 0; i < pixel_bytes; ++i) {
      out[x * pixel_bytes + i] =
          i < texel_bytes ? texels[x * texel_bytes + (i ^ (sample_bytes - 1))] : 0;
    }
  }
}

} // namespace

PngRows::PngRows(const Texture& texture) : texture_(texture) {
  if (texture.format == TexelFormat::rgba8 || texture.format == TexelFormat::rgba8_srgb) {
    // The readers of MSDF atlases expect RGB.
    channels_ = texture.info.channel == ValueChannel::median ? 3 : 4;
  } else if (texture.format != TexelFormat::r8) {
    channels_ = texture.format == TexelFormat::rg16_uint ? 3 : 1;
    sample_bytes_ = 2;
  }
}

const std::uint8_t* PngRows::row(int y, std::uint8_t* spare) const {
  const int width = texture_.width;
  const std::uint8_t* texels = texture_.levels[0].data() + image_bytes(texture_.format, width, y);
  switch (pixel_bytes()) {
  case 2:
    repack_row<2, 2, 2>(texels, width, spare);
    return spare;
  case 3:
    repack_row<4, 3, 1>(texels, width, spare);
    return spare;
  case 6:
    repack_row<4, 6, 2>(texels, width, spare);
    return spare;
  default:
    return texels;
  }
}

ByteSpan PngRows::filter(int begin, int end, PngFilter filter, std::uint8_t* out) const {
  const int size = texture_.width * pixel_bytes();
  Bytes spares(2 * static_cast<std::size_t>(size));
  const auto spare = [&](int y) { return spares.data() + (y & 1) * size; };
  const std::uint8_t* above = begin > 0 ? row(begin - 1, spare(begin - 1)) : spare(1);
  for (int y = begin; y < end; ++y) {
    const std::uint8_t* current = row(y, spare(y));
    std::uint8_t* filtered = out + (y - begin) * row_bytes();
    filtered[0] = static_cast<std::uint8_t>(filter);
    filter_row(filter, current, above, size, pixel_bytes(), filtered + 1);
    above = current;
  }
  return {out, (end - begin) * row_bytes()};
}

} // namespace fieldbake
