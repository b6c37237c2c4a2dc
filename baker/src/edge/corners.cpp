// The contour of half coverage cuts a right angle by up to 0.7 pixels, and a sharper tip by far
// more. So where a chain turns hard between two straight stretches, we guess how they meet (tip.h).
// A guess is kept only if it gives the very pixels that the image has, which in soft art none does.
#include "edge/corners.h"

#include "edge/tip.h"

#include <array>
#include <optional>

namespace fieldbake::edge {
namespace {

constexpr int widest_gap = 9; // Points on each side of a turn that a tip may replace.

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

/// A straight stretch beside a turn.
struct Arm {
  int gap = 0; ///< How many points from the turn it ends.
  Vec2 end;
  Vec2 way; ///< A unit vector, towards the turn.
};

/// The line through `count` points, from `gap` away from the turn outward, if none of them is more
/// than `tolerance` off it. `outward` is 1 or -1.
std::optional<Arm> fit_arm(const Chain& chain, int turn, int outward, int gap, int count,
                           float tolerance) {
  if (!chain.surrounds(turn, gap + count - 1)) {
    return std::nullopt;
  }
  const auto point = [&](int i) { return chain[turn + outward * (gap + i)]; };
  const Vec2 chord = point(0) - point(count - 1);
  const float span = length_squared(chord);
  Vec2 middle;
  for (int i = 0; i < count; ++i) {
    const float stray = cross(chord, point(i) - point(0));
    if (span < 1 || stray * stray > tolerance * tolerance * span) {
      return std::nullopt;
    }
    middle = middle + (point(i) - point(0)) * (1.0F / static_cast<float>(count));
  }
  middle = middle + point(0);
  Vec2 way; // By least squares, with the chord standing in for the line.
  for (int i = 0; i < count; ++i) {
    way = way + (point(i) - middle) * dot(point(i) - middle, chord);
  }
  way = unit(way);
  return Arm{gap, middle + way * dot(point(0) - middle, way), way};
}

/// A short arm fits between two corners and follows a curve, but the nearest may be bent by the
/// corner itself. A long one averages out the noise of coarse anti-aliasing.
std::array<std::optional<Arm>, 3> find_arms(const Chain& chain, int turn, int outward) {
  std::array<std::optional<Arm>, 3> arms;
  auto& [nearest, next, longest] = arms;
  for (int gap = 1; gap <= widest_gap && !next && chain.surrounds(turn, gap + 2); ++gap) {
    // Three points that are bunched together may lie in line on a tight curve, too.
    const Vec2 chord = chain[turn + outward * gap] - chain[turn + outward * (gap + 2)];
    const int count = length_squared(chord) < 2 ? 4 : 3;
    (nearest ? next : nearest) = fit_arm(chain, turn, outward, gap, count, 0.06F);
  }
  for (int gap = next ? next->gap + 1 : 2; gap <= widest_gap && !longest; ++gap) {
    longest = fit_arm(chain, turn, outward, gap, 7, 0.2F);
  }
  return arms;
}

/// A tip that replaces the points between `first` and `last`, among them `turn`.
struct Repair {
  int first = 0;
  int turn = 0;
  int last = 0;
  std::vector<Vec2> points;
  float cost = 0;
};

void propose_repairs(const Chain& chain, int turn, const Window& window,
                     std::vector<Repair>& repairs) {
  // The whole end of a stroke explains more than either of its corners does alone.
  constexpr float reward_for_turning = 0.1F;
  constexpr float good_enough = 0.04F;
  float least_cost = 1;
  const auto arms_after = find_arms(chain, turn, 1);
  for (const std::optional<Arm>& before : find_arms(chain, turn, -1)) {
    for (const std::optional<Arm>& after : arms_after) {
      if (!before || !after) {
        continue;
      }
      const float reward = reward_for_turning * dot(before->way, after->way);
      if (least_cost + reward < good_enough) {
        continue; // Even a perfect fit would hardly beat what there is.
      }
      std::array<Vec2, 2 * widest_gap + 1> storage;
      const auto traced = std::span(storage).first(before->gap + after->gap + 1);
      for (int i = turn - before->gap; Vec2 & point : traced) {
        point = chain[i++];
      }
      traced.front() = before->end;
      traced.back() = after->end;
      if (auto tip = fit_tip(window, traced, before->way, after->way)) {
        repairs.push_back({turn - before->gap, turn, turn + after->gap, std::move(tip->points),
                           tip->misfit - reward});
        least_cost = std::min(least_cost, repairs.back().cost);
      }
    }
  }
}

/// Applies the best repairs that do not overlap.
void apply_repairs(std::vector<Repair>& repairs, Chain& chain) {
  std::stable_sort(repairs.begin(), repairs.end(),
                   [](const Repair& a, const Repair& b) { return a.cost < b.cost; });
  std::vector<const Repair*> replaced_by(chain.size());
  for (const Repair& repair : repairs) {
    bool free = true;
    for (int i = repair.first; i <= repair.last; ++i) {
      free = free && replaced_by[chain.index(i)] == nullptr;
    }
    for (int i = repair.first + 1; free && i < repair.last; ++i) {
      replaced_by[chain.index(i)] = &repair;
    }
  }

  std::vector<Vec2> sharp;
  for (int i = 0; i < chain.size(); ++i) {
    if (replaced_by[i] == nullptr) {
      sharp.push_back(chain[i]);
    } else if (replaced_by[i]->turn == i) {
      for (const Vec2 point : replaced_by[i]->points) {
        sharp.insert(sharp.end(), 2, point);
      }
    }
  }
  chain.points = std::move(sharp);
}

} // namespace

void sharpen_corners(Chain& chain, const Window& window) {
  constexpr float gentlest_turn = 0.87F; // 30 degrees.
  std::vector<Repair> repairs;
  for (int i = 0; i < chain.size(); ++i) {
    const float turn = turn_at(chain, i);
    if (turn <= gentlest_turn && turn <= turn_at(chain, chain.index(i - 1)) &&
        turn <= turn_at(chain, chain.index(i + 1))) {
      propose_repairs(chain, i, window, repairs);
    }
  }
  if (!repairs.empty()) {
    apply_repairs(repairs, chain);
  }
}

} // namespace fieldbake::edge
