// A device, and a window to show its images in if there is a display.
#pragma once

#include "gpu/images.h"

#include <memory>

struct GLFWwindow;

namespace sample {

class Window {
public:
  Window(const char* title, VkExtent2D size);

  const Gpu& gpu() const { return gpu_; }

  /// Returns false if there is no window, or once it has been closed.
  bool show(const Image& image);

private:
  void make_swapchain();

  std::shared_ptr<GLFWwindow> window_;
  fieldbake::vulkan::Instance instance_;
  Gpu gpu_;
  Handle<VkSurfaceKHR> surface_;
  Handle<VkSwapchainKHR> swapchain_;
  std::vector<VkImage> swapchain_images_;
  VkExtent2D swapchain_size_{};
};

} // namespace sample
