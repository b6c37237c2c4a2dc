// Undoes PNG's filters along a wavefront.
//
// A byte depends on its neighbours to the left and above, so a row cannot be vectorised along its
// length. But if each of 16 rows lags one pixel behind the row above, the 16 bytes of a column
// depend only on earlier columns. A band of rows is copied out with that skew and transposed tile
// by tile, and each lane then follows its own row and its own filter, with no branch.
//
// Rows of flat art are mostly differences of zero, which come to plain copies. They go one by one.
#include "decode/png_filter.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <vector>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "decode/png_filter_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fieldbake::decode::HWY_NAMESPACE {
namespace {

constexpr int word_size = 8;

bool is_zero_word(const std::uint8_t* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, word_size);
  return word == 0;
}

/// One row, after its filter's byte.
struct FilteredRow {
  PngFilter filter;
  const std::uint8_t* in;
  const std::uint8_t* above;
  std::uint8_t* out;
  int size;
  int pixel_size;
};

/// The definition of the three filters that look to the left.
HWY_INLINE void unfilter_byte(const FilteredRow& row, int x) {
  const int left = x >= row.pixel_size ? row.out[x - row.pixel_size] : 0;
  const int up = row.above[x];
  int prediction = left;
  if (row.filter == PngFilter::average) {
    prediction = (left + up) / 2;
  } else if (row.filter == PngFilter::paeth) {
    const int corner = x >= row.pixel_size ? row.above[x - row.pixel_size] : 0;
    const int guess = left + up - corner;
    for (const int other : {up, corner}) {
      prediction = std::abs(guess - other) < std::abs(guess - prediction) ? other : prediction;
    }
  }
  row.out[x] = static_cast<std::uint8_t>(row.in[x] + prediction);
}

/// Where every difference is zero, `left` repeats a pixel, and `paeth` copies the row above from
/// the first pixel at which the two agree.
HWY_INLINE void unfilter_zeros(const FilteredRow& row, int x, int end) {
  for (int settled = 0; x < end && settled < row.pixel_size; ++x) {
    unfilter_byte(row, x);
    const bool agrees = row.filter == PngFilter::paeth && row.out[x] == row.above[x];
    settled = agrees || row.filter == PngFilter::left ? settled + 1 : 0;
  }
  if (row.filter == PngFilter::paeth) {
    std::memcpy(row.out + x, row.above + x, end - x);
    return;
  }
  for (int period = row.pixel_size; x < end; x += period, period *= 2) {
    std::memcpy(row.out + x, row.out + x - period, std::min(period, end - x));
  }
}

void unfilter_row(const FilteredRow row) {
  if (row.filter == PngFilter::none) {
    std::memmove(row.out, row.in, row.size);
    return;
  }
  if (row.filter == PngFilter::up) {
    for (int x = 0; x < row.size; ++x) {
      row.out[x] = static_cast<std::uint8_t>(row.in[x] + row.above[x]);
    }
    return;
  }
  for (int x = 0; x < row.size;) {
    int end = x;
    while (end + word_size <= row.size && is_zero_word(row.in + end)) {
      end += word_size;
    }
    if (end > x) {
      unfilter_zeros(row, x, end);
    }
    for (x = end; x < std::min(end + word_size, row.size); ++x) {
      unfilter_byte(row, x);
    }
  }
}

#if HWY_TARGET != HWY_SCALAR

namespace hn = hwy::HWY_NAMESPACE;
using Column = hn::Full128<std::uint8_t>;
using Lanes = hn::Vec<Column>;

constexpr int band_height = 16;
constexpr int largest_pixel = 8;

/// Whether `unfilter_row` would go through so many bytes singly that a band is quicker.
bool is_busy(const FilteredRow& row) {
  if (row.filter == PngFilter::none || row.filter == PngFilter::up) {
    return false;
  }
  int busy_words = 0;
  for (int x = 0; x + word_size <= row.size; x += word_size) {
    busy_words += is_zero_word(row.in + x) ? 0 : 1;
  }
  return row.filter == PngFilter::average || 12 * busy_words * word_size > row.size;
}

/// Pairs row i with row i + 8. Doing so four times transposes a 16 x 16 tile.
HWY_INLINE void shuffle_tile(const std::uint8_t* in, std::ptrdiff_t in_stride, std::uint8_t* out,
                             std::ptrdiff_t out_stride) {
  const Column d;
  for (int i = 0; i < 8; ++i) {
    const Lanes first = hn::LoadU(d, in + i * in_stride);
    const Lanes second = hn::LoadU(d, in + (i + 8) * in_stride);
    hn::StoreU(hn::InterleaveLower(d, first, second), d, out + 2 * i * out_stride);
    hn::StoreU(hn::InterleaveUpper(d, first, second), d, out + (2 * i + 1) * out_stride);
  }
}

HWY_INLINE void transpose_tile(const std::uint8_t* in, std::ptrdiff_t in_stride, std::uint8_t* out,
                               std::ptrdiff_t out_stride) {
  HWY_ALIGN std::uint8_t steps[3][16 * 16];
  shuffle_tile(in, in_stride, steps[0], 16);
  shuffle_tile(steps[0], 16, steps[1], 16);
  shuffle_tile(steps[1], 16, steps[2], 16);
  shuffle_tile(steps[2], 16, out, out_stride);
}

/// Paeth's predictor without leaving 8 bits. It picks the lesser of `left` and `up` if `corner`
/// lies in the top third of the range between them or above it, the greater if in the bottom third
/// or below, and otherwise `corner`.
HWY_INLINE Lanes paeth(Lanes left, Lanes up, Lanes corner) {
  const Lanes low = hn::Min(left, up);
  const Lanes high = hn::Max(left, up);
  const Lanes over_low = hn::SaturatedSub(corner, low);
  const Lanes under_high = hn::SaturatedSub(high, corner);
  const auto at_most_half = [](Lanes part, Lanes whole) HWY_ATTR {
    return hn::Eq(hn::Min(part, hn::SaturatedSub(whole, part)), part);
  };
  return hn::IfThenElse(at_most_half(under_high, over_low), low,
                        hn::IfThenElse(at_most_half(over_low, under_high), high, corner));
}

/// Unfilters the skewed rows of `band` in place. Its width is a multiple of 16 pixels. `above` is
/// the finished row over the band, and may be read from 15 bytes before its start.
void sweep_band(View<std::uint8_t> band, const std::uint8_t* filters, const std::uint8_t* above,
                int pixel_size) {
  const Column d;
  const auto uses = [&](PngFilter filter) HWY_ATTR {
    const Lanes wanted = hn::Set(d, static_cast<std::uint8_t>(filter));
    return hn::VecFromMask(d, hn::Eq(hn::LoadU(d, filters), wanted));
  };
  // With the other neighbours at zero, Paeth's predictor is the one that is left.
  const Lanes uses_corner = uses(PngFilter::paeth);
  const Lanes uses_left = hn::Or(uses_corner, uses(PngFilter::left));
  const Lanes uses_up = hn::Or(uses_corner, uses(PngFilter::up));
  const Lanes uses_mean = uses(PngFilter::average);
  const Lanes one = hn::Set(d, 1);

  HWY_ALIGN std::uint8_t columns[16 * largest_pixel][band_height];
  HWY_ALIGN std::uint8_t lefts[largest_pixel][band_height] = {};
  HWY_ALIGN std::uint8_t corners[largest_pixel][band_height] = {};
  const int span = 16 * pixel_size;
  for (int start = 0; start < band.width; start += span) {
    for (int x = 0; x < span; x += 16) {
      transpose_tile(band.data + start + x, band.stride, columns[x], band_height);
    }
    for (int byte = 0; byte < pixel_size; ++byte) {
      Lanes left = hn::Load(d, lefts[byte]);
      Lanes corner = hn::Load(d, corners[byte]);
      for (int x = byte; x < span; x += pixel_size) {
        const Lanes up =
            hn::CombineShiftRightBytes<15>(d, left, hn::LoadU(d, above + start + x - 15));
        const Lanes mean = hn::Sub(hn::AverageRound(left, up), hn::And(hn::Xor(left, up), one));
        const Lanes rest = hn::Add(hn::Load(d, columns[x]), hn::And(mean, uses_mean));
        left = hn::Add(rest, paeth(hn::And(left, uses_left), hn::And(up, uses_up), corner));
        corner = hn::And(up, uses_corner);
        hn::Store(left, d, columns[x]);
      }
      hn::Store(left, d, lefts[byte]);
      hn::Store(corner, d, corners[byte]);
    }
    for (int x = 0; x < span; x += 16) {
      transpose_tile(columns[x], band_height, band.data + start + x, band.stride);
    }
  }
}

/// Does the first 16 rows.
void unfilter_band(View<const std::uint8_t> filtered, const std::uint8_t* above,
                   View<std::uint8_t> out, int pixel_size, std::vector<std::uint8_t>& scratch) {
  const int span = 16 * pixel_size;
  const int width = (out.width + span - 1) / span * span + span;
  const int stride = (width + 127) / 128 * 128 + 64; // Rows must not compete for cache sets.

  // What lies before each skewed row starts at zero, and stays so: it is predicted from zeros.
  scratch.resize(std::size_t(stride) * (band_height + 1));
  const View<std::uint8_t> band{scratch.data(), width, band_height, stride};
  std::uint8_t* const padded_above = band.row(band_height) + 16;
  std::memcpy(padded_above, above, out.width);

  std::uint8_t filters[band_height];
  for (int y = 0; y < band_height; ++y) {
    filters[y] = filtered(0, y);
    std::memcpy(band.row(y) + y * pixel_size, filtered.row(y) + 1, out.width);
  }
  sweep_band(band, filters, padded_above, pixel_size);
  for (int y = 0; y < band_height; ++y) {
    std::memcpy(out.row(y), band.row(y) + y * pixel_size, out.width);
  }
}

#endif

} // namespace

void unfilter_all(View<const std::uint8_t> filtered, View<std::uint8_t> out, int pixel_size) {
  const std::vector<std::uint8_t> zeros(out.width);
  [[maybe_unused]] std::vector<std::uint8_t> scratch;
  for (int y = 0; y < out.height;) {
    const std::uint8_t* above = y > 0 ? out.row(y - 1) : zeros.data();
    const FilteredRow row{static_cast<PngFilter>(filtered(0, y)),
                          filtered.row(y) + 1,
                          above,
                          out.row(y),
                          out.width,
                          pixel_size};
#if HWY_TARGET != HWY_SCALAR
    if (y + band_height <= out.height && is_busy(row)) {
      unfilter_band(filtered.crop(0, y, filtered.width, band_height), above,
                    out.crop(0, y, out.width, band_height), pixel_size, scratch);
      y += band_height;
      continue;
    }
#endif
    unfilter_row(row);
    ++y;
  }
}

} // namespace fieldbake::decode::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake::decode {

HWY_EXPORT(unfilter_all);

void unfilter_rows(View<const std::uint8_t> filtered, View<std::uint8_t> out, int pixel_size) {
  assert(filtered.width == out.width + 1 && filtered.height == out.height);
  HWY_DYNAMIC_DISPATCH(unfilter_all)(filtered, out, pixel_size);
}

} // namespace fieldbake::decode
#endif
