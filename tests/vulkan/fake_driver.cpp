#include "fake_driver.h"

#include <algorithm>
#include <cstring>
#include <map>

namespace fieldbake::test {
namespace {

FakeDriver* current = nullptr;

constexpr std::string_view portability_subset = "VK_KHR_portability_subset";

/// The function that `Hook` stands in for.
template <auto Hook>
decltype(Hook) real = nullptr;

bool failure_is_due() {
  return current->calls_until_failure-- <= 0;
}

/// `Id` tells apart functions of one type.
template <int Id, class... Args>
VkResult may_fail(Args... args) {
  return failure_is_due() ? current->failure : real<&may_fail<Id, Args...>>(args...);
}

VkResult create_instance(const VkInstanceCreateInfo* info, const VkAllocationCallbacks* allocator,
                         VkInstance* instance) {
  current->portability_enumerated =
      (info->flags & VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR) != 0;
  return failure_is_due() ? current->failure : real<create_instance>(info, allocator, instance);
}

VkResult enumerate_devices(VkInstance instance, std::uint32_t* count, VkPhysicalDevice* devices) {
  const auto found = vulkan::enumerate<VkPhysicalDevice>(real<enumerate_devices>, instance);
  const bool hidden = current->portability_only && !current->portability_enumerated;
  *count = hidden ? 0 : current->beside_a_gpu ? 2 : 1;
  if (devices != nullptr) {
    std::fill_n(devices, *count, found.at(0));
  }
  current->devices_described = 0;
  return VK_SUCCESS;
}

void get_properties(VkPhysicalDevice device, VkPhysicalDeviceProperties* properties) {
  real<get_properties>(device, properties);
  properties->limits.maxStorageBufferRange = current->buffer_range;
  std::fill_n(properties->limits.maxComputeWorkGroupCount, 3, current->groups);
  if (current->beside_a_gpu) {
    const bool first = current->devices_described++ == 0;
    properties->deviceType =
        first ? VK_PHYSICAL_DEVICE_TYPE_CPU : VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    std::strcpy(properties->deviceName, first ? "Soft" : "Hard 4090");
  }
}

void get_families(VkPhysicalDevice device, std::uint32_t* count,
                  VkQueueFamilyProperties* families) {
  real<get_families>(device, count, families);
  for (std::uint32_t i = 0; families != nullptr && !current->has_clock && i < *count; ++i) {
    families[i].timestampValidBits = 0;
  }
}

VkResult enumerate_extensions(VkPhysicalDevice, const char*, std::uint32_t* count,
                              VkExtensionProperties* extensions) {
  *count = current->portability_only ? 1 : 0;
  if (extensions != nullptr && current->portability_only) {
    *extensions = {};
    portability_subset.copy(extensions->extensionName, portability_subset.size());
  }
  return VK_SUCCESS;
}

VkResult create_device(VkPhysicalDevice physical, const VkDeviceCreateInfo* info,
                       const VkAllocationCallbacks* allocator, VkDevice* device) {
  const bool enabled =
      info->enabledExtensionCount == 1 && info->ppEnabledExtensionNames[0] == portability_subset;
  if (enabled != current->portability_only) {
    return VK_ERROR_EXTENSION_NOT_PRESENT;
  }
  VkDeviceCreateInfo plain = *info;
  plain.enabledExtensionCount = 0;
  return failure_is_due() ? current->failure
                          : real<create_device>(physical, &plain, allocator, device);
}

void update_sets(VkDevice device, std::uint32_t count, const VkWriteDescriptorSet* writes,
                 std::uint32_t copy_count, const VkCopyDescriptorSet* copies) {
  for (const VkWriteDescriptorSet& write : std::span(writes, count)) {
    current->largest_binding = std::max(current->largest_binding, write.pBufferInfo->range);
  }
  real<update_sets>(device, count, writes, copy_count, copies);
}

void dispatch(VkCommandBuffer commands, std::uint32_t x, std::uint32_t y, std::uint32_t z) {
  current->most_groups = std::max({current->most_groups, x, y, z});
  real<dispatch>(commands, x, y, z);
}

template <class... Args>
void barrier(Args... args) {
  if (!current->drops_barriers) {
    real<&barrier<Args...>>(args...);
  }
}

VkResult submit(VkQueue queue, std::uint32_t count, const VkSubmitInfo* infos, VkFence fence) {
  ++current->submissions;
  current->newest_fence = fence;
  return failure_is_due() ? current->failure : real<submit>(queue, count, infos, fence);
}

VkResult wait(VkDevice device, std::uint32_t count, const VkFence* fences, VkBool32 all,
              std::uint64_t timeout) {
  current->stalls += fences[0] == current->newest_fence ? 1 : 0;
  return failure_is_due() ? current->failure : real<wait>(device, count, fences, all, timeout);
}

using Installer = PFN_vkVoidFunction (*)(PFN_vkVoidFunction original);

template <auto Hook>
PFN_vkVoidFunction install(PFN_vkVoidFunction original) {
  real<Hook> = reinterpret_cast<decltype(Hook)>(original);
  return reinterpret_cast<PFN_vkVoidFunction>(Hook);
}

template <int Id, class... Args>
Installer failing(VkResult (*)(Args...)) {
  return install<&may_fail<Id, Args...>>;
}

template <class... Args>
Installer dropping(void (*)(Args...)) {
  return install<&barrier<Args...>>;
}

PFN_vkVoidFunction device_function(VkDevice device, const char* name);

PFN_vkVoidFunction hooked(std::string_view name, PFN_vkVoidFunction original) {
#define FIELDBAKE_MAY_FAIL(function) {#function, failing<__LINE__>(PFN_##function{})}
  static const std::map<std::string_view, Installer> hooks{
      {"vkGetDeviceProcAddr", install<device_function>},
      {"vkCreateInstance", install<create_instance>},
      {"vkEnumeratePhysicalDevices", install<enumerate_devices>},
      {"vkGetPhysicalDeviceProperties", install<get_properties>},
      {"vkGetPhysicalDeviceQueueFamilyProperties", install<get_families>},
      {"vkEnumerateDeviceExtensionProperties", install<enumerate_extensions>},
      {"vkCreateDevice", install<create_device>},
      {"vkUpdateDescriptorSets", install<update_sets>},
      {"vkCmdDispatch", install<dispatch>},
      {"vkCmdPipelineBarrier", dropping(PFN_vkCmdPipelineBarrier{})},
      {"vkQueueSubmit", install<submit>},
      {"vkWaitForFences", install<wait>},
      FIELDBAKE_MAY_FAIL(vkAllocateCommandBuffers),
      FIELDBAKE_MAY_FAIL(vkAllocateDescriptorSets),
      FIELDBAKE_MAY_FAIL(vkAllocateMemory),
      FIELDBAKE_MAY_FAIL(vkBeginCommandBuffer),
      FIELDBAKE_MAY_FAIL(vkBindBufferMemory),
      FIELDBAKE_MAY_FAIL(vkCreateBuffer),
      FIELDBAKE_MAY_FAIL(vkCreateCommandPool),
      FIELDBAKE_MAY_FAIL(vkCreateComputePipelines),
      FIELDBAKE_MAY_FAIL(vkCreateDescriptorPool),
      FIELDBAKE_MAY_FAIL(vkCreateDescriptorSetLayout),
      FIELDBAKE_MAY_FAIL(vkCreateFence),
      FIELDBAKE_MAY_FAIL(vkCreatePipelineLayout),
      FIELDBAKE_MAY_FAIL(vkCreateQueryPool),
      FIELDBAKE_MAY_FAIL(vkCreateShaderModule),
      FIELDBAKE_MAY_FAIL(vkEndCommandBuffer),
      FIELDBAKE_MAY_FAIL(vkGetQueryPoolResults),
      FIELDBAKE_MAY_FAIL(vkMapMemory),
      FIELDBAKE_MAY_FAIL(vkResetFences),
  };
#undef FIELDBAKE_MAY_FAIL
  const auto hook = hooks.find(name);
  return hook == hooks.end() || original == nullptr ? original : hook->second(original);
}

PFN_vkVoidFunction device_function(VkDevice device, const char* name) {
  return hooked(name, real<device_function>(device, name));
}

PFN_vkVoidFunction instance_function(VkInstance instance, const char* name) {
  return hooked(name, real<instance_function>(instance, name));
}

} // namespace

FakeDriver::FakeDriver() {
  assert(current == nullptr);
  real<instance_function> = vulkan::system_loader();
  current = this;
}

FakeDriver::~FakeDriver() {
  current = nullptr;
}

vulkan::BackendSettings FakeDriver::settings() {
  return {.instance = {.loader = instance_function}};
}

} // namespace fieldbake::test
