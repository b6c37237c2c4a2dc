#version 450
#extension GL_GOOGLE_include_directive : require
// The exact transform, step 3: the winning quad at a few pixels of each row, `stride` samples
// apart. A thread searches outwards from its pixel until no further column can win.

#define PARAMETERS int stride;
#include "common.glsl"
#include "cost.glsl"
#include "exact.glsl"

layout(binding = 0) readonly restrict buffer SeedRows { uvec2 seed_rows[]; };
layout(binding = 1) writeonly restrict buffer Winners { int winners[]; };

uvec2 best = no_cost;
int winner = 0;

// Returns whether a quad further out could still win.
bool try_quad(int number, int x, int y) {
  Quad quad = locate(number);
  uvec4 candidates = unpack_rows(seed_rows[quad.index]);
  uvec2 lowest = no_cost;
  [[unroll]] for (int i = 0; i < 4; ++i) {
    uvec2 cost = cost_of(quad.left + i - x, height_of(candidates[i], y), period.x);
    lowest = all(bvec2(candidates[i] != no_row, cheaper(cost, lowest))) ? cost : lowest;
  }
  if (cheaper(lowest, best) || (lowest == best && lowest != no_cost && number < winner)) {
    best = lowest;
    winner = number;
  }
  return !cheaper(best, cost_of(clamp(x, quad.left, quad.left + 3) - x, 0, period.x));
}

void main() {
  int y = thread_row();
  if (y >= size.y) {
    return;
  }
  int sample_number = int(gl_WorkGroupID.x) * stride;
  int x = min(sample_number * fan_out, size.x - 1);
  ivec2 range = quads_near(x, x, size.x);
  for (int left = x / 4, right = left + 1; left >= range.x || right <= range.y; --left, ++right) {
    if (left >= range.x && !try_quad(left, x, y)) {
      range.x = left;
    }
    if (right <= range.y && !try_quad(right, x, y)) {
      range.y = right;
    }
  }
  winners[winner_index(sample_number)] = winner;
}
