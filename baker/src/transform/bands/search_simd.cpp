// Step 3 of bands.h. A vector's lanes are the band's rows.

#include "transform/bands/bands.h"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "transform/bands/search_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "transform/bands/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace fieldbake::bands::HWY_NAMESPACE {
namespace {

/// Between borders that leave no more candidates than this, trying them all beats searching.
constexpr int few_candidates = 4;

template <Metric M>
class Search {
public:
  explicit Search(const Pass& pass)
      : list_(pass.candidates), borders_(pass.borders), limits_(pass.limits), bits_(pass.bits),
        solid_(pass.solid()), width_(pass.task->mask.width) {}

  int farthest_at(int border) const {
    int farthest = 0;
    for (int row = 0; row < band_rows && !is_solid(border); row += lanes) {
      farthest = std::max(farthest, longest(scan(border, row, list_.begin, list_.end).cost));
    }
    return farthest;
  }

  void run() const {
    const int last = bands_in(width_);
    settle(0, list_.begin, list_.end);
    settle(last, borders_[0].begin, list_.end);
    bisect(0, last);
  }

private:
  struct Winners {
    Ints cost;
    Ints index; ///< The border's `next` in a row with nothing in reach.
  };

  bool is_solid(int border) const {
    return border * band_rows < width_ && bits_[border * band_rows] == solid_;
  }

  /// The length of the costliest lane, rounded up.
  static int longest(Ints costs) {
    const std::int32_t cost = hn::GetLane(hn::MaxOfLanes(ints, costs));
    return M == Metric::euclidean ? static_cast<int>(std::sqrt(static_cast<float>(cost))) + 1
                                  : cost;
  }

  HWY_INLINE Ints cost_of(int candidate, int x, int row) const {
    const int offset = std::abs(list_.x[candidate] - x);
    const int across = offset > limits_.sight ? limits_.side : offset;
    return total_cost<M>(all(M == Metric::euclidean ? across * across : across),
                         hn::Load(ints, list_.costs + candidate * band_rows + row));
  }

  /// The leftmost winners at a border among the candidates from `begin` to `end`.
  HWY_INLINE Winners scan(int border, int row, int begin, int end) const {
    const int x = border * band_rows;
    const int next = borders_[border].next;
    Winners best{all(limits_.cost), all(next)};

    // The candidate beside the border bounds how far off a winner can be, in columns and so in
    // candidates too.
    if (end - begin > 2 * band_rows) {
      const int bound = longest(hn::Min(best.cost, cost_of(std::min(next, list_.end - 1), x, row)));
      begin = std::max(begin, next - bound);
      end = std::min(end, next + bound + 1);
    }
    for (int i = begin; i < end; ++i) {
      const Ints cost = cost_of(i, x, row);
      best.index = hn::IfThenElse(hn::Lt(cost, best.cost), all(i), best.index);
      best.cost = hn::Min(cost, best.cost);
    }
    return best;
  }

  /// A row that is solid at the border, or has nothing in reach there, is cut in two by it: pixels
  /// on each side find their winners on that side.
  void settle(int index, int begin, int end) const {
    Border& border = borders_[index];
    if (is_solid(index)) {
      border.begin = border.next;
      border.end = std::min(border.next + 1, list_.end);
      return;
    }
    Ints lowest = all(list_.end);
    Ints highest = all(list_.begin);
    for (int row = 0; row < band_rows; row += lanes) {
      const Ints winners = scan(index, row, begin, end).index;
      lowest = hn::Min(lowest, winners);
      highest = hn::Max(highest, winners);
    }
    border.begin = hn::GetLane(hn::MinOfLanes(ints, lowest));
    border.end = std::min(hn::GetLane(hn::MaxOfLanes(ints, highest)) + 1, list_.end);
  }

  void bisect(int left, int right) const {
    while (right - left > 1) {
      const int begin = borders_[left].begin;
      const int end = borders_[right].end;
      if (end - begin <= few_candidates) {
        for (int border = left + 1; border < right; ++border) {
          borders_[border].begin = begin;
          borders_[border].end = end;
        }
        return;
      }
      const int middle = (left + right) / 2;
      settle(middle, begin, end);
      bisect(left, middle);
      left = middle;
    }
  }

  Candidates list_;
  Border* borders_;
  Limits limits_;
  const std::uint16_t* bits_;
  std::uint16_t solid_;
  int width_;
};

int farthest_at(const Pass& pass, int border) {
  return with_metric(pass.task->settings.metric, [&](auto metric) HWY_ATTR {
    return Search<metric()>(pass).farthest_at(border);
  });
}

void search_borders(Pass& pass) {
  with_metric(pass.task->settings.metric,
              [&](auto metric) HWY_ATTR { Search<metric()>(pass).run(); });
}

} // namespace
} // namespace fieldbake::bands::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake::bands {

HWY_EXPORT(farthest_at);
HWY_EXPORT(search_borders);

int farthest_at(const Pass& pass, int border) {
  return HWY_DYNAMIC_DISPATCH(farthest_at)(pass, border);
}

void search_borders(Pass& pass) {
  HWY_DYNAMIC_DISPATCH(search_borders)(pass);
}

} // namespace fieldbake::bands
#endif
