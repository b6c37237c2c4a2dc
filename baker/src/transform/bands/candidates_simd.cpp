// Step 2 of bands.h.

#include "transform/bands/bands.h"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "transform/bands/candidates_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "transform/bands/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace fieldbake::bands::HWY_NAMESPACE {
namespace {

// A vertical offset's key is twice its length, plus one if it points down. So the lowest key is
// the nearest target and, of two as near, the upper.

/// For each pattern of 8 rows from `first_row`, the key of the nearest of them from each of a
/// band's rows. With none it is 0xFF, which widens to the largest unsigned key.
constexpr auto key_table(int first_row) {
  std::array<std::array<std::uint8_t, band_rows>, 256> table{};
  for (int pattern = 0; pattern < 256; ++pattern) {
    for (int row = 0; row < band_rows; ++row) {
      int key = 0xFF;
      for (int bit = 0; bit < 8; ++bit) {
        const int dy = first_row + bit - row;
        const int own = dy > 0 ? 2 * dy + 1 : -2 * dy;
        key = (pattern >> bit & 1) != 0 && own < key ? own : key;
      }
      table[pattern][row] = key;
    }
  }
  return table;
}
alignas(64) constexpr auto upper_keys = key_table(0);
alignas(64) constexpr auto lower_keys = key_table(8);

/// Fills the sieve's `up` and `down`, and keeps the columns that have a target within reach.
/// Returns how many more of them are `distant` than `listed`.
int sift_columns(const Pass& pass, const Sieve sieve) {
  const int width = pass.task->mask.width;
  const Ints height = all(pass.task->mask.height);
  const Ints top = all(pass.top);
  const Ints rows = all(pass.rows);
  const Ints solid = all(pass.solid());
  const Ints side = all(pass.limits.side);
  const Ints nowhere = all(longest_offset + band_rows);
  const std::uint16_t* bits = pass.bits;
  const std::uint16_t* rows_above = pass.above;
  const std::uint16_t* rows_below = pass.below;

  int surplus = 0;
  for (int x = 0; x < width; x += lanes) {
    const Ints others = hn::Xor(load_widened(bits + x), solid);

    // Between two solid columns, a third is nearest only to itself, which the tiles see to.
    const Ints xs = counting_from(x);
    const Ints beside = hn::Or(hn::Xor(load_widened(bits + x - 1), solid),
                               hn::Xor(load_widened(bits + x + 1), solid));
    const IntMask buried = hn::And(hn::Eq(hn::Or(others, beside), all(0)),
                                   hn::And(hn::Gt(xs, all(0)), hn::Lt(xs, all(width - 1))));
    if (hn::AllTrue(ints, buried)) {
      hn::Store(all(0), ints, sieve.keep + x);
      continue;
    }

    const Ints above = load_widened(rows_above + x);
    const Ints below = load_widened(rows_below + x);

    // A row on the wrong side of the band lies beyond the seam.
    Ints up = hn::Sub(top, above);
    Ints down = hn::Sub(below, top);
    up = hn::Add(up, hn::IfThenZeroElse(hn::Gt(up, all(0)), height));
    down = hn::Add(down, hn::IfThenElseZero(hn::Lt(down, rows), height));
    up = hn::IfThenElse(hn::AndNot(hn::Eq(above, all(no_row)), hn::TestBit(others, all(1))), up,
                        nowhere);
    down = hn::IfThenElse(hn::AndNot(hn::Eq(below, all(no_row)), hn::TestBit(others, all(0x8000))),
                          down, nowhere);
    hn::Store(up, ints, sieve.up + x);
    hn::Store(down, ints, sieve.down + x);

    const IntMask real = hn::AndNot(buried, hn::Lt(xs, all(width)));
    const IntMask within = hn::And(real, hn::Lt(others, all(0xFFFF)));
    const IntMask distant =
        hn::AndNot(within, hn::And(real, hn::Lt(hn::Min(up, hn::Sub(down, rows)), side)));
    hn::Store(hn::IfThenElse(within, all(Sieve::listed),
                             hn::IfThenElseZero(distant, all(Sieve::distant))),
              ints, sieve.keep + x);
    surplus += hn::CountTrue(ints, distant) - hn::CountTrue(ints, within);
  }
  return surplus;
}

/// The candidates are the columns whose `keep` is `least` or more.
void list_columns(Pass& pass, const std::int32_t* keep, int least) {
  const int width = pass.task->mask.width;
  std::int32_t* list = pass.candidates.x;
  Border* borders = pass.borders;
  int count = 0;
  for (int x = 0; x < width; x += lanes) {
    if (x % band_rows == 0) {
      borders[x / band_rows].next = count;
    }
    const IntMask kept = hn::Gt(hn::Load(ints, keep + x), all(least - 1));
    hn::StoreU(hn::Compress(counting_from(x), kept), ints, list + count);
    count += hn::CountTrue(ints, kept);
  }
  borders[bands_in(width)].next = count;
  pass.candidates.begin = 0;
  pass.candidates.end = count;
}

template <Metric M, bool WithPoints>
void fill_costs(const Pass& pass, const Sieve sieve) {
  constexpr hn::Rebind<std::uint8_t, IntTag> table_keys;
  constexpr hn::RebindToUnsigned<IntTag> keys;
  const Candidates list = pass.candidates;
  const std::uint16_t* bits = pass.bits;
  const unsigned flip = pass.solid() ^ 0xFFFFU;
  const Ints height = all(pass.task->mask.height);
  const Ints side = all(pass.limits.side);

  for (int row = 0; row < band_rows; row += lanes) {
    const Ints rows = hn::Min(counting_from(row), all(pass.rows - 1));
    const Ints ys = hn::Add(rows, all(pass.top));
    for (int i = 0; i < list.end; ++i) {
      const int x = list.x[i];
      const unsigned targets = bits[x] ^ flip;
      const auto within = hn::Min(hn::Load(table_keys, &upper_keys[targets & 0xFF][row]),
                                  hn::Load(table_keys, &lower_keys[targets >> 8][row]));
      const Ints widened =
          hn::PromoteTo(ints, hn::BitCast(hn::RebindToSigned<decltype(table_keys)>(), within));
      const Ints up = hn::Add(all(sieve.up[x]), rows);
      const Ints down = hn::Sub(all(sieve.down[x]), rows);
      const Ints beyond = hn::Min(hn::Add(up, up), hn::Add(hn::Add(down, down), all(1)));
      const Ints key =
          hn::BitCast(ints, hn::Min(hn::BitCast(keys, widened), hn::BitCast(keys, beyond)));
      const Ints rise = hn::Min(hn::ShiftRight<1>(key), side);
      hn::Store(axis_cost<M>(rise), ints, list.costs + i * band_rows + row);

      if constexpr (WithPoints) {
        Ints y = hn::IfThenElse(hn::TestBit(key, all(1)), hn::Add(ys, rise), hn::Sub(ys, rise));
        y = hn::IfThenElse(hn::Lt(y, height), y, hn::Sub(y, height));
        y = hn::IfThenElse(hn::Lt(y, all(0)), hn::Add(y, height), y);
        hn::Store(hn::Or(hn::ShiftLeft<16>(y), all(x)), ints, list.points + i * band_rows + row);
      }
    }
  }
}

void collect_candidates(Pass& pass, Sieve& sieve) {
  const bool mostly_distant = sift_columns(pass, sieve) > 2 * band_rows;
  const bool pruning = mostly_distant && pass.task->settings.metric == Metric::euclidean;
  if (pruning) {
    bands::prune_columns(pass, sieve);
  }
  list_columns(pass, sieve.keep, pruning ? Sieve::listed : Sieve::distant);
  with_metric(pass.task->settings.metric, [&](auto metric) HWY_ATTR {
    if (pass.candidates.points != nullptr) {
      fill_costs<metric(), true>(pass, sieve);
    } else {
      fill_costs<metric(), false>(pass, sieve);
    }
  });
}

} // namespace
} // namespace fieldbake::bands::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake::bands {

HWY_EXPORT(collect_candidates);

void collect_candidates(Pass& pass, Sieve& sieve) {
  HWY_DYNAMIC_DISPATCH(collect_candidates)(pass, sieve);
}

} // namespace fieldbake::bands
#endif
