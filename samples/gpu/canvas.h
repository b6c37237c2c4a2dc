// Draws textured rectangles into an image: the least renderer that the samples and the shaders'
// tests need.
#pragma once

#include "gpu/images.h"

#include <array>

namespace sample {

/// A page of an asset as a shader's binding 0, filtered and wrapped as the asset needs.
struct Texture {
  Image image;
  Handle<VkSampler> sampler;
  Handle<VkDescriptorPool> pool;
  VkDescriptorSet set = VK_NULL_HANDLE;
};

/// The fragment shader's push constants, which start at offset 32.
using Uniforms = std::array<float, 24>;

struct Quad {
  const Texture* texture = nullptr;
  fieldbake::Rect bounds; ///< In pixels.
  fieldbake::Rect uv;
  Uniforms uniforms{};
};

class Canvas {
public:
  /// In an sRGB format, quads are premultiplied colours and blend. In any other they overwrite.
  Canvas(const Gpu& gpu, VkFormat format, VkExtent2D size);

  Texture make_texture(const fieldbake::Asset& asset, int page = 0) const;
  Handle<VkPipeline> make_pipeline(std::span<const std::uint32_t> fragment_shader) const;

  void draw(VkClearColorValue background, VkPipeline pipeline, std::span<const Quad> quads) const;

  const Image& image() const { return image_; }

private:
  const Gpu& gpu_;
  bool blends_;
  Image image_;
  Handle<VkRenderPass> pass_;
  Handle<VkFramebuffer> framebuffer_;
  Handle<VkDescriptorSetLayout> set_layout_;
  Handle<VkPipelineLayout> layout_;
};

} // namespace sample
