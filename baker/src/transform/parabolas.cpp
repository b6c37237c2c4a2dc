// Marching parabolas, plainly (see envelope.h): first the nearest target within each column, then
// along each row the lower envelope of the columns' distance curves.
//
// lP metrics follow the separable Voronoi map. Its `closest` predicate is
// `compare_lengths`, and bisecting it to find where one site overtakes another decides `hiddenBy`.

#include "transform/parabolas.h"

#include "core/parallel.h"
#include "transform/algorithms.h"
#include "transform/lp_norm.h"
#include "transform/measure.h"
#include "transform/scratch.h"

namespace fieldbake {
namespace {

/// A column, and how far above or below the current row its nearest target is.
struct Site {
  int x;
  int rise;
};

constexpr std::int64_t floor_divide(std::int64_t value, std::int64_t divisor) {
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}

/// The first x at which `right` is strictly nearer than `left`. Any value outside the row means
/// "from the start" or "never".
std::int64_t overtaking_pixel(Metric metric, Site left, Site right, int width) {
  switch (metric) {
  case Metric::euclidean: {
    const std::int64_t gap =
        offset_cost(metric, right.x, right.rise) - offset_cost(metric, left.x, left.rise);
    return floor_divide(gap, 2 * (right.x - left.x)) + 1;
  }
  case Metric::manhattan:
    if (right.rise - left.rise >= right.x - left.x) {
      return width;
    }
    if (left.rise - right.rise > right.x - left.x) {
      return 0;
    }
    return floor_divide(left.x + right.x + right.rise - left.rise, 2) + 1;
  case Metric::chessboard: {
    const std::int64_t middle = floor_divide(left.x + right.x, 2);
    return 1 + (right.rise < left.rise ? std::min<std::int64_t>(middle, right.x - left.rise)
                                       : std::max<std::int64_t>(middle, left.x + right.rise));
  }
  }
  int low = 0;
  for (int high = width; low < high;) {
    const int x = (low + high) / 2;
    if (std::is_lt(compare_lengths(metric, {right.x - x, right.rise}, {left.x - x, left.rise}))) {
      high = x;
    } else {
      low = x + 1;
    }
  }
  return low;
}

/// Two sweeps, down and up, over the columns from `begin` to `end`. Where columns wrap, each sweep
/// makes a first lap to learn what lies beyond the border.
void sweep_columns(const TransformTask& task, Target target, int begin, int end,
                   View<std::uint16_t> nearest_rows) {
  const int height = task.mask.height;
  const bool wrapping = wraps(task.settings.wrap, Wrap::y);
  const int steps = wrapping ? 2 * height : height;

  std::vector<std::uint16_t> latest(end - begin, no_row);
  for (int step = 0; step < steps; ++step) {
    const int y = step % height;
    for (int x = begin; x < end; ++x) {
      std::uint16_t& above = latest[x - begin];
      above = is_target(task.mask(x, y), target) ? y : above;
      nearest_rows(x, y) = above;
    }
  }

  std::fill(latest.begin(), latest.end(), no_row);
  for (int step = steps - 1; step >= 0; --step) {
    const int y = step % height;
    for (int x = begin; x < end; ++x) {
      std::uint16_t& below = latest[x - begin];
      below = is_target(task.mask(x, y), target) ? y : below;
      if (step < height) {
        nearest_rows(x, y) = nearer_row(y, nearest_rows(x, y), below, height);
      }
    }
  }
}

} // namespace

void find_nearest_rows(const TransformTask& task, Target target, View<std::uint16_t> nearest_rows) {
  parallel_for(task.mask.width, 512,
               [&](int begin, int end) { sweep_columns(task, target, begin, end, nearest_rows); });
}

void march_row(const TransformTask& task, Target target, int y,
               std::span<const std::uint16_t> nearest_rows, Envelope& envelope) {
  const int width = task.mask.width;
  const Metric metric = task.settings.metric;
  const bool wrapping = wraps(task.settings.wrap, Wrap::x);
  const auto site_at = [&](int x) {
    const int row = nearest_rows[unwrap(x, width)];
    return Site{
        x, std::abs(axis_offset(y, row, task.mask.height, wraps(task.settings.wrap, Wrap::y)))};
  };

  // A wrapping row sees half a lap of columns beyond each end, and no pixel looks further.
  const int margin = wrapping ? width / 2 : 0;
  const auto overtakes = [&](int left, int right) {
    const std::int64_t x = overtaking_pixel(metric, site_at(left), site_at(right), width);
    return wrapping ? std::min<std::int64_t>(x, left + margin + 1) : x;
  };
  envelope.reset(width);
  for (int x = -margin; x < width + margin; ++x) {
    if (nearest_rows[unwrap(x, width)] != no_row) {
      envelope.add(x, overtakes);
    }
  }

  if (envelope.empty()) {
    for (int x = 0; x < width; ++x) {
      store_nearest(task, x, y, no_point, infinity);
    }
  }
  envelope.march([&](int x, int site) {
    if (is_measured(task.mask(x, y), task.product, target)) {
      const int column = unwrap(site, width);
      store_nearest(task, x, y, point_at(column, nearest_rows[column]),
                    offset_length(metric, {site - x, site_at(site).rise}));
    }
  });
}

void run_parabolas(const TransformTask& task, Workspace& workspace) {
  const int width = task.mask.width;
  const int height = task.mask.height;
  const ScratchGrid<std::uint16_t> scratch(workspace, width, height);
  const View<std::uint16_t> nearest_rows = scratch.view();

  for_each_target(task.product, [&](Target target) {
    find_nearest_rows(task, target, nearest_rows);
    parallel_rows(width, height, [&](int begin, int end) {
      Envelope envelope;
      for (int y = begin; y < end; ++y) {
        march_row(task, target, y, std::span(nearest_rows.row(y), width), envelope);
      }
    });
  });
}

} // namespace fieldbake
