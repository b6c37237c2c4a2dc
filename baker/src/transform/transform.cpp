#include <fieldbake/transform.h>

#include "core/fail.h"
#include "core/parallel.h"
#include "transform/algorithms.h"
#include "transform/lp_norm.h"
#include "transform/names.h"

namespace fieldbake {
namespace {

void check_transform(const TransformTask& task, int out_width, int out_height) {
  const TransformSettings& settings = task.settings;
  check_dimensions(ErrorKind::input, task.mask.width, task.mask.height);
  if (out_width != task.mask.width || out_height != task.mask.height) {
    fail(ErrorKind::usage, "the output is {} x {} but the mask is {} x {}; they must match",
         out_width, out_height, task.mask.width, task.mask.height);
  }
  if (!(settings.reach > 0)) {
    fail(ErrorKind::usage, "the reach is {}; it must be above 0", settings.reach);
  }
  if (wraps(settings.wrap, Wrap::z)) {
    fail(ErrorKind::usage, "an image has no z axis to wrap; use x, y or xy");
  }
  if (static_cast<int>(settings.metric) > max_lp_power) {
    fail(ErrorKind::usage, "the metric {} is past l{}; use chessboard, which is nearly the same",
         metric_name(settings.metric), max_lp_power);
  }
  const bool on_device = settings.device != nullptr;
  if (settings.algorithm != Algorithm::automatic &&
      runs_on_device(settings.algorithm) != on_device) {
    fail(ErrorKind::usage, "{} runs only on {}", name_of(settings.algorithm, algorithm_names),
         on_device ? "the CPU; give no device" : "Vulkan; give a device");
  }
}

void run_transform(const TransformTask& task, Workspace& workspace) {
  with_threads(workspace.threads(), [&] {
    if (task.settings.device != nullptr) {
      DeviceBackend::of(*task.settings.device).run(task);
    } else if (task.settings.algorithm == Algorithm::brute_force) {
      run_brute_force(task);
    } else if (task.settings.algorithm == Algorithm::automatic &&
               task.settings.metric <= Metric::euclidean) {
      run_bands(task, workspace);
    } else {
      run_parabolas(task, workspace);
    }
  });
}

} // namespace

void unsigned_distance(View<const std::uint8_t> mask, View<float> out,
                       const TransformSettings& settings, Workspace& workspace) {
  const TransformTask task{Product::unsigned_distance, mask, out, {}, settings};
  check_transform(task, out.width, out.height);
  run_transform(task, workspace);
}

void signed_distance(View<const std::uint8_t> mask, View<float> out,
                     const TransformSettings& settings, Workspace& workspace) {
  const TransformTask task{Product::signed_distance, mask, out, {}, settings};
  check_transform(task, out.width, out.height);
  run_transform(task, workspace);
}

void closest_points(View<const std::uint8_t> mask, View<Point> out,
                    const TransformSettings& settings, Workspace& workspace) {
  const TransformTask task{Product::closest_points, mask, {}, out, settings};
  check_transform(task, out.width, out.height);
  run_transform(task, workspace);
}

} // namespace fieldbake
