// values.frag in HLSL.
#include "fieldbake.hlsl"

[[vk::binding(0)]] Texture2D field;
[[vk::binding(0)]] SamplerState filtering;
[[vk::push_constant]] cbuffer Settings {
  float4 bounds, uv_rect;
  float2 wrap, spacing;
  float scale, bias, spread, channel, probe;
};

float4 main(float2 uv : TEXCOORD0) : SV_Target {
  float2 size;
  field.GetDimensions(size.x, size.y);
  float4 texel = field.Sample(filtering, uv);
  float value = channel == 0.0 ? texel.r : channel == 1.0 ? texel.a : fieldbake_median(texel.rgb);
  float dist = fieldbake_decode(value, scale, bias);
  float pixel = fieldbake_pixel_size(uv, size, spread - 2.0);
  if (probe == 0.0) {
    return float4(dist, pixel, 0.0, 0.0);
  }
  if (probe == 1.0) {
    return float4(fieldbake_fill(dist, pixel), fieldbake_outline(dist, 2.0, pixel),
                  fieldbake_glow(dist, 4.0), fieldbake_shadow(dist, 3.0, pixel));
  }
  if (probe == 2.0) {
    return float4(fieldbake_terrain_normal(field, filtering, uv, scale, spacing, wrap), 0.0);
  }
  return fieldbake_over(float4(0.25, 0.0, 0.0, 0.25), float4(0.0, 0.5, 0.0, 0.5));
}
