#include <fieldbake/transform.h>

#include "core/parallel.h"
#include "transform/algorithms.h"
#include "transform/checks.h"
#include "transform/lp_norm.h"

namespace fieldbake {

namespace {

/// Whether doubles hold every sum of an lP metric's powers exactly.
bool fits_doubles(const TransformTask& task) {
  const int power = static_cast<int>(task.settings.metric);
  return raised(task.mask.width, power) + raised(task.mask.height, power) < 0x1p53;
}

void run_automatic(const TransformTask& task, Workspace& workspace) {
  if (has_unit_pixels(task.settings) && task.settings.metric <= Metric::euclidean) {
    run_bands(task, workspace);
  } else if (!has_unit_pixels(task.settings) || fits_doubles(task)) {
    run_spaced(task, workspace);
  } else {
    run_parabolas(task, workspace);
  }
}

void run_transform(const TransformTask& task, Workspace& workspace) {
  check_flat(task.mask, task.settings);
  if (task.product == Product::closest_points) {
    check_output(task.mask, task.points, "output");
  } else {
    check_output(task.mask, task.distances, "output");
  }
  if (task.settings.obstacles.data != nullptr) {
    check_same_size(task.mask, task.settings.obstacles, "mask of obstacles");
  }
  with_threads(workspace.threads(), [&] {
    if (task.settings.device != nullptr) {
      DeviceBackend::of(*task.settings.device).run(task);
    } else {
      run_on_cpu(task, workspace);
    }
  });
}

} // namespace

void run_on_cpu(const TransformTask& task, Workspace& workspace) {
  switch (task.settings.algorithm) {
  case Algorithm::brute_force:
    return run_brute_force(task);
  case Algorithm::chamfer:
    return run_chamfer(task, workspace);
  case Algorithm::bfs:
    return run_bfs(task, workspace);
  case Algorithm::parabolas:
    return run_parabolas(task, workspace);
  default:
    return run_automatic(task, workspace);
  }
}

void unsigned_distance(View<const std::uint8_t> mask, View<float> out,
                       const TransformSettings& settings, Workspace& workspace) {
  run_transform({Product::unsigned_distance, mask, out, {}, settings}, workspace);
}

void signed_distance(View<const std::uint8_t> mask, View<float> out,
                     const TransformSettings& settings, Workspace& workspace) {
  run_transform({Product::signed_distance, mask, out, {}, settings}, workspace);
}

void closest_points(View<const std::uint8_t> mask, View<Point> out,
                    const TransformSettings& settings, Workspace& workspace) {
  run_transform({Product::closest_points, mask, {}, out, settings}, workspace);
}

} // namespace fieldbake
