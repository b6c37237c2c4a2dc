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
  check_same_size(costs, out, "output");
  if (sources.data != nullptr) {
    check_same_size(costs, sources, "output of sources");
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
  with_threads(workspace.threads(), [&] {
    transform_lines(settings.metric, down, costs.width, starting_cost,
                    [&](int y, int x, double least, int row) {
                      column_least.view()(x, y) = least;
                      column_winners.view()(x, y) = row;
                    });
    transform_lines(settings.metric, across, costs.height, column_least.view(),
                    [&](int x, int y, double least, int column) {
                      out(x, y) = static_cast<float>(least);
                      if (sources.data != nullptr) {
                        sources(x, y) = least == no_cost
                                            ? no_point
                                            : point_at(column, column_winners.view()(column, y));
                      }
                    });
  });
}

} // namespace fieldbake
