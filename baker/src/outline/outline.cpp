// The union of a drawing's parts. Once its lines meet only at their ends, the winding number is
// constant along either side of a run between two junctions. One exact ray per run tells whether
// it has ink on one side only, and those that do are linked into contours.
#include "outline/outline.h"

#include "outline/arrangement.h"
#include "outline/corner.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <map>

namespace fieldbake::outline {
namespace {

/// A contour thinner than this, in grid units, is a gap between two roundings of one curve.
constexpr double sliver_width = units_per_texel / 200.0;

enum class InkSide : std::uint8_t { both_or_neither, right, left };

/// Of several pieces in the same place, the first speaks for all.
InkSide ink_side(const std::vector<Piece>& pieces, std::size_t index) {
  const GridPoint from = pieces[index].from.at();
  const GridPoint to = pieces[index].to.at();
  const GridPoint middle = from + to; // Coordinates are doubled, to keep it on the grid.
  int copies = 0;
  int winding = 0; // Along a ray to +x, from just below the middle and just past the piece.
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const GridPoint a = pieces[i].from.at();
    const GridPoint b = pieces[i].to.at();
    if ((a == from && b == to) || (a == to && b == from)) {
      if (i < index) {
        return InkSide::both_or_neither;
      }
      copies += a == from ? 1 : -1;
    } else if ((2 * a.y <= middle.y) != (2 * b.y <= middle.y)) {
      const bool downwards = b.y > a.y;
      if ((cross(b - a, middle - a - a) > 0) == downwards) {
        winding += downwards ? 1 : -1;
      }
    }
  }
  const bool ray_starts_on_right = to.y != from.y ? to.y < from.y : to.x > from.x;
  const int right = ray_starts_on_right ? winding : winding + copies;
  const int left = right - copies;
  if ((right != 0) == (left != 0)) {
    return InkSide::both_or_neither;
  }
  return right != 0 ? InkSide::right : InkSide::left;
}

/// The visible runs, each with both its ends and with ink on its right, by where they start.
using Runs = std::multimap<GridPoint, std::vector<Vertex>>;

Runs visible_runs(const std::vector<Piece>& pieces) {
  Runs runs;
  for (std::size_t begin = 0, end = 0; begin < pieces.size(); begin = end) {
    do {
      ++end;
    } while (end < pieces.size() && !pieces[end].junction &&
             pieces[end].from.at() == pieces[end - 1].to.at());
    const InkSide side = ink_side(pieces, begin);
    if (side == InkSide::both_or_neither) {
      continue;
    }
    std::vector<Vertex> run;
    run.reserve(end - begin + 1);
    for (std::size_t i = begin; i < end; ++i) {
      run.push_back(pieces[i].from);
    }
    run.push_back(pieces[end - 1].to);
    if (side == InkSide::left) {
      std::reverse(run.begin(), run.end());
    }
    run.front().corner = true;
    const GridPoint start = run.front().at();
    runs.emplace(start, std::move(run));
  }
  return runs;
}

/// Merges the vertices that welding left in clusters, because the lines between them point
/// anywhere, and settles which vertices are corners. Returns whether anything visible is left.
bool tidy(Contour& contour) {
  const auto merges = [](Vertex& kept, Vertex other) {
    const GridPoint offset = other.at() - kept.at();
    const bool close = dot(offset, offset) < 4 * weld_distance * weld_distance;
    kept.corner |= close;
    return close;
  };
  std::size_t count = 1;
  for (std::size_t i = 1; i < contour.size(); ++i) {
    if (!merges(contour[count - 1], contour[i])) {
      contour[count++] = contour[i];
    }
  }
  while (count > 1 && merges(contour[0], contour[count - 1])) {
    --count;
  }
  contour.resize(count);

  double twice_area = 0;
  double perimeter = 0;
  GridPoint before = contour.front().at() - contour.back().at();
  for (std::size_t i = 0; i < count; ++i) {
    const GridPoint after = contour[i + 1 < count ? i + 1 : 0].at() - contour[i].at();
    const auto along = static_cast<double>(dot(before, after));
    const auto across = static_cast<double>(cross(before, after));
    // A step of more than 45 degrees is the cusp of a curve, or too tight a one to tell apart.
    contour[i].corner = contour[i].corner ? is_corner(along, across) : std::abs(across) > along;
    twice_area += static_cast<double>(cross(contour[i].at() - contour[0].at(), after));
    perimeter += std::sqrt(static_cast<double>(dot(after, after)));
    before = after;
  }
  return std::abs(twice_area) > sliver_width * perimeter;
}

} // namespace

Outline visible_outline(const Drawing& drawing) {
  Runs runs = visible_runs(arrange(drawing));

  // Walk from run to run. Whenever the walk comes back to a junction, the loop is a contour.
  Outline outline;
  std::vector<Vertex> walk;
  std::map<GridPoint, std::size_t> place_in_walk;
  for (auto run = runs.begin(); run != runs.end();) {
    place_in_walk[run->first] = walk.size();
    walk.insert(walk.end(), run->second.begin(), run->second.end() - 1);
    const GridPoint end = run->second.back().at();
    runs.erase(run);

    if (const auto loop = place_in_walk.find(end); loop != place_in_walk.end()) {
      const std::size_t start = loop->second;
      Contour contour(walk.begin() + start, walk.end());
      walk.resize(start);
      std::erase_if(place_in_walk, [&](const auto& entry) { return entry.second >= start; });
      if (tidy(contour)) {
        outline.contours.push_back(std::move(contour));
      }
    }
    run = walk.empty() ? runs.begin() : runs.lower_bound(end);
    assert(walk.empty() || (run != runs.end() && run->first == end));
  }
  return outline;
}

TexelBox box_around(const Outline& outline, float margin) {
  if (outline.contours.empty()) {
    return {};
  }
  GridPoint low = outline.contours[0][0].at();
  GridPoint high = low;
  for (const Contour& contour : outline.contours) {
    for (const Vertex& vertex : contour) {
      low = {std::min(low.x, vertex.at().x), std::min(low.y, vertex.at().y)};
      high = {std::max(high.x, vertex.at().x), std::max(high.y, vertex.at().y)};
    }
  }
  const auto past = [&](std::int64_t units) {
    return static_cast<int>(std::ceil(static_cast<double>(units) / units_per_texel + margin + 0.5));
  };
  return {-past(-low.x), -past(-low.y), past(high.x) + past(-low.x), past(high.y) + past(-low.y)};
}

} // namespace fieldbake::outline
