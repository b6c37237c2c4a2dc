#pragma once

#include "vulkan/buffer_pool.h"
#include "vulkan/kernels.h"

#include <tuple>

namespace fieldbake::vulkan {

/// A set for each list of buffers that it is asked for. A set is written once and never changed,
/// so none is touched while the device uses it.
class DescriptorSets {
public:
  DescriptorSets(const Gpu& gpu, VkDescriptorSetLayout layout) : gpu_(gpu), layout_(layout) {}

  /// The slices are bindings 0, 1 and so on.
  VkDescriptorSet binding(std::span<const Slice> slices);

private:
  VkDescriptorSet allocate();

  using Key = std::array<std::tuple<VkBuffer, VkDeviceSize, VkDeviceSize>, max_bindings>;

  const Gpu& gpu_;
  VkDescriptorSetLayout layout_;
  std::vector<Handle<VkDescriptorPool>> pools_;
  std::map<Key, VkDescriptorSet> sets_;
};

} // namespace fieldbake::vulkan
