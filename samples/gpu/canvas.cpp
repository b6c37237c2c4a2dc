#include "gpu/canvas.h"

#include <spirv/quad_vert.h>

namespace sample {
namespace {

using fieldbake::Rect;
using fieldbake::vulkan::check;

struct PushConstants {
  Rect bounds;
  Rect uv;
  Uniforms uniforms;
};

constexpr VkPushConstantRange push_range{VK_SHADER_STAGE_ALL_GRAPHICS, 0, sizeof(PushConstants)};
constexpr VkDescriptorType texture_type = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;

Handle<VkRenderPass> make_pass(const Gpu& gpu, VkFormat format) {
  const VkAttachmentDescription attachment{.format = format,
                                           .samples = VK_SAMPLE_COUNT_1_BIT,
                                           .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                           .initialLayout = VK_IMAGE_LAYOUT_GENERAL,
                                           .finalLayout = VK_IMAGE_LAYOUT_GENERAL};
  const VkAttachmentReference reference{0, VK_IMAGE_LAYOUT_GENERAL};
  const VkSubpassDescription subpass{.colorAttachmentCount = 1, .pColorAttachments = &reference};
  return gpu.make(gpu->vkCreateRenderPass, gpu->vkDestroyRenderPass,
                  VkRenderPassCreateInfo{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                         .attachmentCount = 1,
                                         .pAttachments = &attachment,
                                         .subpassCount = 1,
                                         .pSubpasses = &subpass});
}

Handle<VkSampler> make_sampler(const Gpu& gpu, const fieldbake::AssetInfo& info) {
  using fieldbake::Kind;
  const bool integers = info.kind == Kind::closest_point || info.kind == Kind::regions;
  const auto address = [&](fieldbake::Wrap axis) {
    return wraps(info.wrap, axis) ? VK_SAMPLER_ADDRESS_MODE_REPEAT
                                  : VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
  };
  return gpu.make(gpu->vkCreateSampler, gpu->vkDestroySampler,
                  VkSamplerCreateInfo{.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                      .magFilter = integers ? VK_FILTER_NEAREST : VK_FILTER_LINEAR,
                                      .minFilter = integers ? VK_FILTER_NEAREST : VK_FILTER_LINEAR,
                                      .addressModeU = address(fieldbake::Wrap::x),
                                      .addressModeV = address(fieldbake::Wrap::y),
                                      .maxLod = VK_LOD_CLAMP_NONE});
}

} // namespace

Canvas::Canvas(const Gpu& gpu, VkFormat format, VkExtent2D size)
    : gpu_(gpu), blends_(format == VK_FORMAT_R8G8B8A8_SRGB),
      image_(make_image(gpu, format, size, 1,
                        VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT)),
      pass_(make_pass(gpu, format)) {
  framebuffer_ =
      gpu.make(gpu->vkCreateFramebuffer, gpu->vkDestroyFramebuffer,
               VkFramebufferCreateInfo{.sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
                                       .renderPass = pass_,
                                       .attachmentCount = 1,
                                       .pAttachments = image_.view.address(),
                                       .width = size.width,
                                       .height = size.height,
                                       .layers = 1});
  const VkDescriptorSetLayoutBinding binding{0, texture_type, 1, VK_SHADER_STAGE_FRAGMENT_BIT};
  const VkDescriptorSetLayoutCreateInfo set{.sType =
                                                VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                            .bindingCount = 1,
                                            .pBindings = &binding};
  set_layout_ = gpu.make(gpu->vkCreateDescriptorSetLayout, gpu->vkDestroyDescriptorSetLayout, set);
  const VkPipelineLayoutCreateInfo layout{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                          .setLayoutCount = 1,
                                          .pSetLayouts = set_layout_.address(),
                                          .pushConstantRangeCount = 1,
                                          .pPushConstantRanges = &push_range};
  layout_ = gpu.make(gpu->vkCreatePipelineLayout, gpu->vkDestroyPipelineLayout, layout);
}

Texture Canvas::make_texture(const fieldbake::Asset& asset, int page) const {
  Texture texture{upload_page(gpu_, asset, page), make_sampler(gpu_, asset.info())};
  const VkDescriptorPoolSize size{texture_type, 1};
  const VkDescriptorPoolCreateInfo pool{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                        .maxSets = 1,
                                        .poolSizeCount = 1,
                                        .pPoolSizes = &size};
  texture.pool = gpu_.make(gpu_->vkCreateDescriptorPool, gpu_->vkDestroyDescriptorPool, pool);
  const VkDescriptorSetAllocateInfo one{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                        .descriptorPool = texture.pool,
                                        .descriptorSetCount = 1,
                                        .pSetLayouts = set_layout_.address()};
  check(gpu_->vkAllocateDescriptorSets(gpu_, &one, &texture.set), "binding a texture");
  const VkDescriptorImageInfo image{texture.sampler, texture.image.view, VK_IMAGE_LAYOUT_GENERAL};
  const VkWriteDescriptorSet write{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                   .dstSet = texture.set,
                                   .descriptorCount = 1,
                                   .descriptorType = texture_type,
                                   .pImageInfo = &image};
  gpu_->vkUpdateDescriptorSets(gpu_, 1, &write, 0, nullptr);
  return texture;
}

Handle<VkPipeline> Canvas::make_pipeline(std::span<const std::uint32_t> fragment_shader) const {
  const auto vertex = gpu_.make_shader(quad_vert);
  const auto fragment = gpu_.make_shader(fragment_shader);
  constexpr VkStructureType stage = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO;
  const VkPipelineShaderStageCreateInfo stages[] = {
      {.sType = stage, .stage = VK_SHADER_STAGE_VERTEX_BIT, .module = vertex, .pName = "main"},
      {.sType = stage, .stage = VK_SHADER_STAGE_FRAGMENT_BIT, .module = fragment, .pName = "main"}};
  const VkPipelineVertexInputStateCreateInfo input{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
  const VkPipelineInputAssemblyStateCreateInfo assembly{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
      .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP};
  const VkRect2D scissor{{}, image_.size};
  const VkViewport viewport{
      0, 0, static_cast<float>(image_.size.width), static_cast<float>(image_.size.height), 0, 1};
  const VkPipelineViewportStateCreateInfo viewports{
      VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, nullptr, 0, 1, &viewport, 1, &scissor};
  const VkPipelineRasterizationStateCreateInfo raster{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
  const VkPipelineMultisampleStateCreateInfo samples{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
      .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
  const VkPipelineColorBlendAttachmentState over{
      .blendEnable = blends_ ? VK_TRUE : VK_FALSE,
      .srcColorBlendFactor = VK_BLEND_FACTOR_ONE,
      .dstColorBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
      .srcAlphaBlendFactor = VK_BLEND_FACTOR_ONE,
      .dstAlphaBlendFactor = VK_BLEND_FACTOR_ONE_MINUS_SRC_ALPHA,
      .colorWriteMask = 0b1111};
  const VkPipelineColorBlendStateCreateInfo blend{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
      .attachmentCount = 1,
      .pAttachments = &over};
  const VkGraphicsPipelineCreateInfo info{.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                          .stageCount = 2,
                                          .pStages = stages,
                                          .pVertexInputState = &input,
                                          .pInputAssemblyState = &assembly,
                                          .pViewportState = &viewports,
                                          .pRasterizationState = &raster,
                                          .pMultisampleState = &samples,
                                          .pColorBlendState = &blend,
                                          .layout = layout_,
                                          .renderPass = pass_};
  VkPipeline pipeline = VK_NULL_HANDLE;
  check(gpu_->vkCreateGraphicsPipelines(gpu_, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline),
        "compiling a shader");
  return gpu_.own(pipeline, gpu_->vkDestroyPipeline);
}

void Canvas::draw(VkClearColorValue background, VkPipeline pipeline,
                  std::span<const Quad> quads) const {
  const auto width = static_cast<float>(image_.size.width);
  const auto height = static_cast<float>(image_.size.height);
  const VkClearValue clear{background};
  const VkRenderPassBeginInfo begin{.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                    .renderPass = pass_,
                                    .framebuffer = framebuffer_,
                                    .renderArea = {{}, image_.size},
                                    .clearValueCount = 1,
                                    .pClearValues = &clear};
  run_commands(gpu_, [&](VkCommandBuffer commands) {
    gpu_->vkCmdBeginRenderPass(commands, &begin, VK_SUBPASS_CONTENTS_INLINE);
    gpu_->vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    for (const auto& [texture, at, uv, uniforms] : quads) {
      const PushConstants push{
          {at.x / width, at.y / height, at.width / width, at.height / height}, uv, uniforms};
      gpu_->vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout_, 0, 1,
                                    &texture->set, 0, nullptr);
      gpu_->vkCmdPushConstants(commands, layout_, push_range.stageFlags, 0, sizeof push, &push);
      gpu_->vkCmdDraw(commands, 4, 1, 0, 0);
    }
    gpu_->vkCmdEndRenderPass(commands);
  });
}

} // namespace sample
