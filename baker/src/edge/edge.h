// Distance to the edge as a line, and not to pixels: this serves smooth edges and resizing alike.
#pragma once

#include "edge/outline.h"

#include <fieldbake/transform.h>

#include <cstddef>

namespace fieldbake::edge {

struct EdgeSettings {
  OutlineSettings outline;
  TransformSettings transform; ///< Its metric must be Euclidean.

  /// Bytes of outline to hold at once. An image with more, such as noise, is done in several goes.
  std::size_t memory_budget = std::size_t{16} << 20;
};

/// Fills `field`, of the layout's size, with the distance from each texel's centre to the edge.
void measure_edge(const Coverage& coverage, const FieldLayout& layout, const EdgeSettings& settings,
                  View<float> field, Workspace& workspace);

} // namespace fieldbake::edge
