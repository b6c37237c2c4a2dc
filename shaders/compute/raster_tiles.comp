#version 450
#extension GL_GOOGLE_include_directive : require
// One round of the parallel raster scan of Elizondo-Leal and others, "Parallel Raster Scan for
// Euclidean Distance Transform" (2020). A workgroup keeps a block of points and a one-pixel halo in
// shared memory. Each thread scans a small tile of it forwards and backwards, again and again until
// the whole block is still.
//
// Two things differ from the paper. Its threads update the shared block in place, which is a race;
// here a thread scans a copy of its tile in registers, and tiles are exchanged between barriers.
// And it retires a block for good once its distances are below a threshold that grows with the
// round; here a block retires when it is still, and comes back if its halo changes.

#define PARAMETERS int this_round; int strips; int strip_rows;
#include "common.glsl"
#include "rank.glsl"

layout(constant_id = 1) const int tile_side = 4;  // pixels
layout(constant_id = 2) const int block_tiles = 8; // along each side
layout(local_size_x_id = 3) in;                    // the square of that

const int block_side = tile_side * block_tiles;
#include "worklist.glsl"

const int padded_side = block_side + 2;
const int tile_pixels = tile_side * tile_side;
const int padded_tile = tile_side + 2;

shared uint block[padded_side * padded_side];
shared uint scans_with_changes;
shared uint to_wake; // Bit 3y + x stands for one of the 3 x 3 blocks around this one.

// This thread's tile with a ring of its neighbours' points, and the ranks of its own.
uint points[padded_tile * padded_tile];
uvec2 ranks[tile_pixels];

// These take coordinates from -1.
int in_block(ivec2 at) {
  return (at.y + 1) * padded_side + at.x + 1;
}

int in_tile(ivec2 at) {
  return (at.y + 1) * padded_tile + at.x + 1;
}

ivec2 tile_pixel(int i) {
  return ivec2(i % tile_side, i / tile_side);
}

void load_block(ivec2 origin, ivec2 extent) {
  for (int i = int(gl_LocalInvocationIndex); i < padded_side * padded_side;
       i += block_tiles * block_tiles) {
    ivec2 at = ivec2(i % padded_side, i / padded_side) - 1;
    ivec2 pixel = wrapped(origin + at);
    bool present = all(lessThanEqual(at, extent)) && in_image(pixel);
    block[i] = present ? source[point_index(pixel.x, origin.y + at.y)] : no_point;
  }
}

void store_block(ivec2 origin, ivec2 extent) {
  for (int i = int(gl_LocalInvocationIndex); i < block_side * block_side;
       i += block_tiles * block_tiles) {
    ivec2 at = ivec2(i % block_side, i / block_side);
    if (all(lessThan(at, extent))) {
      target[point_index(origin.x + at.x, origin.y + at.y)] = block[in_block(at)];
    }
  }
}

// Applies the forward mask (direction 1) or its mirror image (-1). Returns whether a point changed.
bool scan(ivec2 first_pixel, int direction) {
  bool changed = false;
  [[unroll]] for (int n = 0; n < tile_pixels; ++n) {
    int i = direction > 0 ? n : tile_pixels - 1 - n;
    ivec2 at = tile_pixel(i);
    Nearest nearest = Nearest(points[in_tile(at)], ranks[i]);
    // The four pixels that come before this one in a 3 x 3 square.
    [[unroll]] for (int k = 0; k < 4; ++k) {
      ivec2 neighbour = at + direction * ivec2(k % 3 - 1, k / 3 - 1);
      changed = offer(nearest, points[in_tile(neighbour)], first_pixel + at) || changed;
    }
    points[in_tile(at)] = nearest.point;
    ranks[i] = nearest.rank;
  }
  return changed;
}

// The blocks that can see a change in the tile at `corner`, as bits of `to_wake`.
uint watchers(ivec2 corner, ivec2 extent) {
  ivec2 end = corner + tile_side;
  uint row = uint(corner.x == 0) | 2u | uint(end.x >= extent.x) << 2;
  return (corner.y == 0 ? row : 0) | row << 3 | (end.y >= extent.y ? row << 6 : 0);
}

void main() {
  int thread = int(gl_LocalInvocationIndex);
  ivec2 origin = block_origin();
  ivec2 extent = min(size - origin, block_side);
  ivec2 corner = ivec2(thread % block_tiles, thread / block_tiles) * tile_side;
  if (thread == 0) {
    scans_with_changes = 0;
    to_wake = 0;
  }
  load_block(origin, extent);
  barrier();

  // An empty pixel starts with the rank of a seed just out of reach, which stops the spread there.
  // Past the edge of the image is the halo, which nothing may change.
  uvec2 empty = rank_out_of_reach();
  [[unroll]] for (int i = 0; i < tile_pixels; ++i) {
    ivec2 at = corner + tile_pixel(i);
    uint point = block[in_block(at)];
    points[in_tile(tile_pixel(i))] = point;
    ranks[i] = point == no_point ? empty : rank_of(point, origin + at);
    ranks[i] = all(lessThan(at, extent)) ? ranks[i] : uvec2(0);
  }

  // The limit bounds a dispatch's time. A block that reaches it has changed, so it runs again.
  for (uint scans = 0; scans < 4 * block_tiles && scans_with_changes == scans; ++scans) {
    [[unroll]] for (int i = 0; i < padded_tile * padded_tile; ++i) {
      ivec2 at = ivec2(i % padded_tile, i / padded_tile) - 1;
      if (any(greaterThanEqual(uvec2(at), uvec2(tile_side)))) {
        points[i] = block[in_block(corner + at)];
      }
    }
    barrier();
    bool forwards = scan(origin + corner, 1);
    bool backwards = scan(origin + corner, -1);
    if (forwards || backwards) {
      [[unroll]] for (int i = 0; i < tile_pixels; ++i) {
        block[in_block(corner + tile_pixel(i))] = points[in_tile(tile_pixel(i))];
      }
      atomicMax(scans_with_changes, scans + 1);
      atomicOr(to_wake, watchers(corner, extent));
    }
    barrier();
  }

  store_block(origin, extent);
  if (thread < 9 && (to_wake >> thread & 1) != 0) {
    ivec2 side = ivec2(thread % 3, thread / 3) - 1;
    wake(origin + min(side, 0) + max(side, 0) * extent);
  }
}
