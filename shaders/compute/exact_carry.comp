#version 450
#extension GL_GOOGLE_include_directive : require
// The exact transform, step 1. A thread walks down or up one column of the mask, a word at a time,
// and notes for each word the row of the last seed before it.

#define PARAMETERS int upwards;
#include "common.glsl"

layout(local_size_x = 64) in;

layout(binding = 0) readonly restrict buffer Mask { uint mask[]; };
// For each word, the nearest seed's row above it | the nearest seed's row below it << 16.
layout(binding = 1) restrict buffer Beyond { uint beyond[]; };
// For each column, the last seed's row, from one strip to the next.
layout(binding = 2) restrict buffer Carry { uint carry[]; };

void main() {
  int x = int(gl_GlobalInvocationID.x);
  if (x >= pitch) {
    return;
  }
  int words = (rows + word_rows - 1) / word_rows;
  uint last = carry[x];
  for (int i = 0; i < words; ++i) {
    int word = upwards != 0 ? words - 1 - i : i;
    int index = word * pitch + x;
    beyond[index] = upwards != 0 ? beyond[index] & 0xFFFFu | last << 16 : last;
    uint bits = mask[index];
    if (bits != 0) {
      last = uint(top + word * word_rows + (upwards != 0 ? findLSB(bits) : findMSB(bits)));
    }
  }
  carry[x] = last;
}
