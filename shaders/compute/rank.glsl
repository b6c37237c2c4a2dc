// Orders seeds by distance and then by the rule for ties: by (cost, dx, |dy|, dy).

const uvec2 worst_rank = uvec2(0xFFFFFFFFu);

uvec2 rank_of_offset(ivec2 offset) {
  uvec2 lengths = uvec2(abs(offset));
  uint across = uint(offset.x + 0xFFFF); // 17 bits
  uint below = uint(offset.y > 0);
  if (metric == chessboard) {
    return uvec2(max(lengths.x, lengths.y) << 15 | across >> 2,
                 across << 30 | lengths.y << 1 | below);
  }
  // With these two metrics, the cost and dx leave only one |dy|.
  if (metric == manhattan) {
    return uvec2(lengths.x + lengths.y, across << 1 | below);
  }
  // The sum of the squares needs 33 bits. Each is 0 or 1 modulo 4, so it splits with no carry.
  uvec2 squares = lengths * lengths;
  return uvec2((squares.x >> 2) + (squares.y >> 2),
               ((squares.x & 1) + (squares.y & 1)) << 18 | across << 1 | below);
}

// Of a seed just too far away to matter.
uvec2 rank_out_of_reach() {
  return reach < 0xFFFF ? rank_of_offset(ivec2(reach + 1, 0)) : worst_rank;
}

uvec2 rank_of(uint point, ivec2 pixel) {
  uvec2 rank = rank_of_offset(offset_between(pixel, pixel_of(point)));
  return point == no_point ? worst_rank : rank;
}

// The best seed that a pixel has been offered so far.
struct Nearest {
  uint point;
  uvec2 rank;
};

// Returns whether the pixel took the point.
bool offer(inout Nearest nearest, uint point, ivec2 pixel) {
  uvec2 rank = rank_of(point, pixel);
  bool better = less(rank, nearest.rank);
  nearest.point = better ? point : nearest.point;
  nearest.rank = better ? rank : nearest.rank;
  return better;
}
