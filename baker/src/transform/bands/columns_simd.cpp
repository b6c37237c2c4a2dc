// Step 1 of bands.h.

#include "transform/bands/bands.h"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "transform/bands/columns_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fieldbake::bands::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Words = hn::Vec<hn::CappedTag<std::uint16_t, slack>>;
constexpr hn::CappedTag<std::uint16_t, slack> words;
constexpr hn::CappedTag<std::uint8_t, slack> bytes;

void pack_band(View<const std::uint8_t> mask, int band, int begin, int end, std::uint16_t* bits) {
  std::array<const std::uint8_t*, band_rows> rows{};
  for (int row = 0; row < band_rows; ++row) {
    rows[row] = mask.row(std::min(band * band_rows + row, mask.height - 1));
  }
  const auto pack_byte = [&](int first_row, int x) HWY_ATTR {
    auto packed = hn::Zero(bytes);
    for (int bit = 0; bit < 8; ++bit) {
      const auto outside = hn::Eq(hn::LoadU(bytes, rows[first_row + bit] + x), hn::Zero(bytes));
      packed = hn::Or(packed, hn::IfThenZeroElse(outside, hn::Set(bytes, 1 << bit)));
    }
    return packed;
  };

  const auto step = static_cast<int>(hn::Lanes(bytes));
  int x = begin;
  for (; x + step <= end; x += step) {
    hn::StoreInterleaved2(pack_byte(0, x), pack_byte(8, x), bytes,
                          reinterpret_cast<std::uint8_t*>(bits + x));
  }
  for (; x < end; ++x) {
    unsigned packed = 0;
    for (int row = 0; row < band_rows; ++row) {
      packed |= (rows[row][x] != 0 ? 1U : 0U) << row;
    }
    bits[x] = packed;
  }
  std::fill(bits + end, bits + (end + slack - 1) / slack * slack, 0);
}

HWY_INLINE Words lowest_bit(Words bits) {
  return hn::PopulationCount(hn::AndNot(bits, hn::Sub(bits, hn::Set(words, 1))));
}

HWY_INLINE Words highest_bit(Words bits) {
  bits = hn::Or(bits, hn::ShiftRight<1>(bits));
  bits = hn::Or(bits, hn::ShiftRight<2>(bits));
  bits = hn::Or(bits, hn::ShiftRight<4>(bits));
  bits = hn::Or(bits, hn::ShiftRight<8>(bits));
  return hn::PopulationCount(hn::ShiftRight<1>(bits));
}

enum class Direction : std::uint8_t { down, up };

/// Tells band `to` what lies on the side of its neighbour `from`. If `from` has no pixel of the
/// other kind, what `from` was told holds for `to` as well.
template <Direction Towards>
void hand_on(const Columns& columns, int height, int from, int to, int begin, int end) {
  constexpr bool down = Towards == Direction::down;
  const View<std::uint16_t> told = down ? columns.above : columns.below;
  const Words facing_bit = hn::Set(words, down ? 1 : 1 << (band_rows - 1));
  const Words top = hn::Set(words, from * band_rows);
  const Words last_row = hn::Set(words, height - 1);

  for (int x = begin; x < end; x += hn::Lanes(words)) {
    const auto inside = hn::TestBit(hn::Load(words, columns.bits.row(to) + x), facing_bit);
    const Words other =
        hn::Xor(hn::Load(words, columns.bits.row(from) + x), hn::VecFromMask(words, inside));
    const Words row =
        hn::Min(hn::Add(top, down ? highest_bit(other) : lowest_bit(other)), last_row);
    hn::Store(
        hn::IfThenElse(hn::Eq(other, hn::Zero(words)), hn::Load(words, told.row(from) + x), row),
        words, told.row(to) + x);
  }
}

void summarise_columns(const TransformTask& task, int begin, int end, const Columns& columns) {
  const int height = task.mask.height;
  const int count = bands_in(height);
  const int padded_end = (end + slack - 1) / slack * slack;
  std::fill(columns.above.row(0) + begin, columns.above.row(0) + padded_end, no_row);
  std::fill(columns.below.row(count - 1) + begin, columns.below.row(count - 1) + padded_end,
            no_row);

  for (int band = 0; band < count; ++band) {
    pack_band(task.mask, band, begin, end, columns.bits.row(band));
  }
  // Where columns wrap, a second lap brings round what lies beyond the border.
  const int steps = wraps(task.settings.wrap, Wrap::y) ? 2 * count : count;
  for (int step = 1; step < steps; ++step) {
    hand_on<Direction::down>(columns, height, (step - 1) % count, step % count, begin, padded_end);
  }
  for (int step = steps - 1; step > 0; --step) {
    hand_on<Direction::up>(columns, height, step % count, (step - 1) % count, begin, padded_end);
  }
}

} // namespace
} // namespace fieldbake::bands::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake::bands {

HWY_EXPORT(summarise_columns);

void summarise_columns(const TransformTask& task, int begin, int end, const Columns& columns) {
  HWY_DYNAMIC_DISPATCH(summarise_columns)(task, begin, end, columns);
}

} // namespace fieldbake::bands
#endif
