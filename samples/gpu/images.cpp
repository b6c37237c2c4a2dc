#include "gpu/images.h"

#include <cstring>

namespace sample {
namespace {

using fieldbake::vulkan::check;
using fieldbake::vulkan::MemoryUse;

constexpr VkImageSubresourceRange all_levels{VK_IMAGE_ASPECT_COLOR_BIT, 0, VK_REMAINING_MIP_LEVELS,
                                             0, 1};
constexpr VkAccessFlags any_access = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT;
constexpr VkPipelineStageFlags any_stage = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;

} // namespace

void run_commands(const Gpu& gpu, const std::function<void(VkCommandBuffer)>& record) {
  const auto pool =
      gpu.make(gpu->vkCreateCommandPool, gpu->vkDestroyCommandPool,
               VkCommandPoolCreateInfo{.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                       .queueFamilyIndex = gpu.queue_family()});
  const VkCommandBufferAllocateInfo one{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                        .commandPool = pool,
                                        .commandBufferCount = 1};
  const VkCommandBufferBeginInfo begin{.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
  VkCommandBuffer commands = VK_NULL_HANDLE;
  check(gpu->vkAllocateCommandBuffers(gpu, &one, &commands), "drawing");
  check(gpu->vkBeginCommandBuffer(commands, &begin), "drawing");
  record(commands);
  const VkMemoryBarrier barrier{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                                .srcAccessMask = any_access,
                                .dstAccessMask = any_access | VK_ACCESS_HOST_READ_BIT};
  gpu->vkCmdPipelineBarrier(commands, any_stage, any_stage | VK_PIPELINE_STAGE_HOST_BIT, 0, 1,
                            &barrier, 0, nullptr, 0, nullptr);
  check(gpu->vkEndCommandBuffer(commands), "drawing");
  const VkSubmitInfo submit{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                            .commandBufferCount = 1,
                            .pCommandBuffers = &commands};
  check(gpu->vkQueueSubmit(gpu.queue(), 1, &submit, VK_NULL_HANDLE), "drawing");
  check(gpu->vkQueueWaitIdle(gpu.queue()), "drawing");
}

void change_layout(const Gpu& gpu, VkCommandBuffer commands, VkImage image, VkImageLayout from,
                   VkImageLayout to) {
  const VkImageMemoryBarrier barrier{.sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
                                     .srcAccessMask = any_access,
                                     .dstAccessMask = any_access,
                                     .oldLayout = from,
                                     .newLayout = to,
                                     .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                     .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
                                     .image = image,
                                     .subresourceRange = all_levels};
  gpu->vkCmdPipelineBarrier(commands, any_stage, any_stage, 0, 0, nullptr, 0, nullptr, 1, &barrier);
}

Image make_image(const Gpu& gpu, VkFormat format, VkExtent2D size, int levels,
                 VkImageUsageFlags usage) {
  Image image{.size = size};
  image.handle = gpu.make(gpu->vkCreateImage, gpu->vkDestroyImage,
                          VkImageCreateInfo{.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                            .imageType = VK_IMAGE_TYPE_2D,
                                            .format = format,
                                            .extent = {size.width, size.height, 1},
                                            .mipLevels = static_cast<std::uint32_t>(levels),
                                            .arrayLayers = 1,
                                            .samples = VK_SAMPLE_COUNT_1_BIT,
                                            .usage = usage});
  VkMemoryRequirements needs{};
  gpu->vkGetImageMemoryRequirements(gpu, image.handle, &needs);
  image.memory = gpu.allocate(needs, MemoryUse::device);
  check(gpu->vkBindImageMemory(gpu, image.handle, image.memory, 0), "making an image");
  image.view = gpu.make(gpu->vkCreateImageView, gpu->vkDestroyImageView,
                        VkImageViewCreateInfo{.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                              .image = image.handle,
                                              .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                              .format = format,
                                              .subresourceRange = all_levels});
  run_commands(gpu, [&](VkCommandBuffer commands) {
    change_layout(gpu, commands, image.handle, VK_IMAGE_LAYOUT_UNDEFINED, VK_IMAGE_LAYOUT_GENERAL);
  });
  return image;
}

Image upload_page(const Gpu& gpu, const fieldbake::Asset& asset, int page) {
  const auto extent = [](const fieldbake::Level& level) {
    return VkExtent2D{static_cast<std::uint32_t>(level.width),
                      static_cast<std::uint32_t>(level.height)};
  };
  Image image =
      make_image(gpu, static_cast<VkFormat>(asset.format()), extent(asset.level(0)),
                 asset.level_count(), VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
  for (int i = 0; i < asset.level_count(); ++i) {
    const fieldbake::Level level = asset.level(i);
    const std::size_t size = level.texels.size / asset.page_count();
    const auto staging = gpu.make_buffer(size, VK_BUFFER_USAGE_TRANSFER_SRC_BIT, MemoryUse::upload);
    std::memcpy(staging.mapped, level.texels.data + size * page, size);
    VkBufferImageCopy copy{.imageSubresource = first_level,
                           .imageExtent = {extent(level).width, extent(level).height, 1}};
    copy.imageSubresource.mipLevel = i;
    run_commands(gpu, [&](VkCommandBuffer commands) {
      constexpr VkImageLayout layout = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
      change_layout(gpu, commands, image.handle, VK_IMAGE_LAYOUT_GENERAL, layout);
      gpu->vkCmdCopyBufferToImage(commands, staging.handle, image.handle, layout, 1, &copy);
      change_layout(gpu, commands, image.handle, layout, VK_IMAGE_LAYOUT_GENERAL);
    });
  }
  return image;
}

std::vector<std::uint8_t> download(const Gpu& gpu, const Image& image, int bytes_per_pixel) {
  std::vector<std::uint8_t> pixels(std::size_t{image.size.width} * image.size.height *
                                   bytes_per_pixel);
  const auto staging =
      gpu.make_buffer(pixels.size(), VK_BUFFER_USAGE_TRANSFER_DST_BIT, MemoryUse::download);
  const VkBufferImageCopy copy{.imageSubresource = first_level,
                               .imageExtent = {image.size.width, image.size.height, 1}};
  run_commands(gpu, [&](VkCommandBuffer commands) {
    constexpr VkImageLayout layout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
    change_layout(gpu, commands, image.handle, VK_IMAGE_LAYOUT_GENERAL, layout);
    gpu->vkCmdCopyImageToBuffer(commands, image.handle, layout, staging.handle, 1, &copy);
    change_layout(gpu, commands, image.handle, layout, VK_IMAGE_LAYOUT_GENERAL);
  });
  std::memcpy(pixels.data(), staging.mapped, pixels.size());
  return pixels;
}

} // namespace sample
