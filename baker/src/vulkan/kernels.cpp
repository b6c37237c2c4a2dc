#include "vulkan/kernels.h"

namespace fieldbake::vulkan {
namespace {

#include <spirv/exact_anchors_comp.h>
#include <spirv/exact_carry_comp.h>
#include <spirv/exact_columns_comp.h>
#include <spirv/exact_rows_comp.h>
#include <spirv/jump_flood_comp.h>
#include <spirv/mend_comp.h>
#include <spirv/min_erosion_comp.h>
#include <spirv/raster_tiles_comp.h>
#include <spirv/seed_comp.h>

std::span<const std::uint32_t> spirv_of(Kernel kernel) {
  switch (kernel) {
  case Kernel::seed:
    return seed_comp;
  case Kernel::jump_flood:
    return jump_flood_comp;
  case Kernel::min_erosion:
    return min_erosion_comp;
  case Kernel::raster_tiles:
    return raster_tiles_comp;
  case Kernel::mend:
    return mend_comp;
  case Kernel::exact_carry:
    return exact_carry_comp;
  case Kernel::exact_columns:
    return exact_columns_comp;
  case Kernel::exact_anchors:
    return exact_anchors_comp;
  case Kernel::exact_rows:
    return exact_rows_comp;
  }
  return {};
}

} // namespace

Kernels::Kernels(const Gpu& gpu) : gpu_(gpu) {
  std::array<VkDescriptorSetLayoutBinding, max_bindings> bindings{};
  for (std::uint32_t i = 0; i < max_bindings; ++i) {
    bindings[i] = {i, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_COMPUTE_BIT};
  }
  set_layout_ = gpu.make(
      gpu->vkCreateDescriptorSetLayout, gpu->vkDestroyDescriptorSetLayout,
      VkDescriptorSetLayoutCreateInfo{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                                      .bindingCount = max_bindings,
                                      .pBindings = bindings.data()});
  const VkPushConstantRange parameters{VK_SHADER_STAGE_COMPUTE_BIT, 0, max_parameter_bytes};
  layout_ =
      gpu.make(gpu->vkCreatePipelineLayout, gpu->vkDestroyPipelineLayout,
               VkPipelineLayoutCreateInfo{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                          .setLayoutCount = 1,
                                          .pSetLayouts = set_layout_.address(),
                                          .pushConstantRangeCount = 1,
                                          .pPushConstantRanges = &parameters});
}

VkPipeline Kernels::pipeline(Kernel kernel, const Constants& constants) {
  Handle<VkPipeline>& known = pipelines_[{kernel, constants}];
  if (known == VK_NULL_HANDLE) {
    known = compile(kernel, constants);
  }
  return known;
}

Handle<VkPipeline> Kernels::compile(Kernel kernel, const Constants& constants) const {
  constexpr std::uint32_t bytes = sizeof(Constants::value_type);
  std::array<VkSpecializationMapEntry, std::tuple_size_v<Constants>> entries{};
  for (std::uint32_t id = 0; id < entries.size(); ++id) {
    entries[id] = {id, id * bytes, bytes};
  }
  const VkSpecializationInfo specialisation{static_cast<std::uint32_t>(entries.size()),
                                            entries.data(), sizeof constants, constants.data()};
  const Handle<VkShaderModule> shader = gpu_.make_shader(spirv_of(kernel));
  const VkComputePipelineCreateInfo info{
      .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
      .stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                .module = shader,
                .pName = "main",
                .pSpecializationInfo = &specialisation},
      .layout = layout_};
  VkPipeline compiled = VK_NULL_HANDLE;
  check(gpu_->vkCreateComputePipelines(gpu_, VK_NULL_HANDLE, 1, &info, nullptr, &compiled),
        "compiling a kernel");
  return gpu_.own(compiled, gpu_->vkDestroyPipeline);
}

} // namespace fieldbake::vulkan
