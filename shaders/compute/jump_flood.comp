#version 450
#extension GL_GOOGLE_include_directive : require
// One pass of jump flooding (Rong and Tan): a pixel takes the best of its own point and those of
// the eight pixels one step away.
//
// A long step leads into other strips, so the rows above and below come through bindings of their
// own, from the strips that start at `above_top` and `below_top`. The dispatch covers the rows from
// `first` to `end`. Along an axis that wraps, the step is less than the period.

#define PARAMETERS int step_x; int step_y; int first; int end; int above_top; int below_top;
#include "common.glsl"
#include "rank.glsl"

layout(local_size_x = 16, local_size_y = 8) in;

layout(binding = 0) readonly buffer Above { uint above[]; };
layout(binding = 1) readonly buffer Level { uint level[]; };
layout(binding = 2) readonly buffer Below { uint below[]; };
layout(binding = 3) writeonly restrict buffer Target { uint target[]; };

void main() {
  ivec2 pixel = ivec2(gl_GlobalInvocationID.xy) + ivec2(0, first);
  if (pixel.x >= size.x || pixel.y >= end) {
    return;
  }
  ivec2 before = pixel - ivec2(step_x, step_y);
  ivec2 after = pixel + ivec2(step_x, step_y);
  before += period * ivec2(lessThan(before, ivec2(0)));
  after -= period * ivec2(greaterThanEqual(after, size));

  Nearest nearest = Nearest(no_point, worst_rank);
  ivec3 columns = ivec3(before.x, pixel.x, after.x);
  [[unroll]] for (int i = 0; i < 3; ++i) {
    int x = columns[i];
    if (uint(x) < uint(size.x)) {
      offer(nearest, level[point_index(x, pixel.y)], pixel);
      if (before.y >= 0) {
        offer(nearest, above[point_index(x, before.y - above_top + top)], pixel);
      }
      if (after.y < size.y) {
        offer(nearest, below[point_index(x, after.y - below_top + top)], pixel);
      }
    }
  }
  target[point_index(pixel.x, pixel.y)] = nearest.point;
}
