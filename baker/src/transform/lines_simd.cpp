// The kernel of lines.h. As in the bands, winners never move left, so a line is bisected: each
// position needs only the sites between the winners on either side of it. A vector's lanes are
// different lines, which share the widest of their ranges.

#include "transform/lines.h"

#include <array>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "transform/lines_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fieldbake::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Reals = hn::Vec<hn::CappedTag<double, Lines::count>>;
constexpr hn::CappedTag<double, Lines::count> reals;
constexpr int lanes = hn::MaxLanes(reals);

/// The first and last of the sites that may win.
struct SiteRange {
  int first;
  int last;
};

template <bool Adds>
class LineSolver {
public:
  explicit LineSolver(const Lines::Arrays& arrays) : arrays_(arrays) {}

  /// Solves the positions from `begin`, a multiple of `Lines::run`, to `end`.
  void bisect(int begin, int end, SiteRange range) const {
    while (end - begin > Lines::run) {
      const int middle = begin + ((end - begin) / Lines::run + 1) / 2 * Lines::run;
      const SiteRange winners = range.last - range.first < 3 ? range : winners_at(middle, range);
      bisect(begin, middle, {range.first, winners.last});
      begin = middle;
      range.first = winners.first;
    }
    for (int line = 0; line < Lines::count; line += lanes) {
      try_sites(begin, line, range, std::make_integer_sequence<int, Lines::run>());
    }
  }

private:
  /// A line with no site in sight of a position has none that wins on both sides of it, so there
  /// the position itself can stand for the winner.
  template <int... Step>
  HWY_INLINE void try_sites(int position, int line, SiteRange range,
                            std::integer_sequence<int, Step...> /*steps*/) const {
    const Lines::Arrays arrays = arrays_;
    std::array<Reals, sizeof...(Step)> least{(static_cast<void>(Step), hn::Set(reals, no_cost))...};
    std::array<Reals, sizeof...(Step)> winners{hn::Set(reals, position + Step)...};
    Reals index = hn::Set(reals, range.first);
    for (int site = range.first; site <= range.last; ++site) {
      const Reals start =
          hn::LoadU(reals, arrays.sites + unwrap(site, arrays.length) * Lines::count + line);
      const auto try_at = [&](int step) HWY_ATTR {
        const Reals across = hn::Set(reals, arrays.offsets[position + step - site]);
        const Reals cost = Adds ? hn::Add(start, across) : hn::Max(start, across);
        winners[step] = hn::IfThenElse(hn::Lt(cost, least[step]), index, winners[step]);
        least[step] = hn::Min(cost, least[step]);
      };
      (try_at(Step), ...);
      index = hn::Add(index, hn::Set(reals, 1));
    }
    const int first = position * Lines::count + line;
    (hn::StoreU(least[Step], reals, arrays.least + first + Step * Lines::count), ...);
    (hn::StoreU(winners[Step], reals, arrays.winners + first + Step * Lines::count), ...);
  }

  SiteRange winners_at(int position, SiteRange range) const {
    Reals lowest = hn::Set(reals, range.last);
    Reals highest = hn::Set(reals, range.first);
    for (int line = 0; line < Lines::count; line += lanes) {
      try_sites(position, line, range, std::integer_sequence<int, 0>());
      const Reals winners = hn::LoadU(reals, arrays_.winners + position * Lines::count + line);
      lowest = hn::Min(lowest, winners);
      highest = hn::Max(highest, winners);
    }
    return {std::max(range.first, static_cast<int>(hn::GetLane(hn::MinOfLanes(reals, lowest)))),
            std::min(range.last, static_cast<int>(hn::GetLane(hn::MaxOfLanes(reals, highest))))};
  }

  Lines::Arrays arrays_;
};

void solve_lines(const Lines::Arrays& arrays) {
  const SiteRange all_sites{-arrays.margin, arrays.length + arrays.margin - 1};
  if (arrays.metric == Metric::chessboard) {
    LineSolver<false>(arrays).bisect(0, arrays.length, all_sites);
  } else {
    LineSolver<true>(arrays).bisect(0, arrays.length, all_sites);
  }
}

} // namespace
} // namespace fieldbake::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake {

HWY_EXPORT(solve_lines);

void solve_lines(const Lines::Arrays& arrays) {
  HWY_DYNAMIC_DISPATCH(solve_lines)(arrays);
}

} // namespace fieldbake
#endif
