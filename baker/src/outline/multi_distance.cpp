// Viktor Chlumský, "Shape Decomposition for Multi-channel Distance Fields" (2015). Each channel
// holds the signed pseudo-distance to the nearest edge that shows in it: the distance to that edge
// carried straight on past its ends. Two straight channels cross in a sharp corner.
#include "outline/correction.h"
#include "outline/distance.h"
#include "outline/edges.h"
#include "outline/inside.h"

#include <cmath>

namespace fieldbake::outline {
namespace {

/// What the edges of one colour are to a texel.
struct EdgeSighting {
  float distance;
  float squareness; ///< The distance to the nearest line carried on; more is more head-on.
  float value;      ///< The signed pseudo-distance.
};

/// Both edges are equally near to a texel beyond their corner. The one seen more head-on wins.
const EdgeSighting& nearer(const EdgeSighting& a, const EdgeSighting& b) {
  constexpr float rounding = 1e-3F;
  if (std::abs(a.distance - b.distance) < rounding) {
    return a.squareness >= b.squareness ? a : b;
  }
  return a.distance < b.distance ? a : b;
}

EdgeSighting sight(const ColoredEdges& shape, int index, float squared_distance, int x, int y) {
  const Line& line = shape.lines[index];
  const ColoredEdge& edge = shape.edges[shape.edge_of_line[index]];
  const float px = static_cast<float>(x) - line.x;
  const float py = static_cast<float>(y) - line.y;
  const float squared_length = line.dx * line.dx + line.dy * line.dy;
  const float along = px * line.dx + py * line.dy;
  const float across = (px * line.dy - py * line.dx) / std::sqrt(squared_length);
  const float distance = std::sqrt(squared_distance);
  const bool past_end =
      (index == edge.begin && along < 0) || (index == edge.end - 1 && along > squared_length);
  return {distance, std::abs(across), past_end ? across : std::copysign(distance, across)};
}

/// Rounds to what 8 bits will hold, so that the correction judges the field that a GPU will see.
float as_stored(float distance, float spread) {
  constexpr float last_code = 255;
  const float codes = std::clamp(distance * (last_code / 2 / spread), -127.5F, 127.5F);
  return (static_cast<float>(static_cast<int>(codes + 128)) - 127.5F) * (2 * spread / last_code);
}

/// The nearest line of one colour to each texel.
struct ColorLayer {
  Grid<float> squared;
  Grid<std::int32_t> nearest;
};

} // namespace

void multi_distances(const Outline& outline, TexelBox box, float spread, View<MultiDistance> out) {
  assert(out.width == box.width && out.height == box.height && spread >= 1);
  const ColoredEdges shape = color_edges(outline, box);

  // Far enough for the mitre of a right angle. Sharper ones are cut off there.
  const float reach = 1.42F * spread + 1;
  std::array<ColorLayer, color_count> layers;
  for (ColorLayer& layer : layers) {
    layer = {padded_grid(box, reach * reach), padded_grid<std::int32_t>(box, -1)};
  }
  for (const ColoredEdge& edge : shape.edges) {
    lower_to_lines(std::span(shape.lines).subspan(edge.begin, edge.end - edge.begin), reach,
                   layers[edge.color].squared, edge.begin, layers[edge.color].nearest);
  }

  const InsideMask inside(outline, box, 1, 0.5);
  for (int y = 0; y < box.height; ++y) {
    for (int x = 0; x < box.width; ++x) {
      const float far = inside(x, y) ? -spread : spread;
      const bool on_border = x == 0 || y == 0 || x == box.width - 1 || y == box.height - 1;
      std::array<EdgeSighting, color_count> seen{};
      float distance = spread;
      for (int color = 0; color < color_count; ++color) {
        const int line = on_border ? -1 : layers[color].nearest(x, y);
        seen[color] = line < 0 ? EdgeSighting{reach, 0, far}
                               : sight(shape, line, layers[color].squared(x, y), x, y);
        distance = std::min(distance, seen[color].distance);
      }
      MultiDistance& texel = out(x, y);
      texel.exact = as_stored(std::copysign(distance, far), spread);
      for (int channel = 0; channel < color_count; ++channel) {
        const float value = nearer(seen[(channel + 1) % 3], seen[(channel + 2) % 3]).value;
        texel.channels[channel] = as_stored(value, spread);
      }
      // Where contours touch, the nearest edge may be seen from behind.
      if (median(texel.channels) * texel.exact < 0) {
        texel.channels.fill(texel.exact);
      }
    }
  }
  correct_clashes(outline, box, out);
}

} // namespace fieldbake::outline
