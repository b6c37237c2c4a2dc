#include "gpu/window.h"

#include <GLFW/glfw3.h>

#include <algorithm>

namespace sample {
namespace {

using fieldbake::vulkan::check;
using fieldbake::vulkan::enumerate;

std::shared_ptr<GLFWwindow> open_window(const char* title, VkExtent2D size) {
  if (glfwInit() == GLFW_FALSE) {
    return nullptr;
  }
  glfwWindowHint(GLFW_CLIENT_API, GLFW_NO_API);
  glfwWindowHint(GLFW_RESIZABLE, GLFW_FALSE);
  return {glfwCreateWindow(static_cast<int>(size.width), static_cast<int>(size.height), title,
                           nullptr, nullptr),
          [](GLFWwindow*) { glfwTerminate(); }};
}

std::vector<const char*> surface_extensions(const GLFWwindow* window) {
  std::uint32_t count = 0;
  const char** names = window ? glfwGetRequiredInstanceExtensions(&count) : nullptr;
  return {names, names + count};
}

VkOffset3D far_corner(VkExtent2D size) {
  return {static_cast<int>(size.width), static_cast<int>(size.height), 1};
}

} // namespace

Window::Window(const char* title, VkExtent2D size)
    : window_(open_window(title, size)),
      instance_({.extensions = surface_extensions(window_.get())}),
      gpu_(instance_, instance_.choose(),
           {.queue = VK_QUEUE_GRAPHICS_BIT,
            .extensions =
                std::vector<const char*>(window_ ? 1 : 0, VK_KHR_SWAPCHAIN_EXTENSION_NAME)}) {
  if (!window_) {
    return;
  }
  VkSurfaceKHR surface = VK_NULL_HANDLE;
  check(glfwCreateWindowSurface(instance_, window_.get(), nullptr, &surface), "opening a window");
  surface_ = {surface, [this](VkSurfaceKHR owned) {
                FIELDBAKE_VK(instance_, vkDestroySurfaceKHR)(instance_, owned, nullptr);
              }};
  VkBool32 supported = VK_FALSE;
  check(FIELDBAKE_VK(instance_, vkGetPhysicalDeviceSurfaceSupportKHR)(
            gpu_.adapter().handle, gpu_.queue_family(), surface_, &supported),
        "opening a window");
  if (supported == VK_TRUE) {
    make_swapchain();
  }
}

void Window::make_swapchain() {
  VkPhysicalDevice device = gpu_.adapter().handle;
  VkSurfaceCapabilitiesKHR limits{};
  check(
      FIELDBAKE_VK(instance_, vkGetPhysicalDeviceSurfaceCapabilitiesKHR)(device, surface_, &limits),
      "opening a window");
  const auto formats =
      enumerate<VkSurfaceFormatKHR>(FIELDBAKE_VK(instance_, vkGetPhysicalDeviceSurfaceFormatsKHR),
                                    device, VkSurfaceKHR{surface_});
  const auto srgb = std::find_if(formats.begin(), formats.end(), [](VkSurfaceFormatKHR offered) {
    return offered.format == VK_FORMAT_B8G8R8A8_SRGB || offered.format == VK_FORMAT_R8G8B8A8_SRGB;
  });
  const VkSurfaceFormatKHR format = srgb != formats.end() ? *srgb : formats.front();
  int width = 0;
  int height = 0;
  glfwGetFramebufferSize(window_.get(), &width, &height);
  swapchain_size_ = {static_cast<std::uint32_t>(width), static_cast<std::uint32_t>(height)};
  swapchain_ =
      gpu_.make(gpu_->vkCreateSwapchainKHR, gpu_->vkDestroySwapchainKHR,
                VkSwapchainCreateInfoKHR{.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
                                         .surface = surface_,
                                         .minImageCount = limits.minImageCount,
                                         .imageFormat = format.format,
                                         .imageColorSpace = format.colorSpace,
                                         .imageExtent = swapchain_size_,
                                         .imageArrayLayers = 1,
                                         .imageUsage = VK_IMAGE_USAGE_TRANSFER_DST_BIT,
                                         .preTransform = limits.currentTransform,
                                         .compositeAlpha = VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR,
                                         .presentMode = VK_PRESENT_MODE_FIFO_KHR,
                                         .oldSwapchain = swapchain_});
  swapchain_images_ =
      enumerate<VkImage>(gpu_->vkGetSwapchainImagesKHR, VkDevice{gpu_}, VkSwapchainKHR{swapchain_});
}

bool Window::show(const Image& image) {
  if (VkSwapchainKHR{swapchain_} == VK_NULL_HANDLE) {
    return false;
  }
  glfwPollEvents();
  while (glfwGetWindowAttrib(window_.get(), GLFW_ICONIFIED) == GLFW_TRUE &&
         glfwWindowShouldClose(window_.get()) == GLFW_FALSE) {
    glfwWaitEvents();
  }
  if (glfwWindowShouldClose(window_.get()) == GLFW_TRUE) {
    return false;
  }
  const auto ready = gpu_.make(gpu_->vkCreateFence, gpu_->vkDestroyFence,
                               VkFenceCreateInfo{.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO});
  std::uint32_t index = 0;
  VkResult result =
      gpu_->vkAcquireNextImageKHR(gpu_, swapchain_, UINT64_MAX, VK_NULL_HANDLE, ready, &index);
  if (result >= VK_SUCCESS) {
    check(gpu_->vkWaitForFences(gpu_, 1, ready.address(), VK_TRUE, UINT64_MAX), "showing a frame");
    VkImage target = swapchain_images_[index];
    const VkImageBlit blit{
        first_level, {{}, far_corner(image.size)}, first_level, {{}, far_corner(swapchain_size_)}};
    run_commands(gpu_, [&](VkCommandBuffer commands) {
      change_layout(gpu_, commands, target, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_GENERAL);
      gpu_->vkCmdBlitImage(commands, image.handle, VK_IMAGE_LAYOUT_GENERAL, target,
                           VK_IMAGE_LAYOUT_GENERAL, 1, &blit, VK_FILTER_LINEAR);
      change_layout(gpu_, commands, target, VK_IMAGE_LAYOUT_GENERAL,
                    VK_IMAGE_LAYOUT_PRESENT_SRC_KHR);
    });
    const VkPresentInfoKHR present{.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                   .swapchainCount = 1,
                                   .pSwapchains = swapchain_.address(),
                                   .pImageIndices = &index};
    result = gpu_->vkQueuePresentKHR(gpu_.queue(), &present);
  }
  if (result == VK_ERROR_OUT_OF_DATE_KHR) {
    make_swapchain();
  } else if (result < VK_SUCCESS) {
    check(result, "showing a frame");
  }
  return true;
}

} // namespace sample
