#version 450
#extension GL_GOOGLE_include_directive : require
// Min erosion along one axis. In each pass a pixel takes the best of its own point and those of its
// two neighbours. After k passes it has the best that started within k pixels, because a seed that
// wins somewhere also beats, on its way there, all that have come as far. Eroding the columns and
// then the rows until nothing changes is therefore exact.
//
// The usual form adds 2k - 1 to a neighbour's squared distance in pass k. Adding 1 to its offset
// comes to the same, and serves any metric.
//
// One dispatch does `halo_rows` passes. A thread walks along its line once, and feeds each pixel to
// a chain of passes in registers, each of which works one pixel behind the one before.

#define PARAMETERS int this_round; int strips; int strip_rows; int vertical;
#include "common.glsl"
#include "cost.glsl"

const int block_side = band_rows;
#include "worklist.glsl"

layout(local_size_x = block_side) in;

const int passes = halo_rows;

// In registers a pixel holds the offset to its seed: along the line in x, and across it in y.
const int no_seed = 0x10000;

ivec2 along_first(ivec2 offset) {
  return vertical != 0 ? offset.yx : offset;
}

uvec2 cost_of_offset(ivec2 offset) {
  uvec2 cost = cost_of(offset.x, uint(abs(offset.y)), along_first(period).x);
  return offset.y == no_seed ? no_cost : cost;
}

// One pass at one pixel. Winners keep their order along the line, so the first of equals is the
// leftmost or the upper.
ivec2 erode(ivec2 before, ivec2 own, ivec2 after) {
  before.x -= 1;
  after.x += 1;
  uvec2 before_cost = cost_of_offset(before);
  uvec2 own_cost = cost_of_offset(own);
  bool keep = cheaper(own_cost, before_cost);
  bool take = cheaper(cost_of_offset(after), keep ? own_cost : before_cost);
  return take ? after : keep ? own : before;
}

void main() {
  ivec2 along = along_first(ivec2(1, 0));
  ivec2 start = block_origin() + along.yx * int(gl_LocalInvocationID.x);
  if (!in_image(start)) {
    return;
  }
  int count = min(block_side, along_first(size - start).x);

  // The last two pixels that each pass was fed.
  ivec2 older[passes];
  ivec2 newer[passes];
  [[unroll]] for (int pass = 0; pass < passes; ++pass) {
    older[pass] = newer[pass] = ivec2(0, no_seed);
  }

  int first_change = count;
  int last_change = -1;
  for (int i = -passes; i < count + passes; ++i) {
    ivec2 ahead = start + i * along;
    ivec2 pixel = wrapped(ahead);
    uint point = in_image(pixel) ? source[point_index(pixel.x, ahead.y)] : no_point;
    ivec2 offset = along_first(offset_between(pixel, pixel_of(point)));
    offset.y = point == no_point ? no_seed : offset.y;

    [[unroll]] for (int pass = 0; pass < passes; ++pass) {
      ivec2 eroded = erode(older[pass], newer[pass], offset);
      older[pass] = newer[pass];
      newer[pass] = offset;
      offset = eroded;
    }

    int finished = i - passes;
    if (finished >= 0) {
      pixel = start + finished * along;
      ivec2 seed = wrapped(pixel + along_first(offset));
      point = offset.y == no_seed ? no_point : make_point(seed.x, seed.y);
      int index = point_index(pixel.x, pixel.y);
      target[index] = point;
      if (point != source[index]) {
        first_change = min(first_change, finished);
        last_change = finished;
      }
    }
  }

  // The next block may be a thin one at the seam, and a change may reach past it.
  if (last_change >= 0) {
    int from = first_change - passes;
    int to = last_change + passes;
    int probes[] = {from, max(from, -1), 0, min(to, count), to};
    [[dont_unroll]] for (int i = 0; i < probes.length(); ++i) {
      wake(start + probes[i] * along);
    }
  }
}
