#pragma once

#include "vulkan/gpu.h"

#include <array>
#include <map>

namespace fieldbake::vulkan {

/// The files of shaders/compute.
enum class Kernel : std::uint8_t {
  seed,
  jump_flood,
  min_erosion,
  raster_tiles,
  mend,
  exact_carry,
  exact_columns,
  exact_anchors,
  exact_rows,
};

/// A kernel's specialisation constants, by their ids.
using Constants = std::array<std::uint32_t, 4>;

/// All that Vulkan guarantees a shader.
inline constexpr std::uint32_t max_bindings = 4;
inline constexpr std::uint32_t max_parameter_bytes = 128;

/// The pipelines of a device. They share one layout, and each is compiled when first needed.
class Kernels {
public:
  explicit Kernels(const Gpu& gpu);

  VkPipeline pipeline(Kernel kernel, const Constants& constants = {});

  VkDescriptorSetLayout set_layout() const { return set_layout_; }
  VkPipelineLayout layout() const { return layout_; }

private:
  Handle<VkPipeline> compile(Kernel kernel, const Constants& constants) const;

  const Gpu& gpu_;
  Handle<VkDescriptorSetLayout> set_layout_;
  Handle<VkPipelineLayout> layout_;
  std::map<std::pair<Kernel, Constants>, Handle<VkPipeline>> pipelines_;
};

} // namespace fieldbake::vulkan
