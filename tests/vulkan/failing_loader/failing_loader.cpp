// A Vulkan loader on which the function that FIELDBAKE_FAILING names fails: vkWaitForFences loses
// the device, and vkAllocateMemory runs out. All else goes to the loader that FIELDBAKE_REAL_LOADER
// names.

#define VK_NO_PROTOTYPES
#include <vulkan/vulkan.h>

#include <dlfcn.h>

#include <cstdlib>
#include <string_view>

namespace {

PFN_vkGetDeviceProcAddr real_device_function = nullptr;

VkResult lose_device(VkDevice, uint32_t, const VkFence*, VkBool32, uint64_t) {
  return VK_ERROR_DEVICE_LOST;
}

VkResult run_out(VkDevice, const VkMemoryAllocateInfo*, const VkAllocationCallbacks*,
                 VkDeviceMemory*) {
  return VK_ERROR_OUT_OF_DEVICE_MEMORY;
}

PFN_vkVoidFunction device_function(VkDevice device, const char* name) {
  static const std::string_view failing = std::getenv("FIELDBAKE_FAILING");
  if (name != failing) {
    return real_device_function(device, name);
  }
  return failing == "vkWaitForFences" ? reinterpret_cast<PFN_vkVoidFunction>(lose_device)
                                      : reinterpret_cast<PFN_vkVoidFunction>(run_out);
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" PFN_vkVoidFunction vkGetInstanceProcAddr(VkInstance instance, const char* name) {
  static const auto real = reinterpret_cast<PFN_vkGetInstanceProcAddr>(
      dlsym(dlopen(std::getenv("FIELDBAKE_REAL_LOADER"), RTLD_NOW), "vkGetInstanceProcAddr"));
  if (std::string_view(name) == "vkGetDeviceProcAddr") {
    real_device_function = reinterpret_cast<PFN_vkGetDeviceProcAddr>(real(instance, name));
    return reinterpret_cast<PFN_vkVoidFunction>(device_function);
  }
  return real(instance, name);
}
