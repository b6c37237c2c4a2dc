#version 450
#extension GL_GOOGLE_include_directive : require
// One round of repairs after an approximate algorithm.
//
// A pixel is left with the wrong seed where the right one's Voronoi cell is a sliver that misses
// the pixels it asked, which all lie along axes and diagonals. But a cell holds the whole line from
// each of its pixels to its seed, and the right seed lies in nearly the same direction as the wrong
// one. So a pixel asks the pixels along the line to its seed, which finds the thinnest slivers, far
// from their seeds; and a few beside the line, for nearer seeds whose directions differ more.
//
// Jump flooding can also lose a lone seed over a whole patch. A pixel asks its eight neighbours too,
// so that round by round the rest of that seed's cell grows into the patch.

#define PARAMETERS int this_round; int strips; int strip_rows;
#include "common.glsl"
#include "rank.glsl"

const int block_side = 32;
#include "worklist.glsl"

const int thread_rows = 4;
layout(local_size_x = block_side, local_size_y = thread_rows) in;

// Nearer than this to a seed, in pixels along either axis, no cell is thin enough to be missed.
const int safe_distance = 4;

// The offset to one of the eight pixels around another.
ivec2 neighbour(int i) {
  int place = i < 4 ? i : i + 1;
  return ivec2(place % 3, place / 3) - 1;
}

// Offers a pixel the point of the one `stride` away, which must be within the halo.
void ask(inout Nearest nearest, ivec2 pixel, ivec2 stride) {
  ivec2 asked = wrapped(pixel + stride);
  if (in_image(asked)) {
    offer(nearest, source[point_index(asked.x, pixel.y + stride.y)], pixel);
  }
}

void mend(ivec2 pixel) {
  uint own = source[point_index(pixel.x, pixel.y)];
  ivec2 offset = offset_between(pixel, pixel_of(own));
  int longer = max(abs(offset.x), abs(offset.y));
  if (own == no_point || longer < safe_distance) {
    target[point_index(pixel.x, pixel.y)] = own;
    return;
  }

  // In 4096ths of a pixel; the longer component is a whole one.
  ivec2 heading = sign(offset) * (abs(offset) * 4096 / longer);
  ivec2 sideways = abs(offset.x) == longer ? ivec2(0, 1) : ivec2(1, 0);
  uvec2 rank = rank_of_offset(offset);
  Nearest nearest = Nearest(own, less(rank, rank_out_of_reach()) ? rank : rank_out_of_reach());
  for (int i = 0; i < 8; ++i) {
    ask(nearest, pixel, neighbour(i));
  }
  ivec2 stride;
  for (int steps = 2; steps < min(longer, halo_rows); ++steps) {
    stride = (heading * steps + 2048) >> 12;
    ask(nearest, pixel, stride);
    if ((steps & (steps + 1)) == 0) { // 3, 7 and 15
      ask(nearest, pixel, stride - sideways);
      ask(nearest, pixel, stride + sideways);
    }
  }
  target[point_index(pixel.x, pixel.y)] = nearest.point;
  if (nearest.point != own) {
    wake(pixel);
    wake(pixel - stride); // Those that ask along a line are further from the seed.
    [[dont_unroll]] for (int i = 0; i < 8; ++i) {
      wake(pixel + neighbour(i));
    }
  }
}

void main() {
  ivec2 origin = block_origin();
  for (int y = int(gl_LocalInvocationID.y); y < block_side; y += thread_rows) {
    ivec2 pixel = origin + ivec2(gl_LocalInvocationID.x, y);
    if (in_image(pixel)) {
      mend(pixel);
    }
  }
}
