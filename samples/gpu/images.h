// Vulkan images, kept simple: all rest in the general layout, and every submission is waited for.
#pragma once

#include "vulkan/gpu.h"

#include <fieldbake/runtime/asset.h>

namespace sample {

using fieldbake::vulkan::Gpu;
using fieldbake::vulkan::Handle;

struct Image {
  Handle<VkDeviceMemory> memory;
  Handle<VkImage> handle;
  Handle<VkImageView> view;
  VkExtent2D size{};
};

inline constexpr VkImageSubresourceLayers first_level{VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};

/// Records commands, runs them after all earlier ones, and waits.
void run_commands(const Gpu& gpu, const std::function<void(VkCommandBuffer)>& record);

void change_layout(const Gpu& gpu, VkCommandBuffer commands, VkImage image, VkImageLayout from,
                   VkImageLayout to);

Image make_image(const Gpu& gpu, VkFormat format, VkExtent2D size, int levels,
                 VkImageUsageFlags usage);

/// One page of an asset with its mips, from the asset's own bytes.
Image upload_page(const Gpu& gpu, const fieldbake::Asset& asset, int page);

std::vector<std::uint8_t> download(const Gpu& gpu, const Image& image, int bytes_per_pixel);

} // namespace sample
