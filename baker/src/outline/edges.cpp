// Edge colouring. The two edges at a corner must differ. So should any two that face each other
// across a thin stroke or gap: each then has a channel to itself, which stays linear where the true
// distance has a ridge, and the stroke survives even if it is thinner than a texel.
#include "outline/edges.h"

#include <array>
#include <cmath>
#include <numeric>

namespace fieldbake::outline {
namespace {

/// Beyond this many texels from the outline, a ridge does not disturb the shape.
constexpr float ridge_reach = 1.5F;

/// More than all the other conflicts of an edge together.
constexpr std::int64_t corner_conflict = std::int64_t{1} << 48;

void add_contour(ColoredEdges& result, const Contour& contour, TexelBox box) {
  const std::size_t count = contour.size();
  const auto is_marked = [](const Vertex& vertex) { return vertex.corner; };
  const auto corners = std::count_if(contour.begin(), contour.end(), is_marked);
  const auto start = static_cast<std::size_t>(
      std::find_if(contour.begin(), contour.end(), is_marked) - contour.begin());
  const auto first_edge = static_cast<int>(result.edges.size());
  for (std::size_t i = 0; i < count; ++i) {
    const Vertex& from = contour[(start + i) % count];
    // A lone corner, as of a teardrop, needs two edges too.
    if (i == 0 || from.corner || (corners == 1 && i == count / 2)) {
      const auto line = static_cast<int>(result.lines.size());
      result.edges.push_back({line, line, static_cast<int>(result.edges.size()) + 1});
    }
    result.lines.push_back(line_in(box, from, contour[(start + i + 1) % count]));
    result.edge_of_line.push_back(static_cast<int>(result.edges.size()) - 1);
    ++result.edges.back().end;
  }
  result.edges.back().next = first_edge;
}

struct Conflict {
  int edge;
  std::int64_t weight;
};

/// For each edge, the others that are nearest to the texel next to one of its own.
std::vector<std::vector<Conflict>> find_conflicts(const ColoredEdges& shape, TexelBox box) {
  Grid<float> squared = padded_grid(box, ridge_reach * ridge_reach);
  Grid<std::int32_t> nearest = padded_grid<std::int32_t>(box, -1);
  lower_to_lines(shape.lines, ridge_reach, squared, 0, nearest);

  std::vector<std::vector<Conflict>> conflicts(shape.edges.size());
  const auto compare = [&](int x, int y, int other_x, int other_y) {
    if (nearest(other_x, other_y) < 0) {
      return;
    }
    const int a = shape.edge_of_line[nearest(x, y)];
    const int b = shape.edge_of_line[nearest(other_x, other_y)];
    if (a != b && shape.edges[a].next != b && shape.edges[b].next != a) {
      const float gap = std::sqrt(squared(x, y)) + std::sqrt(squared(other_x, other_y));
      const auto weight = static_cast<std::int64_t>(16 * (2 * ridge_reach - gap));
      conflicts[a].push_back({b, weight * weight});
      conflicts[b].push_back({a, weight * weight});
    }
  };
  for (int y = 0; y + 1 < box.height; ++y) {
    for (int x = 0; x + 1 < box.width; ++x) {
      if (nearest(x, y) >= 0) {
        compare(x, y, x + 1, y);
        compare(x, y, x, y + 1);
      }
    }
  }
  return conflicts;
}

} // namespace

ColoredEdges color_edges(const Outline& outline, TexelBox box) {
  ColoredEdges result;
  for (const Contour& contour : outline.contours) {
    add_contour(result, contour, box);
  }
  std::vector<ColoredEdge>& edges = result.edges;
  std::vector<std::vector<Conflict>> conflicts = find_conflicts(result, box);

  std::vector<std::int64_t> burden(edges.size());
  for (int edge = 0; edge < std::ssize(edges); ++edge) {
    for (const Conflict& conflict : conflicts[edge]) {
      burden[edge] += conflict.weight;
    }
  }
  for (int edge = 0; edge < std::ssize(edges); ++edge) {
    conflicts[edge].push_back({edges[edge].next, corner_conflict});
    conflicts[edges[edge].next].push_back({edge, corner_conflict});
  }

  // The most crowded edges choose first. An edge has two corners, so one colour is always free.
  std::vector<int> order(edges.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return burden[a] > burden[b]; });
  std::vector<bool> chosen(edges.size());
  for (const int edge : order) {
    std::array<std::int64_t, color_count> cost{};
    for (const Conflict& conflict : conflicts[edge]) {
      cost[edges[conflict.edge].color] += chosen[conflict.edge] ? conflict.weight : 0;
    }
    edges[edge].color = static_cast<int>(std::min_element(cost.begin(), cost.end()) - cost.begin());
    chosen[edge] = true;
  }
  return result;
}

} // namespace fieldbake::outline
