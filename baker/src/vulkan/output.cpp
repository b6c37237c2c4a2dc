// Beside a fast device these loops are most of a transform's time, so they are written for the
// compiler to vectorise: the metric and the product are settled outside them.

#include "vulkan/output.h"

#include "transform/measure.h"

#include <array>
#include <span>

namespace fieldbake::vulkan {
namespace {

/// The short way round an axis, for two pixels that are `offset` apart.
int gap_of(int offset, int period) {
  return std::min(std::abs(offset), period - std::abs(offset));
}

/// `cost_length` of `offset_cost`. Doubles hold the squares exactly, and vectorise where 64-bit
/// integers do not.
template <Metric Norm>
float length_of_gaps(int dx, int dy) {
  if constexpr (Norm == Metric::euclidean) {
    const double x = dx;
    const double y = dy;
    return std::sqrt(static_cast<float>(x * x + y * y));
  } else {
    return static_cast<float>(Norm == Metric::manhattan ? dx + dy : std::max(dx, dy));
  }
}

/// How far the pixels from (`left`, `y`) on are from their points.
template <Metric Norm>
void measure_run(const TransformTask& task, int left, int y, const std::uint32_t* points,
                 std::span<float> lengths) {
  constexpr std::uint32_t none = 0xFFFFFFFF;
  constexpr int endless = 2 * max_side; // a period whose other way round is never the shorter
  const int period_x = wraps(task.settings.wrap, Wrap::x) ? task.mask.width : endless;
  const int period_y = wraps(task.settings.wrap, Wrap::y) ? task.mask.height : endless;
  for (int i = 0; i < static_cast<int>(lengths.size()); ++i) {
    const int dx = gap_of(static_cast<int>(points[i] & 0xFFFF) - (left + i), period_x);
    const int dy = gap_of(static_cast<int>(points[i] >> 16) - y, period_y);
    lengths[i] = length_of_gaps<Norm>(dx, dy) + (points[i] == none ? infinity : 0.0F);
  }
}

/// The task is a copy, so that the compiler knows that the output does not overlap it.
template <Product Kind>
void store_run(TransformTask task, Target target, int left, int y, const std::uint32_t* points,
               std::span<const float> lengths) {
  task.product = Kind;
  const std::uint8_t* mask = task.mask.row(y) + left;
  for (int i = 0; i < static_cast<int>(lengths.size()); ++i) {
    if (is_measured(mask[i], Kind, target)) {
      store_nearest(task, left + i, y, point_at(points[i] & 0xFFFF, points[i] >> 16), lengths[i]);
    }
  }
}

} // namespace

void store_row(const TransformTask& task, Target target, int y, const std::uint32_t* points) {
  const Metric metric = task.settings.metric;
  const auto measure = metric == Metric::euclidean   ? measure_run<Metric::euclidean>
                       : metric == Metric::manhattan ? measure_run<Metric::manhattan>
                                                     : measure_run<Metric::chessboard>;
  const auto store = task.product == Product::closest_points ? store_run<Product::closest_points>
                     : task.product == Product::signed_distance
                         ? store_run<Product::signed_distance>
                         : store_run<Product::unsigned_distance>;
  constexpr int run = 1024;
  std::array<float, run> room;
  for (int left = 0; left < task.mask.width; left += run) {
    const std::span lengths = std::span(room).first(std::min(run, task.mask.width - left));
    measure(task, left, y, points + left, lengths);
    store(task, target, left, y, points + left, lengths);
  }
}

} // namespace fieldbake::vulkan
