#pragma once

#include "edge/inside.h"
#include "edge/trace.h"

namespace fieldbake::edge {

/// A few consecutive segments, which are accepted or ruled out together.
struct Run {
  Box bounds;
  int first = 0; ///< In `Outline::points`.
  int segments = 0;
};

/// The edge within one patch of the image, in texels of the field.
struct Outline {
  std::vector<Vec2> points;
  std::vector<Run> runs;
};

struct OutlineSettings {
  Placement placement = Placement::coverage;
  Interior interior = Interior::negative;
};

/// Traces a patch, and applies `settings.interior` to the texels of `field` that lie over it.
/// Patches that cover the image once also cover the field once.
Outline outline_patch(const Coverage& coverage, const FieldLayout& layout, Tile patch,
                      OutlineSettings settings, View<float> field);

} // namespace fieldbake::edge
