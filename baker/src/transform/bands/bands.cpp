#include "transform/bands/bands.h"

#include "core/parallel.h"
#include "transform/algorithms.h"
#include "transform/measure.h"
#include "transform/scratch.h"

#include <atomic>
#include <bit>
#include <optional>
#include <vector>

namespace fieldbake {
namespace bands {
namespace {

/// The first whole number from 1 to `last` for which a test, once true, stays true; or `last`.
template <class Test>
std::int32_t first_where(std::int32_t last, const Test& test) {
  std::int32_t low = 1;
  while (low < last) {
    const std::int32_t middle = low + (last - low) / 2;
    if (test(middle)) {
      last = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

Limits limits_of(const TransformTask& task) {
  const TransformSettings& settings = task.settings;
  const float inset = task.product == Product::signed_distance ? 0.5F : 0;
  Limits limits;
  limits.cost = first_where(offset_cost(settings.metric, longest_offset, 0), [&](int cost) {
    return cost_length(settings.metric, cost) - inset > settings.reach;
  });
  limits.side = first_where(longest_offset, [&](int side) {
    return offset_cost(settings.metric, side, 0) >= limits.cost;
  });
  limits.sight =
      wraps(settings.wrap, Wrap::x) ? std::min(limits.side, task.mask.width / 2) : limits.side;
  return limits;
}

/// One thread's pass over band after band, with its memory.
class Worker {
public:
  Worker(const TransformTask& task, const Limits& limits, Target target, Workspace& workspace)
      : width_(task.mask.width),
        margin_(sites_slack +
                (wraps(task.settings.wrap, Wrap::x) ? bands_in(limits.sight) * band_rows : 0)),
        scratch_(workspace, bytes_needed(task.product)), pass_{&task, limits, target} {
    pass_.candidates.x = take_columns(1);
    pass_.candidates.costs = take_columns(band_rows);
    if (task.product == Product::closest_points) {
      pass_.candidates.points = take_columns(band_rows);
    }
    sieve_ = {take_columns(1), take_columns(1), take_columns(1), take_reals(),
              take_reals(),    take_sites(),    take_sites()};
    pass_.borders = scratch_.take<Border>(bands_in(width_) + 1);
  }

  const Pass& pass() const { return pass_; }

  /// Steps 2 and 3. Returns false if the band's distances may not fit in 32-bit costs.
  bool prepare(const Columns& columns, int band) {
    pass_.top = band * band_rows;
    pass_.rows = std::min(band_rows, pass_.task->mask.height - pass_.top);
    pass_.bits = columns.bits.row(band);
    pass_.above = columns.above.row(band);
    pass_.below = columns.below.row(band);
    collect_candidates(pass_, sieve_);
    if (wraps(pass_.task->settings.wrap, Wrap::x)) {
      copy_across_seam();
    }
    if (may_overflow()) {
      return false;
    }
    search_borders(pass_);
    return true;
  }

  /// The band by marching parabolas, whose costs have 64 bits.
  void march() const {
    Envelope envelope;
    std::vector<std::uint16_t> nearest_rows(width_);
    for (int row = 0; row < pass_.rows; ++row) {
      for (int x = 0; x < width_; ++x) {
        nearest_rows[x] = nearest_row(x, row);
      }
      march_row(*pass_.task, pass_.target, pass_.top + row, nearest_rows, envelope);
    }
  }

private:
  std::size_t column_capacity() const { return width_ + 2 * margin_; }

  std::size_t bytes_needed(Product product) const {
    constexpr int narrow_arrays = 10; // the candidates' x, and the sieve
    const int wide_arrays = product == Product::closest_points ? 2 : 1;
    return (narrow_arrays + wide_arrays * band_rows) *
               Scratch::bytes_for<std::int32_t>(column_capacity()) +
           Scratch::bytes_for<Border>(bands_in(width_) + 1);
  }

  std::int32_t* take_columns(int values_each) {
    return scratch_.take<std::int32_t>(column_capacity() * values_each) + margin_ * values_each;
  }

  float* take_reals() { return scratch_.take<float>(column_capacity()) + sites_slack; }
  Sites take_sites() { return {0, take_reals(), take_reals()}; }

  /// Repeats the candidates near each end beyond the other. A target further beyond the seam than
  /// the seam's own nearest one cannot win on this side.
  void copy_across_seam() {
    Candidates& list = pass_.candidates;
    const int last_border = bands_in(width_);
    const int reach = std::min(
        {farthest_at(pass_, 0), farthest_at(pass_, last_border) + band_rows, pass_.limits.sight});
    const auto copy = [&](int from, int count, int to, int shift) {
      std::transform(list.x + from, list.x + from + count, list.x + to,
                     [shift](int x) { return x + shift; });
      for (std::int32_t* values : {list.costs, list.points}) {
        if (values != nullptr) {
          std::copy_n(values + from * band_rows, count * band_rows, values + to * band_rows);
        }
      }
    };
    const int count = list.end;
    const auto first_from = [&](int x) {
      return static_cast<int>(std::lower_bound(list.x, list.x + list.end, x) - list.x);
    };
    const int heads = first_from(reach + 1);
    const int tails = count - first_from(width_ - reach);
    copy(count - tails, tails, -tails, -width_);
    copy(0, heads, count, width_);
    list.begin = -tails;
    list.end = count + heads;
    pass_.borders[last_border].next = first_from(last_border * band_rows);
  }

  bool may_overflow() const {
    if (pass_.limits.side < longest_offset || width_ + pass_.task->mask.height < longest_offset) {
      return false;
    }
    constexpr int tiles_apart = 256; // distance grows by at most a pixel for each pixel of x
    for (int border = 0; border < bands_in(width_); border += tiles_apart) {
      if (farthest_at(pass_, border) + tiles_apart * band_rows >= longest_offset) {
        return true;
      }
    }
    return false;
  }

  std::uint16_t nearest_row(int x, int row) const {
    const unsigned targets = (pass_.bits[x] ^ ~pass_.solid()) & ((1U << pass_.rows) - 1);
    const unsigned upper = targets & ((2U << row) - 1);
    const unsigned lower = targets >> row;
    const int y = pass_.top + row;
    const int above =
        upper != 0 ? pass_.top + static_cast<int>(std::bit_width(upper)) - 1 : pass_.above[x];
    const int below = lower != 0 ? y + std::countr_zero(lower) : pass_.below[x];
    return nearer_row(y, above, below, pass_.task->mask.height);
  }

  int width_;
  int margin_; ///< Spare columns at each end of the arrays.
  Scratch scratch_;
  Pass pass_;
  Sieve sieve_;
};

void transform_band(const Columns& columns, int band, Worker& outer, Worker* inner) {
  const bool outer_fits = outer.prepare(columns, band);
  const bool inner_fits = inner == nullptr || inner->prepare(columns, band);
  if (outer_fits && inner_fits) {
    write_tiles(outer.pass(), inner != nullptr ? &inner->pass() : nullptr);
    return;
  }
  outer.march();
  if (inner != nullptr) {
    inner->march();
  }
}

} // namespace
} // namespace bands

void run_bands(const TransformTask& task, Workspace& workspace) {
  using namespace bands;
  const int width = task.mask.width;
  const int band_count = bands_in(task.mask.height);
  const int strips = (width + slack - 1) / slack;

  const std::ptrdiff_t stride = (strips + 1) * slack;
  const std::size_t entries = stride * band_count + slack;
  Scratch scratch(workspace, 3 * Scratch::bytes_for<std::uint16_t>(entries));
  const auto take_view = [&] {
    return View<std::uint16_t>{scratch.take<std::uint16_t>(entries) + slack, width, band_count,
                               stride};
  };
  const Columns columns{take_view(), take_view(), take_view()};

  // Small images are not worth waking a thread for.
  constexpr std::int64_t pixels_per_thread = 1 << 16;
  const auto threads = static_cast<int>(std::clamp<std::int64_t>(
      std::int64_t{width} * task.mask.height / pixels_per_thread, 1, thread_count()));

  parallel_for(strips, (strips + threads - 1) / threads, [&](int begin, int end) {
    summarise_columns(task, begin * slack, std::min(width, end * slack), columns);
  });

  const Limits limits = limits_of(task);
  std::atomic<int> next_band = 0;
  parallel_for(threads, 1, [&](int /*begin*/, int /*end*/) {
    Worker outer(task, limits, Target::inside, workspace);
    std::optional<Worker> inner;
    if (task.product == Product::signed_distance) {
      inner.emplace(task, limits, Target::outside, workspace);
    }
    for (int band = next_band++; band < band_count; band = next_band++) {
      transform_band(columns, band, outer, inner ? &*inner : nullptr);
    }
  });
}

} // namespace fieldbake
