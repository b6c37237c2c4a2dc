#include "edge/curves.h"

#include <utility>

namespace fieldbake::edge {
namespace {

/// The smaller in size, or 0 if they disagree in sign. A curve bends steadily, and so survives
/// this. Noise and lone kinks do not.
float agreed(float a, float b) {
  return std::max(std::min(a, b), 0.0F) + std::min(std::max(a, b), 0.0F);
}

/// The directions from a point in which a segment passes near to all of some other points.
class Sleeve {
public:
  Sleeve(Vec2 start, float tolerance) : start_(start), tolerance_(tolerance) {}

  /// Takes the point, unless a segment to it would stray from an earlier one or double back.
  bool extend(Vec2 point) {
    const Vec2 way = point - start_;
    const float reach = length_squared(way);
    if (reach < reach_ || cross(leftmost_, way) < 0 || cross(way, rightmost_) < 0) {
      return false;
    }
    // The Manhattan length is never too short, so the angle is never too wide.
    const Vec2 ahead = way * (std::abs(way.x) + std::abs(way.y));
    const Vec2 left = ahead - right_of(way) * tolerance_;
    const Vec2 right = ahead + right_of(way) * tolerance_;
    leftmost_ = cross(leftmost_, left) >= 0 ? left : leftmost_;
    rightmost_ = cross(right, rightmost_) >= 0 ? right : rightmost_;
    reach_ = reach;
    return true;
  }

private:
  Vec2 start_;
  float tolerance_;
  Vec2 leftmost_; ///< Zero until there is a point, which lets any direction through.
  Vec2 rightmost_;
  float reach_ = 0; ///< Squared.
};

} // namespace

void merge_close_points(Chain& chain) {
  constexpr float closest = 0.3F;
  constexpr int fewest_points = 8; // A smaller loop needs all that it has.
  std::vector<Vec2>& points = chain.points;
  if (chain.size() < fewest_points) {
    return;
  }
  const auto close = [](Vec2 a, Vec2 b) { return length_squared(a - b) < closest * closest; };
  int kept = 1;
  for (int i = 1; i < chain.size(); ++i) {
    if (close(points[kept - 1], points[i])) {
      points[kept - 1] = (points[kept - 1] + points[i]) * 0.5F;
    } else {
      points[kept++] = points[i];
    }
  }
  if (chain.closed && kept > 1 && close(points[0], points[kept - 1])) {
    points[0] = (points[0] + points[--kept]) * 0.5F;
  }
  points.resize(kept);
}

float curvature(const Chain& chain, int i) {
  if (!chain.surrounds(i, 1)) {
    return 0;
  }
  // That of the circle through three points.
  const Vec2 in = chain[i] - chain[i - 1];
  const Vec2 out = chain[i + 1] - chain[i];
  const float lengths = length_squared(in) * length_squared(out) * length_squared(in + out);
  return lengths > 0 ? 2 * cross(in, out) / std::sqrt(lengths) : 0;
}

void round_curves(Chain& chain, float tolerance) {
  constexpr float tightest = 1; // Below a radius of one pixel, coverage says little of the shape.
  constexpr float box_bias = 1.0F / 24; // The mean of x^2 / 2 across a pixel.
  const int count = chain.size();
  if (count < 4) {
    return;
  }
  std::vector<float> bends(count);
  for (int i = 0; i < count; ++i) {
    bends[i] = std::clamp(curvature(chain, i), -tightest, tightest);
  }
  const auto segment_bend = [&](int i) {
    return agreed(bends[chain.index(i)], bends[chain.index(i + 1)]);
  };

  std::vector<Vec2> rounded;
  rounded.reserve(2 * chain.points.size());
  for (int i = 0; i < count; ++i) {
    const float bend = segment_bend(i);
    const float point_bend = agreed(segment_bend(i - 1), bend);
    Vec2 point = chain[i];
    if (point_bend != 0) {
      point = point - right_of(unit(chain[i + 1] - chain[i - 1])) * (point_bend * box_bias);
    }
    rounded.push_back(point);

    const Vec2 chord = chain[i + 1] - chain[i];
    const float sagitta = bend * length_squared(chord) / 8;
    if (std::abs(sagitta) > tolerance) {
      rounded.push_back(chain[i] + chord * 0.5F -
                        right_of(unit(chord)) * (sagitta + bend * box_bias));
    }
  }
  chain.points = std::move(rounded);
}

void simplify(Chain& chain, float tolerance) {
  std::vector<Vec2>& points = chain.points;
  Sleeve sleeve(points.front(), tolerance);
  int kept = 1;
  for (int i = 1; i < chain.size(); ++i) {
    if (!sleeve.extend(points[i])) {
      points[kept++] = points[i - 1];
      sleeve = Sleeve(points[i - 1], tolerance);
      sleeve.extend(points[i]);
    }
  }
  if (chain.size() > 1) {
    points[kept++] = points.back();
  }
  points.resize(kept);
}

} // namespace fieldbake::edge
