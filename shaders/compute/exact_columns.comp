#version 450
#extension GL_GOOGLE_include_directive : require
// The exact transform, step 2: for each pixel, the row of the nearest seed in its column. That is
// a bit scan of its word of the mask, or else what step 1 noted. A thread does four columns.

#include "common.glsl"
#include "exact.glsl"

layout(binding = 0) readonly restrict buffer Mask { uvec4 mask[]; };
layout(binding = 1) readonly restrict buffer Beyond { uvec4 beyond[]; };
layout(binding = 2) writeonly restrict buffer SeedRows { uvec2 seed_rows[]; };

uint nearest_row(uint bits, uint outside, int y) {
  int bit = y % word_rows;
  uint upper_bits = bits << (31 - bit);
  uint lower_bits = bits >> bit;
  int above = upper_bits != 0 ? y - 31 + findMSB(upper_bits) : int(outside & 0xFFFFu);
  int below = lower_bits != 0 ? y + findLSB(lower_bits) : int(outside >> 16);
  int up = y - above + (above > y ? size.y : 0);
  int down = below - y + (below < y ? size.y : 0);
  return uint(below == no_row || (above != no_row && up <= down) ? above : below);
}

void main() {
  int y = thread_row();
  if (y >= size.y) {
    return;
  }
  int quad = int(gl_WorkGroupID.x);
  int index = (y - top) / word_rows * (pitch / 4) + quad;
  uvec4 bits = mask[index];
  uvec4 outside = beyond[index];
  uvec4 nearest;
  [[unroll]] for (int i = 0; i < 4; ++i) {
    nearest[i] = nearest_row(bits[i], outside[i], y);
  }
  seed_rows[band_index(quad, quads_in_row())] = nearest.xz | nearest.yw << 16;
}
