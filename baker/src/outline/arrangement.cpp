// A sweep down the drawing finds the vertices that nearly coincide, which are merged, and the lines
// that cross or touch, which are cut there. Both bend lines a little, which can make new crossings,
// so the sweep repeats until it finds none. That last sweep, in exact integers, is the proof that
// the result is planar.
#include "outline/arrangement.h"

#include "core/fail.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace fieldbake::outline {
namespace {

// Both limits are far beyond any glyph; they keep a damaged one from taking minutes.
constexpr int max_sweeps = 64;
constexpr std::size_t max_cuts = 1 << 15;

struct Cut {
  std::size_t piece;
  std::int64_t along; ///< Orders the cuts of one piece.
  GridPoint at;

  friend auto operator<=>(const Cut&, const Cut&) = default;
};

/// Where vertices move to: always to a lesser point, so that no chain of moves is a circle.
using Merges = std::map<GridPoint, GridPoint>;

struct Repairs {
  Merges merges;
  std::vector<Cut> cuts; ///< In order.
};

struct PieceBounds {
  std::int32_t top;
  std::int32_t bottom;
  std::int32_t left;
  std::int32_t right;
  std::uint32_t piece;
};

[[noreturn]] void refuse_tangle() {
  fail(ErrorKind::input, "its contours cross too often; remove its overlaps in a font editor");
}

/// The point must lie within the circle over the piece, so that both halves are shorter than the
/// whole and welding comes to an end.
bool touches(GridPoint point, const Piece& piece) {
  const GridPoint offset = point - piece.from.at();
  if (dot(offset, point - piece.to.at()) >= 0) {
    return false;
  }
  const GridPoint direction = piece.to.at() - piece.from.at();
  const auto area = static_cast<double>(cross(direction, offset));
  return area * area <=
         static_cast<double>(dot(direction, direction)) * (weld_distance * weld_distance);
}

class Sweep {
public:
  explicit Sweep(std::vector<Piece>& pieces) : pieces_(pieces) {}

  /// Also marks the junctions.
  Repairs find_repairs() && {
    std::vector<PieceBounds> bounds;
    bounds.reserve(pieces_.size());
    for (const Piece& piece : pieces_) {
      constexpr auto margin = static_cast<std::int32_t>(weld_distance);
      const auto [top, bottom] = std::minmax(piece.from.y, piece.to.y);
      const auto [left, right] = std::minmax(piece.from.x, piece.to.x);
      bounds.push_back(
          {top, bottom + margin, left, right + margin, static_cast<std::uint32_t>(bounds.size())});
    }
    std::sort(bounds.begin(), bounds.end(),
              [](const PieceBounds& a, const PieceBounds& b) { return a.top < b.top; });
    for (auto a = bounds.begin(); a != bounds.end(); ++a) {
      for (auto b = a + 1; b != bounds.end() && b->top <= a->bottom; ++b) {
        if (std::max(a->left, b->left) <= std::min(a->right, b->right)) {
          // In a fixed order, since sorts differ in how they break ties.
          meet(std::min(a->piece, b->piece), std::max(a->piece, b->piece));
        }
      }
    }
    std::sort(cuts_.begin(), cuts_.end());
    cuts_.erase(std::unique(cuts_.begin(), cuts_.end()), cuts_.end());
    return {std::move(merges_), std::move(cuts_)};
  }

private:
  void meet(std::size_t first, std::size_t second) {
    Piece& a = pieces_[first];
    Piece& b = pieces_[second];
    if (a.from.at() == b.from.at() || (a.from.at() == b.to.at() && a.to.at() == b.from.at())) {
      a.junction = b.junction = true;
    }
    merge_if_near(a.from.at(), b.from.at());
    const std::size_t before = cuts_.size();
    weld(first, b);
    weld(second, a);
    if (cuts_.size() > before) {
      return;
    }
    const auto side = [](const Piece& piece, Vertex point) {
      return static_cast<double>(
          cross(piece.to.at() - piece.from.at(), point.at() - piece.from.at()));
    };
    const double start = side(b, a.from);
    const double end = side(b, a.to);
    if (start * end < 0 && side(a, b.from) * side(a, b.to) < 0) {
      const double t = start / (start - end);
      const GridPoint crossing{a.from.x + std::llround(t * (a.to.x - a.from.x)),
                               a.from.y + std::llround(t * (a.to.y - a.from.y))};
      cut(first, crossing);
      cut(second, crossing);
    }
  }

  /// Left apart, the two would be the base of a hairline wedge: a seam.
  void merge_if_near(GridPoint a, GridPoint b) {
    if (a != b && dot(a - b, a - b) <= weld_distance * weld_distance) {
      const auto [lesser, greater] = std::minmax(a, b);
      merges_.try_emplace(lesser, lesser);
      GridPoint& target = merges_.try_emplace(greater, lesser).first->second;
      target = std::min(target, lesser);
    }
  }

  void weld(std::size_t index, const Piece& other) {
    for (const GridPoint end : {other.from.at(), other.to.at()}) {
      if (touches(end, pieces_[index])) {
        cut(index, end);
      }
    }
  }

  void cut(std::size_t index, GridPoint at) {
    const GridPoint from = pieces_[index].from.at();
    const GridPoint to = pieces_[index].to.at();
    if (at != from && at != to) {
      cuts_.push_back({index, dot(at - from, to - from), at});
    }
    if (cuts_.size() > max_cuts) {
      refuse_tangle();
    }
  }

  std::vector<Piece>& pieces_;
  Merges merges_;
  std::vector<Cut> cuts_;
};

Vertex vertex_at(GridPoint point) {
  return {static_cast<std::int32_t>(point.x), static_cast<std::int32_t>(point.y)};
}

std::vector<Piece> apply_merges(const std::vector<Piece>& pieces, Merges merges) {
  for (auto& [from, to] : merges) {
    to = merges.at(to); // In ascending order, this follows a chain to its end.
  }
  const auto moved = [&](Vertex vertex) {
    if (const auto merge = merges.find(vertex.at()); merge != merges.end()) {
      vertex = vertex_at(merge->second);
      vertex.corner = true; // It may have absorbed one. The angle decides later.
    }
    return vertex;
  };
  std::vector<Piece> result;
  result.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    if (const Piece next{moved(piece.from), moved(piece.to)}; next.from.at() != next.to.at()) {
      result.push_back(next);
    }
  }
  return result;
}

std::vector<Piece> apply_cuts(const std::vector<Piece>& pieces, const std::vector<Cut>& cuts) {
  std::vector<Piece> result;
  result.reserve(pieces.size() + cuts.size());
  auto cut = cuts.begin();
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    Vertex from = pieces[i].from;
    for (; cut != cuts.end() && cut->piece == i; ++cut) {
      const Vertex to = vertex_at(cut->at);
      result.push_back({from, to});
      from = to;
    }
    result.push_back({from, pieces[i].to});
  }
  return result;
}

} // namespace

std::vector<Piece> arrange(const Drawing& drawing) {
  std::vector<Piece> pieces;
  for (const Contour& contour : drawing) {
    for (std::size_t i = 0; i < contour.size(); ++i) {
      pieces.push_back({contour[i], contour[i + 1 < contour.size() ? i + 1 : 0]});
    }
  }
  const std::size_t most_pieces = pieces.size() + max_cuts;
  for (int sweep = 0; sweep < max_sweeps && pieces.size() <= most_pieces; ++sweep) {
    auto [merges, cuts] = Sweep(pieces).find_repairs();
    if (merges.empty() && cuts.empty()) {
      return pieces;
    }
    pieces = merges.empty() ? apply_cuts(pieces, cuts) : apply_merges(pieces, std::move(merges));
  }
  refuse_tangle();
}

} // namespace fieldbake::outline
