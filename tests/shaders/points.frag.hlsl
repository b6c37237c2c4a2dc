// points.frag in HLSL.
#include "fieldbake.hlsl"

[[vk::binding(0)]] Texture2D<uint2> points;
[[vk::push_constant]] cbuffer Settings {
  float4 bounds, uv_rect;
  float2 wrap;
};

float4 main(float2 uv : TEXCOORD0) : SV_Target {
  float2 size, closest;
  points.GetDimensions(size.x, size.y);
  bool found = fieldbake_closest_point(points, uv * size, wrap, closest);
  return float4(closest, found ? 1.0 : 0.0, 0.0);
}
