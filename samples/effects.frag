// Draws a glyph or a decal with an outline, a glow and a shadow.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "fieldbake.glsl"

layout(binding = 0) uniform sampler2D atlas;
layout(push_constant) uniform Style {
  layout(offset = 32) vec4 fill; // The colours are linear and premultiplied.
  vec4 outline;
  vec4 glow;
  vec4 shadow;
  float outline_width, glow_radius, shadow_softness; // In texels.
  float scale, bias, spread;                         // The asset's.
  int is_decal;
};
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
  vec4 texel = texture(atlas, uv);
  float dist = fieldbake_decode(is_decal != 0 ? texel.a : fieldbake_median(texel.rgb), scale, bias);
  float pixel = fieldbake_pixel_size(uv, vec2(textureSize(atlas, 0)), spread - outline_width);

  vec4 ink = is_decal != 0 ? fill * vec4(texel.rgb, 1.0) : fill;
  vec4 front = ink * fieldbake_fill(dist, pixel) +
               outline * fieldbake_outline(dist, outline_width, pixel);
  // An MTSDF's true distance, in alpha, keeps wide effects round.
  float true_dist = fieldbake_decode(texel.a, scale, bias);
  vec4 back = glow * fieldbake_glow(true_dist, glow_radius) +
              shadow * fieldbake_shadow(true_dist, shadow_softness, pixel);
  color = fieldbake_over(front, back);
}
