#version 450
#extension GL_GOOGLE_include_directive : require
// Min erosion along one axis. In each pass a pixel takes the best of its own point and those of its
// two neighbours. After k passes it has the best that started within k pixels, because a seed that
// wins somewhere also beats, on its way there, all that have come as far. Eroding the columns and
// then the rows until nothing changes is therefore exact.
//
// The usual form adds 2k - 1 to a neighbour's squared distance in pass k. Measuring to the point
// comes to the same, and serves any metric.
//
// One dispatch does `halo_rows` passes. A thread walks along its line once, and feeds each point to
// a chain of passes in registers, each of which works one pixel behind the one before.

#define PARAMETERS int this_round; int strips; int strip_rows; int vertical;
#include "common.glsl"
#include "rank.glsl"

const int block_side = band_rows;
#include "worklist.glsl"

layout(local_size_x = block_side) in;

const int passes = halo_rows;

void main() {
  ivec2 along = ivec2(1 - vertical, vertical);
  ivec2 start = block_origin() + along.yx * int(gl_LocalInvocationID.x);
  if (!in_image(start)) {
    return;
  }
  int count = min(block_side, vertical != 0 ? size.y - start.y : size.x - start.x);

  // The last two points that each pass was fed, and where the last one was.
  uint older[passes];
  uint newer[passes];
  int places[passes];
  [[unroll]] for (int pass = 0; pass < passes; ++pass) {
    older[pass] = newer[pass] = no_point;
    places[pass] = 0;
  }

  int first_change = count;
  int last_change = -1;
  for (int i = -passes; i < count + passes; ++i) {
    ivec2 unwrapped = start + i * along;
    ivec2 pixel = wrapped(unwrapped);
    uint point = in_image(pixel) ? source[point_index(pixel.x, unwrapped.y)] : no_point;
    int place = vertical != 0 ? pixel.y : pixel.x;

    [[unroll]] for (int pass = 0; pass < passes; ++pass) {
      int middle = places[pass];
      pixel = vertical != 0 ? ivec2(start.x, middle) : ivec2(middle, start.y);
      Nearest nearest = start_with(newer[pass], pixel);
      offer(nearest, older[pass], pixel);
      offer(nearest, point, pixel);
      older[pass] = newer[pass];
      newer[pass] = point;
      places[pass] = place;
      point = nearest.point;
      place = middle;
    }

    int finished = i - passes;
    if (finished >= 0) {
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
