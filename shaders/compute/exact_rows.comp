#version 450
#extension GL_GOOGLE_include_directive : require
// The exact transform, step 4. A thread takes the span between two known winners, and finds the
// winners at `fan_out` evenly spaced pixels of it. Only the columns between those two can win; each
// is read once and tried on all the pixels, whose costs stay in registers.
//
// `stride` is the spacing in samples. The last level, `leaf`, does every pixel and writes points.
// If `reach_only` is set it is the only level, and tries the columns within reach instead.

#define PARAMETERS int stride; int reach_only;
#include "common.glsl"
#include "cost.glsl"
#include "exact.glsl"

layout(constant_id = 2) const bool leaf = false;

layout(binding = 0) readonly restrict buffer SeedRows { uvec2 seed_rows[]; };
layout(binding = 1) restrict buffer Winners { int winners[]; };
layout(binding = 2) writeonly restrict buffer Points { uvec4 points[]; };

void main() {
  int y = thread_row();
  if (y >= size.y) {
    return;
  }
  int span = leaf ? 1 : stride * fan_out; // in samples; also the spacing in pixels
  int first_sample = int(gl_WorkGroupID.x) * span;
  int first_x = first_sample * fan_out;
  ivec2 range = reach_only != 0 ? quads_near(first_x, min(first_x + fan_out, size.x) - 1, reach)
                                : ivec2(winners[winner_index(first_sample)],
                                        winners[winner_index(first_sample + span)]);

  uvec2 best[fan_out];
  uint found[fan_out];
  [[unroll]] for (int k = 0; k < fan_out; ++k) {
    best[k] = no_cost;
    found[k] = leaf ? no_point : uint(range.x);
  }

  // From left to right, so that the leftmost of equals stays.
  for (int number = range.x; number <= range.y; ++number) {
    Quad quad = locate(number);
    uvec4 candidates = unpack_rows(seed_rows[quad.index]);
    [[unroll]] for (int i = 0; i < 4; ++i) {
      uint height = height_of(candidates[i], y);
      uint tag = leaf ? make_point(quad.column + i, int(candidates[i])) : uint(number);
      [[unroll]] for (int k = 0; k < fan_out; ++k) {
        uvec2 cost = cost_of(quad.left + i - first_x - k * span, height, period.x);
        bool better = all(bvec2(candidates[i] != no_row, cheaper(cost, best[k])));
        best[k] = better ? cost : best[k];
        found[k] = better ? tag : found[k];
      }
    }
  }

  if (leaf) {
    [[unroll]] for (int k = 0; k < fan_out; k += 4) {
      points[point_index(first_x + k, y) / 4] =
          uvec4(found[k], found[k + 1], found[k + 2], found[k + 3]);
    }
  } else {
    // The span's ends are known already, and other threads are reading them.
    [[unroll]] for (int k = 1; k < fan_out; ++k) {
      if (first_sample + k * stride < last_sample()) {
        winners[winner_index(first_sample + k * stride)] = int(found[k]);
      }
    }
  }
}
