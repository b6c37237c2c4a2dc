#include "transform/checks.h"

#include "transform/lp_norm.h"
#include "transform/names.h"

#include <algorithm>

namespace fieldbake {

void check_settings(const TransformSettings& settings) {
  if (!(settings.reach > 0)) {
    fail(ErrorKind::usage, "the reach is {}; it must be above 0", settings.reach);
  }
  if (static_cast<int>(settings.metric) > max_lp_power) {
    fail(ErrorKind::usage, "the metric {} is past l{}; use chessboard, which is nearly the same",
         metric_name(settings.metric), max_lp_power);
  }
  for (const float spacing : {settings.spacing.x, settings.spacing.y, settings.spacing.z}) {
    if (!(spacing >= min_spacing && spacing <= max_spacing)) {
      fail(ErrorKind::usage, "a spacing is {}; it must be from {} to {}", spacing, min_spacing,
           max_spacing);
    }
  }
  const bool on_device = settings.device != nullptr;
  if (settings.algorithm != Algorithm::automatic &&
      runs_on_device(settings.algorithm) != on_device) {
    fail(ErrorKind::usage, "{} runs only on {}", name_of(settings.algorithm, algorithm_names),
         on_device ? "the CPU; give no device" : "Vulkan; give a device");
  }
  if (!has_unit_pixels(settings)) {
    check_automatic_on_cpu(settings, "a spacing other than 1");
  }
  if (settings.obstacles.data != nullptr && settings.algorithm != Algorithm::bfs) {
    fail(ErrorKind::usage, "only the algorithm bfs goes round obstacles");
  }
}

void check_volume_dimensions(std::int64_t width, std::int64_t height, std::int64_t depth) {
  if (std::min({width, height, depth}) <= 0) {
    fail(ErrorKind::input, "a size of {} x {} x {} holds no voxels", width, height, depth);
  }
  if (std::max({width, height, depth}) > max_side || width * height * depth > max_pixels) {
    fail(ErrorKind::input,
         "{} x {} x {} is past the limit of {} voxels a side and 2^30 in all; use a smaller volume",
         width, height, depth, max_side);
  }
}

void check_automatic_on_cpu(const TransformSettings& settings, std::string_view transform) {
  if (settings.algorithm != Algorithm::automatic || settings.device != nullptr) {
    fail(ErrorKind::usage, "{} needs the algorithm auto and the CPU back end", transform);
  }
}

} // namespace fieldbake
