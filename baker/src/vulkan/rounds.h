#pragma once

#include "vulkan/planes.h"

#include <limits>

namespace fieldbake::vulkan {

/// A kernel built on shaders/compute/worklist.glsl.
struct RoundKernel {
  VkPipeline pipeline = VK_NULL_HANDLE;
  int block_side = 0; ///< Pixels.
  int halo = 0;       ///< The rows that it reads above and below its block.
  int parameter = 0;  ///< Its own, if it has one.
  int max_rounds = std::numeric_limits<int>::max();
};

/// Runs the kernel over the planes until a round changes nothing, and returns the rounds it took.
int run_until_still(Search& search, Planes& planes, const RoundKernel& kernel);

/// Repairs nearly all the errors of an approximate algorithm.
void mend(Search& search, Planes& planes);

} // namespace fieldbake::vulkan
