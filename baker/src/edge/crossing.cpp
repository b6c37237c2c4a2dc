// A straight edge has two degrees of freedom, so the areas that it covers in two neighbouring
// pixels fix where it passes between their centres. No gradient has to be estimated. There are
// three cases, by the sides through which the edge leaves the pair. Where it cuts through both
// pixels the answer is linear interpolation, which is also right for soft art: there, neighbours
// differ little.
#include "edge/crossing.h"

namespace fieldbake::edge {
namespace {

float nearer_to_inner(float inner, float outer) {
  if (inner < 3 * outer) {
    return (inner - 0.5F) / (inner - outer); // It runs through both pixels.
  }
  // Suppose that it runs through the inner pixel and clips a corner of the outer one. `slope` is
  // how far it then moves along the pair while it crosses their width.
  const float sum = inner + outer;
  const float slope = (sum + outer + 2 * std::sqrt(outer * sum)) / (2 * inner * inner);
  if (slope * (1 - inner) > 0.5F) {
    return (inner - 0.5F) * slope;
  }
  return sum - 0.5F; // It does not reach the inner pixel's far side, so no area is out of sight.
}

float straight_edge(float inner, float outer) {
  // The problem is its own mirror image, with inside and outside swapped. Solve the half in which
  // the edge is nearer to the inner pixel.
  if (inner + outer > 1) {
    return 1 - nearer_to_inner(1 - outer, 1 - inner);
  }
  return nearer_to_inner(inner, outer);
}

/// The coverage around a crossing, as seen from one of its two pixels.
struct Neighbourhood {
  const Window& window;
  Crossing from;
  bool negative = false; ///< Whether to look at the outside as if it were the inside.

  float operator()(int ahead, int aside) const {
    const float cover = window.cover(from.x + ahead * from.dx + aside * from.dy,
                                     from.y + ahead * from.dy + aside * from.dx);
    return negative ? 1 - cover : cover;
  }
};

/// A line about one pixel wide has both of its edges in the same pixels, and `straight_edge` would
/// pinch it. If the pixel lies on such a line, places the edge so that the line keeps its weight.
std::optional<float> hairline_edge(const Neighbourhood& cover) {
  constexpr float blank = 0.02F;
  constexpr float weight_tolerance = 0.15F;

  const float behind = cover(-1, 0);
  if (behind > 0.5F || cover(-2, 0) > blank || cover(2, 0) > blank) {
    return std::nullopt;
  }
  const float middle = cover(0, 0);
  const float ahead = cover(1, 0);
  for (const int aside : {-1, 1}) {
    float weight = 0;
    for (int step = -2; step <= 2; ++step) {
      weight += cover(step, aside);
    }
    if (std::abs(weight - (behind + middle + ahead)) > weight_tolerance) {
      return std::nullopt;
    }
  }
  // What the middle pixel lacks is missing on the side away from the spill.
  const float share = behind + ahead > 0 ? behind / (behind + ahead) : 0.5F;
  return 0.5F + ahead - (1 - middle) * share;
}

} // namespace

float locate_crossing(const Window& window, Crossing crossing) {
  const auto [x, y, dx, dy] = crossing;
  return straight_edge(window.cover(x, y), window.cover(x + dx, y + dy));
}

float locate_narrow_crossing(const Window& window, Crossing crossing) {
  const auto [x, y, dx, dy] = crossing;
  if (const auto offset = hairline_edge({window, crossing, false})) {
    return *offset;
  }
  if (const auto offset = hairline_edge({window, {x + dx, y + dy, -dx, -dy}, true})) {
    return 1 - *offset;
  }
  return locate_crossing(window, crossing);
}

} // namespace fieldbake::edge
