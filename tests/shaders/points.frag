// Writes the closest point, and whether there is one.
#version 450
#extension GL_GOOGLE_include_directive : require
#include "fieldbake.glsl"

layout(binding = 0) uniform usampler2D points;
layout(push_constant) uniform Settings {
  layout(offset = 32) vec2 wrap;
};
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 result;

void main() {
  vec2 closest;
  bool found = fieldbake_closest_point(points, uv * vec2(textureSize(points, 0)), wrap, closest);
  result = vec4(closest, found ? 1.0 : 0.0, 0.0);
}
