#version 450
#extension GL_GOOGLE_include_directive : require
// One pass of jump flooding (Rong and Tan): a pixel takes the best of its own point and those of
// the eight pixels one step away.
//
// A long step leads into other strips, so the rows above and below come through bindings of their
// own. The dispatch covers `rows` rows from `first`; `above_start` and `below_start` are the
// indices at which that first row's neighbours begin, or -1 off the edge of the image.

#define PARAMETERS int step_x; int first; int above_start; int below_start;
#include "common.glsl"
#include "rank.glsl"

layout(local_size_x = 16, local_size_y = 8) in;

layout(binding = 0) readonly buffer Above { uint above[]; };
layout(binding = 1) readonly buffer Level { uint level[]; };
layout(binding = 2) readonly buffer Below { uint below[]; };
layout(binding = 3) writeonly restrict buffer Target { uint target[]; };

void main() {
  int row = int(gl_GlobalInvocationID.y);
  ivec2 pixel = ivec2(gl_GlobalInvocationID.x, first + row);
  if (pixel.x >= size.x || row >= rows) {
    return;
  }
  Nearest nearest = Nearest(no_point, worst_rank);
  [[unroll]] for (int side = -1; side <= 1; ++side) {
    int x = pixel.x + side * step_x;
    x += x < 0 ? period.x : x >= size.x ? -period.x : 0;
    if (uint(x) < uint(size.x)) {
      offer(nearest, level[point_index(x, pixel.y)], pixel);
      if (above_start >= 0) {
        offer(nearest, above[above_start + row * pitch + x], pixel);
      }
      if (below_start >= 0) {
        offer(nearest, below[below_start + row * pitch + x], pixel);
      }
    }
  }
  target[point_index(pixel.x, pixel.y)] = nearest.point;
}
