// The transform of a sampled function: lines.h down the columns, then along the rows.

#include <fieldbake/transform.h>

#include "core/fail.h"
#include "transform/checks.h"
#include "transform/lines.h"
#include "transform/scratch.h"

namespace fieldbake {
namespace {

void check_least_costs(View<const float> costs, View<float> out, View<Point> sources,
                       const TransformSettings& settings) {
  check_flat(costs, settings);
  check_output(costs, out, "output");
  if (sources.data != nullptr) {
    check_output(costs, sources, "output of sources");
  }
  check_automatic_on_cpu(settings, "the transform of a sampled function");
  if (settings.reach != infinity) {
    fail(ErrorKind::usage, "the transform of a sampled function takes no reach");
  }
}

} // namespace

void least_costs(View<const float> costs, View<float> out, View<Point> sources,
                 const TransformSettings& settings, Workspace& workspace) {
  check_least_costs(costs, out, sources, settings);
  const LineAxis across = x_axis(costs.width, settings);
  const LineAxis down = y_axis(costs.height, settings);
  const ScratchGrid<double> column_least(workspace, costs.width, costs.height);
  const ScratchGrid<std::uint16_t> column_winners(workspace, costs.width, costs.height);

  const auto starting_cost = [&](int y, int x) {
    if (!(costs(x, y) > -infinity)) {
      fail(ErrorKind::input, "the cost at ({}, {}) is {}; use a number, or infinity for no seed", x,
           y, costs(x, y));
    }
    return costs(x, y);
  };
  const auto store_columns = [&](int y, LineGroup columns, const Lines& lines) {
    for (int i = 0; i < columns.count; ++i) {
      column_least.view()(columns.first + i, y) = lines.least(y)[i];
      column_winners.view()(columns.first + i, y) = lines.winner(y, i);
    }
  };
  const auto store_rows = [&](int x, LineGroup rows, const Lines& lines) {
    for (int i = 0, y = rows.first; i < rows.count; ++i, ++y) {
      const double least = lines.least(x)[i];
      out(x, y) = static_cast<float>(least);
      if (sources.data != nullptr) {
        const int column = lines.winner(x, i);
        sources(x, y) =
            least == no_cost ? no_point : point_at(column, column_winners.view()(column, y));
      }
    }
  };
  with_threads(workspace.threads(), [&] {
    transform_lines(settings.metric, down, costs.width, starting_cost, store_columns);
    transform_lines(settings.metric, across, costs.height, column_least.view(), store_rows);
  });
}

} // namespace fieldbake
