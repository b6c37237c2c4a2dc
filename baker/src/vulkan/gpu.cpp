#include "vulkan/gpu.h"

#include "core/fail.h"

namespace fieldbake::vulkan {
namespace {

std::uint32_t find_queue_family(const Adapter& adapter, VkQueueFlags needed) {
  for (std::uint32_t i = 0; i < adapter.queue_families.size(); ++i) {
    if ((adapter.queue_families[i].queueFlags & needed) == needed) {
      return i;
    }
  }
  fail(ErrorKind::device, "{} has no queue for this work; use another --device",
       adapter.summary.name);
}

} // namespace

Gpu::Gpu(const Instance& instance, Adapter adapter, const GpuSettings& settings)
    : adapter_(std::move(adapter)), queue_family_(find_queue_family(adapter_, settings.queue)) {
  // A device that offers this must have it enabled. Its macro is only in the beta header.
  const char* const portability = "VK_KHR_portability_subset";
  std::vector<const char*> extensions = settings.extensions;
  const auto offered = enumerate<VkExtensionProperties>(
      FIELDBAKE_VK(instance, vkEnumerateDeviceExtensionProperties), adapter_.handle, nullptr);
  if (has_extension(offered, portability)) {
    extensions.push_back(portability);
  }

  const float priority = 0.5F;
  const VkDeviceQueueCreateInfo queue_info{.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                           .queueFamilyIndex = queue_family_,
                                           .queueCount = 1,
                                           .pQueuePriorities = &priority};
  const VkDeviceCreateInfo info{.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                .queueCreateInfoCount = 1,
                                .pQueueCreateInfos = &queue_info,
                                .enabledExtensionCount =
                                    static_cast<std::uint32_t>(extensions.size()),
                                .ppEnabledExtensionNames = extensions.data(),
                                .pEnabledFeatures = &settings.features};
  VkDevice device = VK_NULL_HANDLE;
  check(FIELDBAKE_VK(instance, vkCreateDevice)(adapter_.handle, &info, nullptr, &device),
        "opening " + adapter_.summary.name);
  functions_ = instance.load_functions(device);
  device_ = {device, [this](VkDevice object) { functions_.vkDestroyDevice(object, nullptr); }};
  functions_.vkGetDeviceQueue(device, queue_family_, 0, &queue_);
}

Handle<VkDeviceMemory> Gpu::allocate(const VkMemoryRequirements& needs, MemoryUse use) const {
  const VkMemoryPropertyFlags required =
      use == MemoryUse::device
          ? VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT
          : VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT;
  const VkMemoryPropertyFlags preferred =
      use == MemoryUse::download ? required | VK_MEMORY_PROPERTY_HOST_CACHED_BIT : required;

  // Vulkan orders the types so that the first one with some properties is the best with them.
  VkResult result = VK_ERROR_OUT_OF_DEVICE_MEMORY;
  for (const VkMemoryPropertyFlags flags : {preferred, required}) {
    for (std::uint32_t i = 0; i < adapter_.memory.memoryTypeCount; ++i) {
      const VkMemoryType& type = adapter_.memory.memoryTypes[i];
      if ((needs.memoryTypeBits >> i & 1U) == 0 || (type.propertyFlags & flags) != flags ||
          needs.size > adapter_.memory.memoryHeaps[type.heapIndex].size) {
        continue;
      }
      const VkMemoryAllocateInfo info{.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                      .allocationSize = needs.size,
                                      .memoryTypeIndex = i};
      VkDeviceMemory memory = VK_NULL_HANDLE;
      result = functions_.vkAllocateMemory(device_, &info, nullptr, &memory);
      if (result == VK_SUCCESS) {
        return own(memory, functions_.vkFreeMemory);
      }
      break;
    }
  }
  check(result, fmt::format("allocating {} MiB", (needs.size + (1 << 20) - 1) >> 20));
  return {};
}

GpuBuffer Gpu::make_buffer(VkDeviceSize size, VkBufferUsageFlags usage, MemoryUse use) const {
  GpuBuffer buffer{.size = size};
  buffer.handle =
      make(functions_.vkCreateBuffer, functions_.vkDestroyBuffer,
           VkBufferCreateInfo{
               .sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage});
  VkMemoryRequirements needs{};
  functions_.vkGetBufferMemoryRequirements(device_, buffer.handle, &needs);
  buffer.memory = allocate(needs, use);
  check(functions_.vkBindBufferMemory(device_, buffer.handle, buffer.memory, 0), "binding memory");
  if (use != MemoryUse::device) {
    void* mapped = nullptr;
    check(functions_.vkMapMemory(device_, buffer.memory, 0, VK_WHOLE_SIZE, 0, &mapped),
          "mapping memory");
    buffer.mapped = static_cast<std::byte*>(mapped);
  }
  return buffer;
}

Handle<VkShaderModule> Gpu::make_shader(std::span<const std::uint32_t> spirv) const {
  return make(functions_.vkCreateShaderModule, functions_.vkDestroyShaderModule,
              VkShaderModuleCreateInfo{.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                       .codeSize = spirv.size_bytes(),
                                       .pCode = spirv.data()});
}

} // namespace fieldbake::vulkan
