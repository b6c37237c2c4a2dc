// Part of step 2 of bands.h: finds the few columns whose targets outside a band can matter in it.
//
// A Voronoi cell is convex and holds its own site. So a target above the band can be nearest to
// one of its pixels only if its cell crosses the band's top row, and the same holds below. On one
// row that is a lower envelope, and a site is off it if any two others hide it. Each round here
// tests every site against one pair, and packs the survivors together for the next. Sites that
// slip through only cost time.

#include "transform/bands/bands.h"

#include <algorithm>
#include <array>
#include <limits>
#include <span>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "transform/bands/prune_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "transform/bands/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace fieldbake::bands::HWY_NAMESPACE {
namespace {

/// How many columns away the first round takes its pairs from.
constexpr std::array column_distances{1, 4, 16, 64};
static_assert(std::ranges::max(column_distances) + band_rows <= sites_slack);

/// How many places away each later round takes the pair from. Near pairs thin out ragged edges; far
/// ones remove stretches of a smooth edge that something nearer hides.
constexpr std::array pair_distances{4, 1, 32, 8, 2, 64, 1};
static_assert(std::ranges::max(pair_distances) + band_rows <= sites_slack);

/// Every term is positive, so rounding errs by a few parts in 2^24. Sites that close are kept.
constexpr float rounding_margin = 1 - 0x1p-20F;

/// Fills the sieve's `top` and `bottom`, and their spare entries.
void measure_rows(const Pass& pass, const Sieve sieve) {
  const int width = pass.task->mask.width;
  const std::uint16_t* bits = pass.bits;
  const Ints empty = all(pass.solid() ^ 0xFFFF);
  const Ints last_row = all(pass.rows - 1);
  for (int x = 0; x < width; x += lanes) {
    // A target within the band counts as if on its far row: that can only hide less.
    const IntMask distant = hn::Eq(load_widened(bits + x), empty);
    const Ints up = hn::Load(ints, sieve.up + x);
    const Ints down = hn::Load(ints, sieve.down + x);
    const auto store = [&](Ints rise, float* costs) HWY_ATTR {
      const Floats length = hn::ConvertTo(floats, hn::IfThenElse(distant, rise, last_row));
      hn::Store(hn::Mul(length, length), floats, costs + x);
    };
    store(hn::Min(up, down), sieve.top);
    store(hn::Min(hn::Add(up, last_row), hn::Sub(down, last_row)), sieve.bottom);
  }
  for (float* costs : {sieve.top, sieve.bottom}) {
    std::fill_n(costs - sites_slack, sites_slack, std::numeric_limits<float>::infinity());
    std::fill_n(costs + width, sites_slack, std::numeric_limits<float>::infinity());
  }
}

/// The first round. While every column is in its place, a pair costs only two loads and a sum.
HWY_INLINE int add_unhidden(const float* costs, int x, IntMask kept, const Sites& sites,
                            int count) {
  const Floats cost = hn::Load(floats, costs + x);
  Floats rivals = hn::Set(floats, std::numeric_limits<float>::infinity());
  for (const int distance : column_distances) {
    const Floats pair =
        hn::Add(hn::LoadU(floats, costs + x - distance), hn::LoadU(floats, costs + x + distance));
    rivals = hn::Min(rivals, hn::Add(pair, hn::Set(floats, 2.0F * distance * distance)));
  }
  const auto unhidden =
      hn::And(hn::RebindMask(floats, kept),
              hn::Le(hn::Mul(cost, hn::Set(floats, 2 * rounding_margin)), rivals));
  hn::StoreU(hn::Compress(hn::ConvertTo(floats, counting_from(x)), unhidden), floats,
             sites.x + count);
  hn::StoreU(hn::Compress(cost, unhidden), floats, sites.cost + count);
  return count + hn::CountTrue(floats, unhidden);
}

/// A later round. The sites at the two ends stand in for those beyond them.
void drop_hidden(const Sites& from, int distance, Sites& to) {
  for (float* values : {from.x, from.cost}) {
    const Floats first = hn::Set(floats, values[0]);
    const Floats last = hn::Set(floats, values[from.count - 1]);
    for (int i = 0; i < distance + lanes; i += lanes) {
      hn::StoreU(first, floats, values - lanes - i);
      hn::StoreU(last, floats, values + from.count + i);
    }
  }

  const Floats margin = hn::Set(floats, rounding_margin);
  const Sites in = from;
  const Sites out = to;
  int count = 0;
  for (int i = 0; i < in.count; i += lanes) {
    const Floats x = hn::LoadU(floats, in.x + i);
    const Floats cost = hn::LoadU(floats, in.cost + i);
    const Floats left = hn::Sub(x, hn::LoadU(floats, in.x + i - distance));
    const Floats right = hn::Sub(hn::LoadU(floats, in.x + i + distance), x);
    const Floats span = hn::Add(left, right);
    const Floats rivals = hn::Add(hn::Add(hn::Mul(right, hn::LoadU(floats, in.cost + i - distance)),
                                          hn::Mul(left, hn::LoadU(floats, in.cost + i + distance))),
                                  hn::Mul(hn::Mul(left, right), span));
    const auto kept = hn::And(hn::Le(hn::Mul(hn::Mul(cost, margin), span), rivals),
                              hn::RebindMask(floats, hn::Lt(hn::Iota(ints, 0), all(in.count - i))));
    hn::StoreU(hn::Compress(x, kept), floats, out.x + count);
    hn::StoreU(hn::Compress(cost, kept), floats, out.cost + count);
    count += hn::CountTrue(floats, kept);
  }
  to.count = count;
}

void prune_columns(const Pass& pass, Sieve& sieve) {
  const int width = pass.task->mask.width;
  std::int32_t* keep = sieve.keep;
  measure_rows(pass, sieve);
  for (const float* costs : {sieve.top, sieve.bottom}) {
    const Sites sites = sieve.sites;
    int count = 0;
    for (int x = 0; x < width; x += lanes) {
      const IntMask kept = hn::Gt(hn::Load(ints, keep + x), all(0));
      if (!hn::AllFalse(ints, kept)) {
        count = add_unhidden(costs, x, kept, sites, count);
      }
    }
    sieve.sites.count = count;
    for (const int distance : pair_distances) {
      if (sieve.sites.count > 2 * distance) {
        drop_hidden(sieve.sites, distance, sieve.spare);
        std::swap(sieve.sites, sieve.spare);
      }
    }
    for (const float x : std::span(sieve.sites.x, sieve.sites.count)) {
      keep[static_cast<int>(x)] = Sieve::listed;
    }
  }
}

} // namespace
} // namespace fieldbake::bands::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake::bands {

HWY_EXPORT(prune_columns);

void prune_columns(const Pass& pass, Sieve& sieve) {
  HWY_DYNAMIC_DISPATCH(prune_columns)(pass, sieve);
}

} // namespace fieldbake::bands
#endif
