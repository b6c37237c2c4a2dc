#include "vulkan/backend.h"

#include "core/fail.h"
#include "transform/measure.h"
#include "transform/names.h"

namespace fieldbake::vulkan {
namespace {

Limits limits_of(const VkPhysicalDeviceLimits& limits, std::int64_t budget) {
  constexpr std::int64_t guaranteed_allocation = 1 << 30;
  return {
      .buffer_range = std::min<std::int64_t>(limits.maxStorageBufferRange, guaranteed_allocation),
      .groups = std::min(limits.maxComputeWorkGroupCount[0], limits.maxComputeWorkGroupCount[1]),
      .budget = budget};
}

} // namespace

Backend::Backend(const BackendSettings& settings)
    : instance_(settings.instance), gpu_(instance_, instance_.choose(settings.selector)),
      limits_(limits_of(gpu_.adapter().limits, settings.budget)), tiling_(settings.tiling),
      kernels_(gpu_), buffers_(gpu_) {}

void Backend::run(const TransformTask& task) {
  if (task.settings.metric > Metric::euclidean) {
    fail(ErrorKind::usage,
         "{} on Vulkan cannot measure with {}; use euclidean, manhattan or chessboard, or "
         "--backend cpu",
         name_of(task.settings.algorithm, algorithm_names), metric_name(task.settings.metric));
  }
  // Enough for `auto` at any size to allocate little again, and not much of a host's memory.
  constexpr VkDeviceSize bytes_to_keep = 256 << 20;
  const std::lock_guard lock(mutex_);
  statistics_ = {};
  try {
    for_each_target(task.product, [&](Target target) {
      buffers_.recall(VK_WHOLE_SIZE);
      search(task, target);
    });
  } catch (...) {
    buffers_.recall(0);
    throw;
  }
  buffers_.recall(bytes_to_keep);
}

void Backend::search(const TransformTask& task, Target target) {
  Stream stream(gpu_, kernels_, limits_.budget, statistics_);
  Search search(task, target, limits_, kernels_, buffers_, stream);
  switch (task.settings.algorithm) {
  case Algorithm::jump_flood:
    run_jump_flood(search);
    break;
  case Algorithm::min_erosion:
    run_min_erosion(search);
    break;
  case Algorithm::raster_tiles:
    run_raster_tiles(search, tiling_);
    break;
  default:
    assert(task.settings.algorithm == Algorithm::automatic);
    run_exact(search);
  }
  search.finish();
}

Statistics Backend::statistics() const {
  const std::lock_guard lock(mutex_);
  return statistics_;
}

} // namespace fieldbake::vulkan
