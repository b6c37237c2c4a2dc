// A Vulkan loader whose device is lost as soon as anyone waits for it. All else goes to the loader
// that FIELDBAKE_REAL_LOADER names.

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

PFN_vkVoidFunction device_function(VkDevice device, const char* name) {
  return std::string_view(name) == "vkWaitForFences"
             ? reinterpret_cast<PFN_vkVoidFunction>(lose_device)
             : real_device_function(device, name);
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
