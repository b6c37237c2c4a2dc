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
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "transform/bands/prune_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "transform/bands/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace fieldbake::bands::HWY_NAMESPACE {
namespace {

/// How many places away each round takes the pair from. Near pairs thin out ragged edges; far ones
/// remove stretches of a smooth edge that something nearer hides.
constexpr std::array pair_distances{1, 4, 1, 16, 2, 64, 8, 1, 32, 4, 1};
static_assert(std::ranges::max(pair_distances) + band_rows <= sites_slack);

/// One round. The sites at the two ends stand in for those beyond them.
void drop_hidden(const Sites& from, int distance, Sites& to) {
  for (float* values : {from.x, from.cost}) {
    const Floats first = hn::Set(floats, values[0]);
    const Floats last = hn::Set(floats, values[from.count - 1]);
    for (int i = 0; i < distance + lanes; i += lanes) {
      hn::StoreU(first, floats, values - lanes - i);
      hn::StoreU(last, floats, values + from.count + i);
    }
  }

  // Every term is positive, so rounding errs by a few parts in 2^24. Sites that close are kept.
  const Floats margin = hn::Set(floats, 1 - 0x1p-20F);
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

void prune_sites(Sites& sites, Sites& spare) {
  for (const int distance : pair_distances) {
    if (sites.count > 2 * distance) {
      drop_hidden(sites, distance, spare);
      std::swap(sites, spare);
    }
  }
}

} // namespace
} // namespace fieldbake::bands::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake::bands {

HWY_EXPORT(prune_sites);

void prune_sites(Sites& sites, Sites& spare) {
  HWY_DYNAMIC_DISPATCH(prune_sites)(sites, spare);
}

} // namespace fieldbake::bands
#endif
