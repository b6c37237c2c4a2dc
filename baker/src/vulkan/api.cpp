#include "vulkan/api.h"

#include "core/fail.h"

namespace fieldbake::vulkan {

void check(VkResult result, std::string_view action) {
  if (result >= VK_SUCCESS) {
    return;
  }
  switch (result) {
  case VK_ERROR_DEVICE_LOST:
    fail(ErrorKind::device,
         "the Vulkan device was lost while {}; bake again, update its driver or use --backend cpu",
         action);
  case VK_ERROR_OUT_OF_DEVICE_MEMORY:
  case VK_ERROR_OUT_OF_HOST_MEMORY:
    fail(ErrorKind::device,
         "Vulkan ran out of {} memory while {}; use a smaller size or --backend cpu",
         result == VK_ERROR_OUT_OF_DEVICE_MEMORY ? "device" : "host", action);
  case VK_ERROR_INCOMPATIBLE_DRIVER:
    fail(ErrorKind::device, "no Vulkan driver is installed; install one or use --backend cpu");
  default:
    fail(ErrorKind::device,
         "Vulkan failed with VkResult {} while {}; update the driver or use --backend cpu",
         static_cast<int>(result), action);
  }
}

} // namespace fieldbake::vulkan
