// The distance to the visible outline of polygons, by brute force in floating point.
#pragma once

#include "outline/pen.h"

namespace fieldbake::test {

using Polygon = std::vector<outline::Position>;

class VisibleEdges {
public:
  /// Cuts every edge wherever another meets it, and keeps the parts with ink on one side only.
  explicit VisibleEdges(const std::vector<Polygon>& polygons);

  /// Negative inside, by the non-zero winding rule, and clamped to `spread`.
  double distance(outline::Position at, double spread) const;

private:
  struct Segment {
    outline::Position a;
    outline::Position b;
  };

  bool is_ink(outline::Position at) const;
  std::vector<double> meetings(const Segment& edge) const;

  std::vector<Segment> drawn_;
  std::vector<Segment> visible_;
};

} // namespace fieldbake::test
