// What steps 2 to 4 of the exact transform share; baker/src/vulkan/exact.cpp gives the method.
//
// A workgroup is a band of 64 rows with a thread for each. Neighbouring rows have nearly the same
// winners, so their threads take nearly the same path, and the buffers keep a band's rows side by
// side, so that those threads' accesses coalesce.

layout(local_size_x = band_rows) in;

const int fan_out = 16;

int thread_row() {
  return top + int(gl_WorkGroupID.y) * band_rows + int(gl_LocalInvocationID.x);
}

// Where this thread's row keeps the item-th of its `count` items.
int band_index(int item, int count) {
  return (int(gl_WorkGroupID.y) * count + item) * band_rows + int(gl_LocalInvocationID.x);
}

// Columns go in fours, called quads. If rows wrap, quads are numbered on through the copies of the
// row to the left and the right.
int quads_in_row() {
  return (size.x + 3) / 4;
}

int quad_at(int x) {
  int lap = int(x >= size.x) - int(x < 0);
  return (x - lap * size.x) / 4 + lap * quads_in_row();
}

// The quads that hold the columns within `radius` of the pixels from `first` to `last`.
ivec2 quads_near(int first, int last, int radius) {
  if (period.x > 0) {
    radius = min(radius, size.x / 2);
    return ivec2(quad_at(first - radius), quad_at(last + radius));
  }
  return ivec2(max(first - radius, 0), min(last + radius, size.x - 1)) / 4;
}

struct Quad {
  int left;   // its first column, counted on through the copies
  int column; // its first column within the image
  int index;  // into the seeds' rows
};

Quad locate(int quad) {
  int lap = int(quad >= quads_in_row()) - int(quad < 0);
  int within = quad - lap * quads_in_row();
  return Quad(4 * within + lap * size.x, 4 * within, band_index(within, quads_in_row()));
}

uvec4 unpack_rows(uvec2 pairs) {
  return uvec4(pairs.x & 0xFFFFu, pairs.x >> 16, pairs.y & 0xFFFFu, pairs.y >> 16);
}

// A winner is kept for every `fan_out`-th pixel of a row, and for its last.
int last_sample() {
  return (size.x + fan_out - 1) / fan_out;
}

int winner_index(int sample_number) {
  return band_index(min(sample_number, last_sample()), last_sample() + 1);
}

uint height_of(uint seed_row, int y) {
  return uint(abs(axis_offset(y, int(seed_row), period.y)));
}
