#pragma once

#include "vulkan/instance.h"

#include <cstddef>
#include <span>

namespace fieldbake::vulkan {

struct GpuSettings {
  VkQueueFlags queue = VK_QUEUE_COMPUTE_BIT; ///< What the queue must be able to do.
  std::vector<const char*> extensions;
  VkPhysicalDeviceFeatures features{};
};

enum class MemoryUse : std::uint8_t {
  device,   ///< For the device alone.
  upload,   ///< Mapped and coherent, for the host to write.
  download, ///< Mapped and coherent, for the host to read: cached if that is on offer.
};

struct GpuBuffer {
  Handle<VkDeviceMemory> memory;
  Handle<VkBuffer> handle;
  VkDeviceSize size = 0;
  std::byte* mapped = nullptr; ///< Null for `MemoryUse::device`.
};

/// A logical device with one queue. It must outlive what it makes, and its `Instance` must
/// outlive it.
class Gpu {
public:
  Gpu(const Instance& instance, Adapter adapter, const GpuSettings& settings = {});
  Gpu(const Gpu&) = delete;
  Gpu& operator=(const Gpu&) = delete;

  operator VkDevice() const { return device_; }

  /// This device's functions: `gpu->vkCmdDispatch(...)`.
  const VolkDeviceTable* operator->() const { return &functions_; }

  const Adapter& adapter() const { return adapter_; }
  VkQueue queue() const { return queue_; }
  std::uint32_t queue_family() const { return queue_family_; }

  /// Any object with the usual pair of functions:
  /// `gpu.make(gpu->vkCreateFence, gpu->vkDestroyFence, info)`.
  template <class T, class Info, class Destroy>
  Handle<T> make(VkResult(VKAPI_PTR* create)(VkDevice, const Info*, const VkAllocationCallbacks*,
                                             T*),
                 Destroy destroy, const Info& info) const {
    T object = VK_NULL_HANDLE;
    check(create(device_, &info, nullptr, &object), "setting up");
    return own(object, destroy);
  }

  /// Takes over an object that was made some other way.
  template <class T, class Destroy>
  Handle<T> own(T object, Destroy destroy) const {
    return {object, [this, destroy](T owned) { destroy(device_, owned, nullptr); }};
  }

  Handle<VkDeviceMemory> allocate(const VkMemoryRequirements& needs, MemoryUse use) const;
  GpuBuffer make_buffer(VkDeviceSize size, VkBufferUsageFlags usage, MemoryUse use) const;
  Handle<VkShaderModule> make_shader(std::span<const std::uint32_t> spirv) const;

private:
  Adapter adapter_;
  std::uint32_t queue_family_;
  VolkDeviceTable functions_{};
  Handle<VkDevice> device_;
  VkQueue queue_ = VK_NULL_HANDLE;
};

} // namespace fieldbake::vulkan
