// The contour of half coverage cuts a right angle by up to 0.7 pixels, and a sharper tip by far
// more. So where a chain turns hard between two straight stretches, we guess that they meet in a
// point, or end in a square cap, and draw that guess. It is kept only if it gives the very pixels
// that the image has, which a rounded or a blurred corner does not.
#include "edge/corners.h"

#include "edge/curves.h"
#include "edge/tip.h"

#include <optional>

namespace fieldbake::edge {
namespace {

constexpr int widest_gap = 6;         // Points on each side of a turn that a corner may replace.
constexpr int arms_per_side = 2;      // The nearest may be a little bent by the corner.
constexpr float straightness = 0.12F; // The most curvature that an arm may have.
constexpr float widest_turn =
    0.87F; // The cosine of the least turn that is worth a look: 30 degrees.

/// The cosine of the turn over two points on each side.
float turn_at(const Chain& chain, int i) {
  if (!chain.surrounds(i, 2)) {
    return 1;
  }
  const Vec2 in = chain[i] - chain[i - 2];
  const Vec2 out = chain[i + 2] - chain[i];
  const float lengths = length_squared(in) * length_squared(out);
  return lengths > 0 ? dot(in, out) / std::sqrt(lengths) : 1;
}

/// How many points away from `turn`, in the direction `way`, the nearest straight stretches begin.
/// 0 stands for none.
std::array<int, arms_per_side> find_arms(const Chain& chain, int turn, int way) {
  std::array<int, arms_per_side> arms{};
  int found = 0;
  for (int gap = 1; gap <= widest_gap && found < arms_per_side; ++gap) {
    const int middle = turn + way * (gap + 1);
    if (!chain.surrounds(turn, gap + 2)) {
      break;
    }
    if (std::abs(curvature(chain, chain.index(middle))) < straightness &&
        dot(chain[middle] - chain[middle - 1], chain[middle + 1] - chain[middle]) > 0) {
      arms[found++] = gap;
    }
  }
  return arms;
}

/// A tip that replaces the points between `first` and `last`, among them `turn`.
struct Repair {
  int first = 0;
  int turn = 0;
  int last = 0;
  Tip tip;
};

std::optional<Repair> best_repair(const Chain& chain, int turn, const Window& window,
                                  const std::vector<bool>& replaced) {
  std::optional<Repair> best;
  const auto arms_after = find_arms(chain, turn, 1);
  for (const int before : find_arms(chain, turn, -1)) {
    for (const int after : arms_after) {
      const int first = turn - before;
      const int last = turn + after;
      bool usable = before > 0 && after > 0;
      std::array<Vec2, 2 * widest_gap + 1> traced;
      for (int i = first; i <= last; ++i) {
        traced[i - first] = chain[i];
        usable = usable && !replaced[chain.index(i)];
      }
      if (!usable) {
        continue;
      }
      const auto tip =
          fit_tip(window, std::span(traced).first(last - first + 1),
                  unit(chain[first] - chain[first - 2]), unit(chain[last] - chain[last + 2]));
      if (tip && (!best || tip->misfit < best->tip.misfit)) {
        best = Repair{first, turn, last, *tip};
      }
    }
  }
  return best;
}

} // namespace

void sharpen_corners(Chain& chain, const Window& window) {
  if (chain.size() < 7) {
    return;
  }
  std::vector<Repair> repairs;
  std::vector<bool> replaced(chain.size());
  for (int i = 0; i < chain.size(); ++i) {
    const float turn = turn_at(chain, i);
    if (turn > widest_turn || turn > turn_at(chain, chain.index(i - 1)) ||
        turn > turn_at(chain, chain.index(i + 1))) {
      continue;
    }
    if (const auto repair = best_repair(chain, i, window, replaced)) {
      repairs.push_back(*repair);
      for (int j = repair->first + 1; j < repair->last; ++j) {
        replaced[chain.index(j)] = true;
      }
    }
  }
  if (repairs.empty()) {
    return;
  }

  std::vector<Vec2> sharp;
  auto repair = repairs.begin();
  for (int i = 0; i < chain.size(); ++i) {
    if (repair != repairs.end() && repair->turn == i) {
      const auto [enter, leave] = repair->tip.corners;
      sharp.insert(sharp.end(), {enter, enter, leave, leave});
      ++repair;
    } else if (!replaced[i]) {
      sharp.push_back(chain[i]);
    }
  }
  chain.points = std::move(sharp);
}

} // namespace fieldbake::edge
