// An outline as edges: the smooth stretches from corner to corner.
#pragma once

#include "outline/nearest.h"

namespace fieldbake::outline {

/// An edge shows in two of the three channels. Its colour is the index of the one that it omits.
inline constexpr int color_count = 3;

struct ColoredEdge {
  int begin; ///< Its first line.
  int end;
  int next; ///< The edge that starts where this one ends. It has another colour.
  int color = 0;
};

struct ColoredEdges {
  std::vector<Line> lines;
  std::vector<int> edge_of_line;
  std::vector<ColoredEdge> edges;
};

ColoredEdges color_edges(const Outline& outline, TexelBox box);

} // namespace fieldbake::outline
