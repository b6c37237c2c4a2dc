// Orders offsets by length, for the kernels that work along one line at a time and settle ties by
// the order in which they look. A cost is a 64-bit number with its high word in x.

// Whether a squared distance may need more than 32 bits. If not, the high words compile away.
layout(constant_id = 1) const bool wide = false;

const uvec2 no_cost = uvec2(wide ? 2 : 0, 0xFFFFFFFFu);

// Of a seed `along` the line and `across` from it. If the line wraps, `along` may be the long way
// round.
uvec2 cost_of(int along, uint across, int line_period) {
  if (metric == chessboard) {
    // Here the long way can tie with the short way, and must not win by being further left.
    bool long_way = all(bvec2(line_period > 0, 2 * along < -line_period));
    return long_way ? no_cost : uvec2(0, max(uint(abs(along)), across));
  }
  if (metric == manhattan) {
    return uvec2(0, uint(abs(along)) + across);
  }
  if (!wide) {
    return uvec2(0, uint(along * along) + across * across);
  }
  uint clamped = uint(min(abs(along), 0xFFFF)); // Only the long way is further, and it loses.
  uint high;
  uint low = uaddCarry(clamped * clamped, across * across, high);
  return uvec2(high, low);
}

bool cheaper(uvec2 a, uvec2 b) {
  return wide ? less(a, b) : a.y < b.y;
}
