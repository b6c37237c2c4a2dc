// The host turns a device's points into distances, because a device's square root is not correctly
// rounded.
#pragma once

#include "transform/task.h"

namespace fieldbake::vulkan {

/// Writes row `y` of the task's output from each pixel's nearest `target`, as `x | y << 16`.
void store_row(const TransformTask& task, Target target, int y, const std::uint32_t* points);

} // namespace fieldbake::vulkan
