// Drawing with fieldbake's assets. HLSL, shader model 4 or later; fieldbake.glsl is the same in
// GLSL. Distances are in texels and negative inside. Coverage runs from 0 to 1.
#ifndef FIELDBAKE_HLSL
#define FIELDBAKE_HLSL

// A sampled value as a distance or a height. `scale` and `bias` are the asset's.
float fieldbake_decode(float value, float scale, float bias) {
  return value * scale + bias;
}

// The value of a multi-channel field, to decode.
float fieldbake_median(float3 rgb) {
  return max(min(rgb.r, rgb.g), min(max(rgb.r, rgb.g), rgb.b));
}

// The width of a screen pixel in texels, for the functions below. `size` is the texture's. `room`
// is the spread less the widest outline: a wider blend would tint the whole of a far-away quad.
float fieldbake_pixel_size(float2 uv, float2 size, float room) {
  float2 across = ddx(uv) * size;
  float2 down = ddy(uv) * size;
  return max(min(sqrt(0.5 * (dot(across, across) + dot(down, down))), 2.0 * room), 1e-4);
}

// Coverage of the shape, with an edge one pixel wide at any zoom.
float fieldbake_fill(float dist, float pixel) {
  return saturate(0.5 - dist / pixel);
}

// Coverage of a band around the shape. It and the fill add up with no seam between them.
float fieldbake_outline(float dist, float width, float pixel) {
  return fieldbake_fill(dist - width, pixel) - fieldbake_fill(dist, pixel);
}

// 1 on the shape, fading to 0 at `radius` from it.
float fieldbake_glow(float dist, float radius) {
  float left = 1.0 - saturate(dist / max(radius, 1e-4));
  return left * left;
}

// Coverage of the shape blurred by `softness` each way. Sample `dist` against the shadow's offset.
float fieldbake_shadow(float dist, float softness, float pixel) {
  float half_width = max(softness, 0.5 * pixel);
  return 1.0 - smoothstep(-half_width, half_width, dist);
}

// One premultiplied colour over another.
float4 fieldbake_over(float4 top, float4 bottom) {
  return top + bottom * (1.0 - top.a);
}

// The centre of the seed nearest to `position`, both in texels; false if there is none in reach.
// `wrap` is 1 along each axis that wraps, else 0. Across a seam the point is the nearer copy.
bool fieldbake_closest_point(Texture2D<uint2> points, float2 position, float2 wrap,
                             out float2 closest) {
  uint width, height;
  points.GetDimensions(width, height);
  float2 size = float2(width, height);
  float2 first = floor(position - 0.5);
  float least = -1.0;
  closest = position;
  // A texel's point is the nearest to its own centre, so try all four around the position.
  for (int i = 0; i < 4; ++i) {
    float2 texel = first + float2(i & 1, i >> 1);
    texel = clamp(texel - wrap * size * floor((texel + 0.5) / size), 0.0, size - 1.0);
    uint2 seed = points.Load(int3(texel, 0));
    float2 way = float2(seed) + 0.5 - position;
    way -= wrap * size * floor(way / size + 0.5);
    if (seed.x != 65535u && (least < 0.0 || dot(way, way) < least)) {
      least = dot(way, way);
      closest = position + way;
    }
  }
  return least >= 0.0;
}

// The unit normal of a height map: x along u, y along v and z up. `scale` and `spacing` are the
// asset's. The sampler must be linear, and repeat along the axes where `wrap` is 1.
float3 fieldbake_terrain_normal(Texture2D heights, SamplerState filtering, float2 uv, float scale,
                                float2 spacing, float2 wrap) {
  uint width, height;
  heights.GetDimensions(width, height);
  float2 texel = 1.0 / float2(width, height);
  float2 middle = lerp(max(min(uv, 1.0 - texel), texel), uv, wrap); // Clear of the borders.
  float2 low = middle - 0.5 * texel;
  float2 high = middle + 0.5 * texel;
  float2 rise = float2(heights.SampleLevel(filtering, float2(high.x, uv.y), 0.0).r -
                           heights.SampleLevel(filtering, float2(low.x, uv.y), 0.0).r,
                       heights.SampleLevel(filtering, float2(uv.x, high.y), 0.0).r -
                           heights.SampleLevel(filtering, float2(uv.x, low.y), 0.0).r);
  return normalize(float3(-rise * scale / spacing, 1.0));
}

#endif
