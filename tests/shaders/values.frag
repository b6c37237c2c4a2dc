// Writes what the include's functions return. shaders_test.cpp describes the probes.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "fieldbake.glsl"

layout(binding = 0) uniform sampler2D field;
layout(push_constant) uniform Settings {
  layout(offset = 32) vec2 wrap;
  vec2 spacing;
  float scale, bias, spread, channel, probe;
};
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
  vec4 texel = texture(field, uv);
  float value = channel == 0.0 ? texel.r : channel == 1.0 ? texel.a : fieldbake_median(texel.rgb);
  float dist = fieldbake_decode(value, scale, bias);
  float pixel = fieldbake_pixel_size(uv, vec2(textureSize(field, 0)), spread - 2.0);
  if (probe == 0.0) {
    result = vec4(dist, pixel, 0.0, 0.0);
  } else if (probe == 1.0) {
    result = vec4(fieldbake_fill(dist, pixel), fieldbake_outline(dist, 2.0, pixel),
                  fieldbake_glow(dist, 4.0), fieldbake_shadow(dist, 3.0, pixel));
  } else if (probe == 2.0) {
    result = vec4(fieldbake_terrain_normal(field, uv, scale, spacing, wrap), 0.0);
  } else {
    result = fieldbake_over(vec4(0.25, 0.0, 0.0, 0.25), vec4(0.0, 0.5, 0.0, 0.5));
  }
}
