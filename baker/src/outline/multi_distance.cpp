// Viktor Chlumský, "Shape Decomposition for Multi-channel Distance Fields" (2015). Each channel
// holds the signed pseudo-distance to the nearest edge that shows in it: the distance to that edge
// carried straight on past its ends. Two straight channels cross in a sharp corner.
#include "outline/correction.h"
#include "outline/distance.h"
#include "outline/edges.h"
#include "outline/inside.h"

#include <cmath>
#include <limits>

namespace fieldbake::outline {
namespace {

/// Distances this close, in texels, are the same but for rounding.
constexpr float rounding = 1e-3F;

/// What the edges of one colour are to a texel.
struct EdgeSighting {
  float distance;
  float squareness; ///< The distance to the nearest line carried on; more is more head-on.
  float value;      ///< The signed pseudo-distance.
};

/// Both edges are equally near to a texel beyond their corner. The one seen more head-on wins.
EdgeSighting nearer(EdgeSighting a, EdgeSighting b) {
  if (std::abs(a.distance - b.distance) < rounding) {
    return a.squareness >= b.squareness ? a : b;
  }
  return a.distance < b.distance ? a : b;
}

/// A line of an edge, ready for measuring along and across.
struct Ruler {
  float x;
  float y;
  float unit_x;
  float unit_y;
  float edge_start; ///< Along the line. Infinite unless the edge starts, or ends, with this line.
  float edge_end;
};

std::vector<Ruler> rulers_of(const ColoredEdges& shape) {
  constexpr float endless = std::numeric_limits<float>::infinity();
  std::vector<Ruler> rulers;
  rulers.reserve(shape.lines.size());
  for (const ColoredEdge& edge : shape.edges) {
    for (int index = edge.begin; index < edge.end; ++index) {
      const auto [x, y, dx, dy] = shape.lines[index];
      const float length = std::sqrt(dx * dx + dy * dy);
      rulers.push_back({x, y, dx / length, dy / length, index == edge.begin ? 0 : -endless,
                        index == edge.end - 1 ? length : endless});
    }
  }
  return rulers;
}

EdgeSighting sight(const Ruler& line, float squared_distance, int x, int y) {
  const float px = static_cast<float>(x) - line.x;
  const float py = static_cast<float>(y) - line.y;
  const float along = px * line.unit_x + py * line.unit_y;
  const float across = px * line.unit_y - py * line.unit_x;
  const float distance = std::sqrt(squared_distance);
  const bool past_end = along < line.edge_start || along > line.edge_end;
  return {distance, std::abs(across), past_end ? across : std::copysign(distance, across)};
}

/// Rounds to what 8 bits will hold, so that the correction judges the field that a GPU will see.
float as_stored(float distance, float spread) {
  constexpr float last_code = 255;
  const float codes = std::clamp(distance * (last_code / 2 / spread), -127.5F, 127.5F);
  return (static_cast<float>(static_cast<int>(codes + 128)) - 127.5F) * (2 * spread / last_code);
}

/// `far` is the spread, with the sign of the texel's side.
MultiDistance combine(const std::array<EdgeSighting, color_count>& seen, float far) {
  const float spread = std::abs(far);
  const float distance = std::min({seen[0].distance, seen[1].distance, seen[2].distance});
  const float exact = as_stored(std::copysign(distance, far), spread);
  const float red = nearer(seen[1], seen[2]).value;
  const float green = nearer(seen[2], seen[0]).value;
  const float blue = nearer(seen[0], seen[1]).value;
  // Where contours touch, the nearest edge may be seen from behind. On the outline itself, as where
  // a stem runs through texel centres, the side means nothing.
  if (median(red, green, blue) * far < 0 && distance > rounding) {
    return {{exact, exact, exact}, exact};
  }
  return {{as_stored(red, spread), as_stored(green, spread), as_stored(blue, spread)}, exact};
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

  const float outside = as_stored(spread, spread);
  const std::vector<Ruler> rulers = rulers_of(shape);
  const InsideMask inside(outline, box, 1, 0.5);
  for (int y = 0; y < box.height; ++y) {
    for (int x = 0; x < box.width; ++x) {
      const float far = inside(x, y) ? -spread : spread;
      const bool on_border = x == 0 || y == 0 || x == box.width - 1 || y == box.height - 1;
      const auto seen = [&](const ColorLayer& layer) {
        const int line = layer.nearest(x, y);
        return line < 0 ? EdgeSighting{reach, 0, far}
                        : sight(rulers[line], layer.squared(x, y), x, y);
      };
      out(x, y) = on_border ? MultiDistance{{outside, outside, outside}, outside}
                            : combine({seen(layers[0]), seen(layers[1]), seen(layers[2])}, far);
    }
  }
  correct_clashes(outline, box, out);
}

} // namespace fieldbake::outline
