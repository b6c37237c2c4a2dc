#include "vulkan/descriptor_sets.h"

namespace fieldbake::vulkan {

VkDescriptorSet DescriptorSets::binding(std::span<const Slice> slices) {
  assert(slices.size() <= max_bindings);
  Key key{};
  for (std::size_t i = 0; i < slices.size(); ++i) {
    key[i] = {slices[i].buffer, slices[i].offset, slices[i].size};
  }
  if (const auto known = sets_.find(key); known != sets_.end()) {
    return known->second;
  }

  VkDescriptorSet set = allocate();
  std::array<VkDescriptorBufferInfo, max_bindings> buffers{};
  std::array<VkWriteDescriptorSet, max_bindings> writes{};
  for (std::uint32_t i = 0; i < slices.size(); ++i) {
    buffers[i] = {slices[i].buffer, slices[i].offset, slices[i].size};
    writes[i] = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                 .dstSet = set,
                 .dstBinding = i,
                 .descriptorCount = 1,
                 .descriptorType = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
                 .pBufferInfo = &buffers[i]};
  }
  gpu_->vkUpdateDescriptorSets(gpu_, static_cast<std::uint32_t>(slices.size()), writes.data(), 0,
                               nullptr);
  sets_.emplace(key, set);
  return set;
}

VkDescriptorSet DescriptorSets::allocate() {
  constexpr std::uint32_t sets_per_pool = 16;
  if (sets_.size() == pools_.size() * sets_per_pool) {
    const VkDescriptorPoolSize size{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
                                    sets_per_pool * max_bindings};
    pools_.push_back(
        gpu_.make(gpu_->vkCreateDescriptorPool, gpu_->vkDestroyDescriptorPool,
                  VkDescriptorPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                             .maxSets = sets_per_pool,
                                             .poolSizeCount = 1,
                                             .pPoolSizes = &size}));
  }
  const VkDescriptorSetAllocateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                         .descriptorPool = pools_.back(),
                                         .descriptorSetCount = 1,
                                         .pSetLayouts = &layout_};
  VkDescriptorSet set = VK_NULL_HANDLE;
  check(gpu_->vkAllocateDescriptorSets(gpu_, &info, &set), "binding buffers");
  return set;
}

} // namespace fieldbake::vulkan
