// Lets a kernel run in rounds on only those square blocks that may still change. It defines
// `block_side` and the parameters `this_round`, `strips` and `strip_rows` first.
// baker/src/vulkan/rounds.cpp drives it.
//
// Round 0 runs every block; a later round runs the blocks that the one before it woke. A round
// reads one plane and writes the other, so neither the order of the blocks nor that of the lists
// matters. A block that changes wakes itself, and so a sleeping block is the same in both planes.

layout(binding = 0) readonly restrict buffer Source { uint source[]; };
layout(binding = 1) writeonly restrict buffer Target { uint target[]; };
layout(binding = 2) restrict buffer Worklist {
  uint rounds_with_changes;
  // VkDispatchIndirectCommand[2][strips], by the round's parity;
  // uint[strips][blocks], the last round for which each block was woken;
  // uint[2][strips][blocks], the lists, by the round's parity.
  uint worklist[];
};

int blocks_across() {
  return (size.x + block_side - 1) / block_side;
}

int blocks_in_strip() {
  return blocks_across() * (strip_rows / block_side);
}

int stamps_start() {
  return 2 * 3 * strips;
}

int list_start(int list_round, int strip) {
  return stamps_start() + ((1 + (list_round & 1)) * strips + strip) * blocks_in_strip();
}

// The top left pixel of this workgroup's block.
ivec2 block_origin() {
  int strip = top / strip_rows;
  int group = int(gl_WorkGroupID.x);
  int block = this_round == 0 ? strip * blocks_in_strip() + group
                              : int(worklist[list_start(this_round, strip) + group]);
  return ivec2(block % blocks_across(), block / blocks_across()) * block_side;
}

// Has the block that holds a pixel, if any, run in the next round.
void wake(ivec2 pixel) {
  pixel = wrapped(pixel);
  if (!in_image(pixel)) {
    return;
  }
  int next_round = this_round + 1;
  int block = pixel.y / block_side * blocks_across() + pixel.x / block_side;
  if (atomicExchange(worklist[stamps_start() + block], next_round) != next_round) {
    int strip = pixel.y / strip_rows;
    int place = int(atomicAdd(worklist[3 * ((next_round & 1) * strips + strip)], 1));
    worklist[list_start(next_round, strip) + place] = block;
    atomicMax(rounds_with_changes, next_round);
  }
}
