#include "support/polygons.h"

#include <algorithm>
#include <cmath>

namespace fieldbake::test {
namespace {

using outline::Position;

double signed_area(Position a, Position b, Position c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

Position point_along(Position a, Position b, double t) {
  return {a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t};
}

double nearest_fraction(Position a, Position b, Position point) {
  const Position d{b.x - a.x, b.y - a.y};
  return std::clamp(((point.x - a.x) * d.x + (point.y - a.y) * d.y) / (d.x * d.x + d.y * d.y), 0.0,
                    1.0);
}

bool lies_beyond(double a, double b, double low, double high) {
  return std::max(a, b) < low || std::min(a, b) > high;
}

} // namespace

VisibleEdges::VisibleEdges(const std::vector<Polygon>& polygons) {
  for (const Polygon& polygon : polygons) {
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      const Segment edge{polygon[i], polygon[(i + 1) % polygon.size()]};
      if (edge.a.x != edge.b.x || edge.a.y != edge.b.y) {
        drawn_.push_back(edge);
      }
    }
  }
  for (const Segment& edge : drawn_) {
    const auto [a, b] = edge;
    const double length = std::hypot(b.x - a.x, b.y - a.y);
    const double aside = 1e-6 / length;
    const Position normal{(a.y - b.y) * aside, (b.x - a.x) * aside};
    const std::vector<double> cuts = meetings(edge);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const Position middle = point_along(a, b, (cuts[i - 1] + cuts[i]) / 2);
      if ((cuts[i] - cuts[i - 1]) * length > 1e-4 &&
          is_ink({middle.x + normal.x, middle.y + normal.y}) !=
              is_ink({middle.x - normal.x, middle.y - normal.y})) {
        visible_.push_back({point_along(a, b, cuts[i - 1]), point_along(a, b, cuts[i])});
      }
    }
  }
}

std::vector<double> VisibleEdges::meetings(const Segment& edge) const {
  const auto [a, b] = edge;
  std::vector<double> cuts{0, 1};
  for (const Segment& other : drawn_) {
    if (lies_beyond(other.a.y, other.b.y, std::min(a.y, b.y), std::max(a.y, b.y)) ||
        lies_beyond(other.a.x, other.b.x, std::min(a.x, b.x), std::max(a.x, b.x))) {
      continue;
    }
    // A needless cut does no harm, so the other's ends and its whole line all cut.
    cuts.push_back(nearest_fraction(a, b, other.a));
    cuts.push_back(nearest_fraction(a, b, other.b));
    const double before = signed_area(other.a, other.b, a);
    const double after = signed_area(other.a, other.b, b);
    if (before * after < 0) {
      cuts.push_back(before / (before - after));
    }
  }
  std::sort(cuts.begin(), cuts.end());
  return cuts;
}

bool VisibleEdges::is_ink(Position at) const {
  int winding = 0;
  for (const auto& [a, b] : drawn_) {
    if ((a.y <= at.y) != (b.y <= at.y) && a.x + (at.y - a.y) / (b.y - a.y) * (b.x - a.x) > at.x) {
      winding += b.y > a.y ? 1 : -1;
    }
  }
  return winding != 0;
}

double VisibleEdges::distance(Position at, double spread) const {
  double nearest = spread;
  for (const auto& [a, b] : visible_) {
    if (!lies_beyond(a.y, b.y, at.y - nearest, at.y + nearest) &&
        !lies_beyond(a.x, b.x, at.x - nearest, at.x + nearest)) {
      const Position foot = point_along(a, b, nearest_fraction(a, b, at));
      const Position offset{foot.x - at.x, foot.y - at.y};
      nearest = std::min(nearest, std::sqrt(offset.x * offset.x + offset.y * offset.y));
    }
  }
  // Off any edge that runs through the point itself.
  return is_ink({at.x + 1.3e-7, at.y + 0.7e-7}) ? -nearest : nearest;
}

} // namespace fieldbake::test
