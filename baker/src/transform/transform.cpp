#include <fieldbake/transform.h>

#include "core/parallel.h"
#include "transform/algorithms.h"
#include "transform/checks.h"

namespace fieldbake {

void run_on_cpu(const TransformTask& task, Workspace& workspace) {
  const TransformSettings& settings = task.settings;
  if (settings.algorithm == Algorithm::brute_force) {
    run_brute_force(task);
  } else if (settings.algorithm == Algorithm::chamfer) {
    run_chamfer(task, workspace);
  } else if (settings.algorithm == Algorithm::bfs) {
    run_bfs(task, workspace);
  } else if (!has_unit_pixels(settings)) {
    run_spaced(task, workspace);
  } else if (settings.algorithm == Algorithm::parabolas || settings.metric > Metric::euclidean) {
    run_parabolas(task, workspace);
  } else {
    run_bands(task, workspace);
  }
}

namespace {

void run_transform(const TransformTask& task, Workspace& workspace) {
  check_flat(task.mask, task.settings);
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

void unsigned_distance(View<const std::uint8_t> mask, View<float> out,
                       const TransformSettings& settings, Workspace& workspace) {
  check_same_size(mask, out, "output");
  run_transform({Product::unsigned_distance, mask, out, {}, settings}, workspace);
}

void signed_distance(View<const std::uint8_t> mask, View<float> out,
                     const TransformSettings& settings, Workspace& workspace) {
  check_same_size(mask, out, "output");
  run_transform({Product::signed_distance, mask, out, {}, settings}, workspace);
}

void closest_points(View<const std::uint8_t> mask, View<Point> out,
                    const TransformSettings& settings, Workspace& workspace) {
  check_same_size(mask, out, "output");
  run_transform({Product::closest_points, mask, {}, out, settings}, workspace);
}

} // namespace fieldbake
