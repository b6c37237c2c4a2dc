// Drawing with fieldbake's assets. GLSL 3.30, GLSL ES 3.00 or later; fieldbake.hlsl is the same in
// HLSL. Distances are in texels and negative inside. Coverage runs from 0 to 1.
//
// Outside a fragment shader, define FIELDBAKE_NO_DERIVATIVES first.
#ifndef FIELDBAKE_GLSL
#define FIELDBAKE_GLSL

#ifdef GL_ES
precision highp float;
precision highp int;
precision highp sampler2D;
precision highp usampler2D;
#endif

// A sampled value as a distance or a height. `scale` and `bias` are the asset's.
float fieldbake_decode(float value, float scale, float bias) {
  return value * scale + bias;
}

// The value of a multi-channel field, to decode.
float fieldbake_median(vec3 rgb) {
  return max(min(rgb.r, rgb.g), min(max(rgb.r, rgb.g), rgb.b));
}

#ifndef FIELDBAKE_NO_DERIVATIVES
// The width of a screen pixel in texels, for the functions below. `size` is the texture's. `room`
// is the spread less the widest outline: a wider blend would tint the whole of a far-away quad.
float fieldbake_pixel_size(vec2 uv, vec2 size, float room) {
  vec2 across = dFdx(uv) * size;
  vec2 down = dFdy(uv) * size;
  return max(min(sqrt(0.5 * (dot(across, across) + dot(down, down))), 2.0 * room), 1e-4);
}
#endif

// Coverage of the shape, with an edge one pixel wide at any zoom.
float fieldbake_fill(float dist, float pixel) {
  return clamp(0.5 - dist / pixel, 0.0, 1.0);
}

// Coverage of a band around the shape. It and the fill add up with no seam between them.
float fieldbake_outline(float dist, float width, float pixel) {
  return fieldbake_fill(dist - width, pixel) - fieldbake_fill(dist, pixel);
}

// 1 on the shape, fading to 0 at `radius` from it.
float fieldbake_glow(float dist, float radius) {
  float left = 1.0 - clamp(dist / max(radius, 1e-4), 0.0, 1.0);
  return left * left;
}

// Coverage of the shape blurred by `softness` each way. Sample `dist` against the shadow's offset.
float fieldbake_shadow(float dist, float softness, float pixel) {
  float half_width = max(softness, 0.5 * pixel);
  return 1.0 - smoothstep(-half_width, half_width, dist);
}

// One premultiplied colour over another.
vec4 fieldbake_over(vec4 top, vec4 bottom) {
  return top + bottom * (1.0 - top.a);
}

// The centre of the seed nearest to `position`, both in texels; false if there is none in reach.
// `wrap` is 1 along each axis that wraps, else 0. Across a seam the point is the nearer copy.
bool fieldbake_closest_point(usampler2D points, vec2 position, vec2 wrap, out vec2 closest) {
  vec2 size = vec2(textureSize(points, 0));
  vec2 first = floor(position - 0.5);
  float least = -1.0;
  closest = position;
  // A texel's point is the nearest to its own centre, so try all four around the position.
  for (int i = 0; i < 4; ++i) {
    vec2 texel = first + vec2(i & 1, i >> 1);
    texel = clamp(texel - wrap * size * floor((texel + 0.5) / size), vec2(0.0), size - 1.0);
    uvec2 seed = texelFetch(points, ivec2(texel), 0).xy;
    vec2 way = vec2(seed) + 0.5 - position;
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
vec3 fieldbake_terrain_normal(sampler2D heights, vec2 uv, float scale, vec2 spacing, vec2 wrap) {
  vec2 texel = 1.0 / vec2(textureSize(heights, 0));
  vec2 middle = mix(max(min(uv, 1.0 - texel), texel), uv, wrap); // Clear of the borders.
  vec2 low = middle - 0.5 * texel;
  vec2 high = middle + 0.5 * texel;
  vec2 rise = vec2(textureLod(heights, vec2(high.x, uv.y), 0.0).r -
                       textureLod(heights, vec2(low.x, uv.y), 0.0).r,
                   textureLod(heights, vec2(uv.x, high.y), 0.0).r -
                       textureLod(heights, vec2(uv.x, low.y), 0.0).r);
  return normalize(vec3(-rise * scale / spacing, 1.0));
}

#endif
