// What every kernel shares. A dispatch works on one strip: a run of whole rows of the image.
// The constants here have twins in baker/src/vulkan/strips.h.

#extension GL_EXT_control_flow_attributes : require

const uint chessboard = 0;
const uint manhattan = 1;
const uint euclidean = 2;
layout(constant_id = 0) const uint metric = euclidean;

// A kernel defines this first, to add ints of its own.
#ifndef PARAMETERS
#define PARAMETERS
#endif

layout(push_constant) uniform Parameters {
  ivec2 size;   // of the whole image
  ivec2 period; // the size along an axis that wraps, else 0
  int pitch;    // words from one row of a buffer to the next
  int reach;    // pixels; a seed further away need not be found
  int top;      // the strip's first row
  int rows;     // the strip's height
  PARAMETERS
};

const int word_rows = 32; // A word of the mask is one column of this many rows; bit 0 is the top.
const int band_rows = 64; // A strip starts at a multiple of this.
const int halo_rows = 16; // A strip of points has this many of its neighbours' rows on each side.

// A point is x | y << 16.
const uint no_point = 0xFFFFFFFFu;
const uint no_row = 0xFFFFu;

uint make_point(int x, int y) {
  return uint(x) | uint(y) << 16;
}

ivec2 pixel_of(uint point) {
  return ivec2(point & 0xFFFFu, point >> 16);
}

int point_index(int x, int y) {
  return (y - top + halo_rows) * pitch + x;
}

// `to - from`. On a wrapping axis it is the short way round, and half way round is negative.
int axis_offset(int from, int to, int axis_period) {
  int offset = to - from;
  return offset + (2 * offset < -axis_period ? axis_period : 0) -
         (2 * offset >= axis_period ? axis_period : 0);
}

ivec2 offset_between(ivec2 from, ivec2 to) {
  return ivec2(axis_offset(from.x, to.x, period.x), axis_offset(from.y, to.y, period.y));
}

// Brings a pixel into the image along the axes that wrap.
ivec2 wrapped(ivec2 pixel) {
  // GLSL leaves % undefined for negative numbers, and `pixel` may be a halo outside.
  ivec2 inside = (pixel + halo_rows * period) % max(period, 1);
  return ivec2(period.x > 0 ? inside.x : pixel.x, period.y > 0 ? inside.y : pixel.y);
}

bool in_image(ivec2 pixel) {
  return all(lessThan(uvec2(pixel), uvec2(size)));
}

// Whether a < b, as 64-bit numbers with the high word in x.
bool less(uvec2 a, uvec2 b) {
  return any(bvec2(a.x < b.x, all(bvec2(a.x == b.x, a.y < b.y))));
}
