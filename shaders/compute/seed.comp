#version 450
#extension GL_GOOGLE_include_directive : require
// Where the iterative algorithms start: a seed points at itself, and other pixels at nothing.

#include "common.glsl"

layout(local_size_x = 64) in;

layout(binding = 0) readonly restrict buffer Mask { uint mask[]; };
layout(binding = 1) writeonly restrict buffer Points { uint points[]; };

void main() {
  int x = int(gl_GlobalInvocationID.x);
  int word = int(gl_GlobalInvocationID.y);
  if (x >= size.x) {
    return;
  }
  uint bits = mask[word * pitch + x];
  int first = top + word * word_rows;
  for (int y = first; y < min(first + word_rows, size.y); ++y, bits >>= 1) {
    points[point_index(x, y)] = (bits & 1) != 0 ? make_point(x, y) : no_point;
  }
}
