// Pixels that are not unit squares. Within a column the spacing does not change which target is
// nearest, so only the pass along the rows needs real costs.

#include "transform/algorithms.h"
#include "transform/lines.h"
#include "transform/parabolas.h"
#include "transform/scratch.h"

namespace fieldbake {

void run_spaced(const TransformTask& task, Workspace& workspace) {
  const LineAxis across = x_axis(task.mask.width, task.settings);
  const LineAxis down = y_axis(task.mask.height, task.settings);
  const RealCosts costs(task.settings.metric);
  const AxisCosts vertical(costs, down);
  const ScratchGrid<std::uint16_t> scratch(workspace, across.length, down.length);
  const View<std::uint16_t> nearest_rows = scratch.view();

  for_each_target(task.product, [&](Target target) {
    find_nearest_rows(task, target, nearest_rows);
    transform_lines(
        task.settings.metric, across, down.length,
        [&](int x, int y) {
          return nearest_rows(x, y) == no_row ? no_cost : vertical.from(y)[nearest_rows(x, y)];
        },
        [&](int x, LineGroup rows, const Lines& lines) {
          const auto lengths = costs.lengths(lines.least(x));
          for (int i = 0, y = rows.first; i < rows.count; ++i, ++y) {
            if (is_measured(task.mask(x, y), task.product, target)) {
              const int column = lines.winner(x, i);
              store_nearest(task, x, y,
                            lengths[i] == infinity ? no_point
                                                   : point_at(column, nearest_rows(column, y)),
                            lengths[i]);
            }
          }
        });
  });
}

} // namespace fieldbake
