#include "edge/tip.h"

#include <limits>
#include <utility>

namespace fieldbake::edge {
namespace {

constexpr float longest_tip = 7; // Pixels that a stretch may be extended by.

/// The side of a line on which `dot(normal, point) <= limit`.
struct HalfPlane {
  Vec2 normal;
  float limit = 0;
};

/// The area of a pixel that lies within all of three half planes, by Sutherland and Hodgman's
/// clipping.
float area_within(const std::array<HalfPlane, 3>& planes, Vec2 pixel) {
  using Polygon = std::array<Vec2, 12>; // Seven corners, and room for what rounding may add.
  Polygon polygon{{{-0.5F, -0.5F}, {0.5F, -0.5F}, {0.5F, 0.5F}, {-0.5F, 0.5F}}};
  std::size_t count = 4;
  for (const HalfPlane& plane : planes) {
    const float limit = plane.limit - dot(plane.normal, pixel);
    const Polygon whole = polygon;
    const std::size_t whole_count = std::exchange(count, 0);
    for (std::size_t i = 0; i < whole_count && count + 2 <= polygon.size(); ++i) {
      const Vec2 from = whole[i];
      const Vec2 to = whole[i + 1 < whole_count ? i + 1 : 0];
      const float from_depth = limit - dot(plane.normal, from);
      const float to_depth = limit - dot(plane.normal, to);
      if (from_depth >= 0) {
        polygon[count++] = from;
      }
      if ((from_depth >= 0) != (to_depth >= 0)) {
        polygon[count++] = from + (to - from) * (from_depth / (from_depth - to_depth));
      }
    }
  }
  float twice_area = 0;
  for (std::size_t i = 0; i < count; ++i) {
    twice_area += cross(polygon[i], polygon[i + 1 < count ? i + 1 : 0]);
  }
  return twice_area / 2;
}

float distance_squared_to_path(Vec2 point, std::span<const Vec2> path) {
  float nearest = std::numeric_limits<float>::infinity();
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Vec2 along = path[i] - path[i - 1];
    const Vec2 offset = point - path[i - 1];
    const float part = dot(offset, along) / std::max(length_squared(along), 1e-12F);
    nearest = std::min(nearest, length_squared(offset - along * std::clamp(part, 0.0F, 1.0F)));
  }
  return nearest;
}

/// How a drawn tip differs from the image, in pixels' areas.
struct Residual {
  float worst = 0;
  float sum = 0; ///< Positive if the image has more of the tip's kind than was drawn.
};

/// The convex region between two stretches of edge. It is outside if the corner is concave.
class Wedge {
public:
  Wedge(const Window& window, std::span<const Vec2> traced, Vec2 first_way, Vec2 last_way)
      : window_(window), traced_(traced), ways_{first_way, last_way},
        axis_(unit(first_way + last_way)),
        convex_(cross(axis_, traced.back() - traced.front()) > 0) {
    for (const Vec2 point : traced) {
      traced_depth_ = std::max(traced_depth_, dot(axis_, point));
    }
  }

  std::optional<Tip> fit_point() const {
    const float extension =
        cross(traced_.back() - traced_.front(), ways_[1]) / cross(ways_[0], ways_[1]);
    const float depth = dot(axis_, traced_.front() + ways_[0] * extension);
    if (!can_end_at(depth)) {
      return std::nullopt;
    }
    // The less that a corner adds, the more a tight curve looks like it, so the better it must fit.
    const Vec2 apex = corners_at(depth)[0];
    const float gain = std::sqrt(distance_squared_to_path(apex, traced_));
    return accept({apex, apex}, depth, std::clamp(0.25F * gain, 0.03F, 0.16F));
  }

  /// The cap is moved until it holds as much as the pixels do.
  std::optional<Tip> fit_cap() const {
    float depth = traced_depth_;
    for (int round = 0; round < 2; ++round) {
      const auto corners = corners_at(depth);
      const float width = cross(axis_, corners[1] - corners[0]) * (convex_ ? 1.0F : -1.0F);
      if (!can_end_at(depth) || width < 1) {
        return std::nullopt;
      }
      depth += compare(corners, depth, 0.5F).sum / width;
    }
    return can_end_at(depth) ? accept(corners_at(depth), depth, 0.05F) : std::nullopt;
  }

private:
  /// How far each stretch must be extended to come `depth` along the axis.
  std::array<float, 2> extensions(float depth) const {
    return {(depth - dot(axis_, traced_.front())) / dot(axis_, ways_[0]),
            (depth - dot(axis_, traced_.back())) / dot(axis_, ways_[1])};
  }

  bool can_end_at(float depth) const {
    const auto [first, last] = extensions(depth);
    return first >= 0 && first <= longest_tip && last >= 0 && last <= longest_tip; // Not NaN.
  }

  std::array<Vec2, 2> corners_at(float depth) const {
    const auto [first, last] = extensions(depth);
    return {traced_.front() + ways_[0] * first, traced_.back() + ways_[1] * last};
  }

  std::optional<Tip> accept(std::array<Vec2, 2> corners, float depth, float tolerance) const {
    const Residual residual = compare(corners, depth, tolerance);
    const bool fits = residual.worst <= tolerance && std::abs(residual.sum) <= 1.5F * tolerance;
    return fits ? std::optional(Tip{corners, residual.worst}) : std::nullopt;
  }

  /// Over the pixels that the tip's outline touches. Stops early once one is off by `give_up`.
  Residual compare(std::array<Vec2, 2> corners, float depth, float give_up) const {
    constexpr float touching = 0.75F; // A little over half of a pixel's diagonal.
    constexpr Residual hopeless{1, 0};

    const float side = convex_ ? 1 : -1;
    const Vec2 first_normal = right_of(ways_[0]) * -side;
    const Vec2 last_normal = right_of(ways_[1]) * side;
    const std::array<HalfPlane, 3> planes{{{first_normal, dot(first_normal, traced_.front())},
                                           {last_normal, dot(last_normal, traced_.back())},
                                           {axis_, depth}}};
    const std::array path{traced_.front(), corners[0], corners[1], traced_.back()};
    Box box{path[0], path[0]};
    for (const Vec2 point : path) {
      box.include(point);
    }
    const Vec2 limit{static_cast<float>(window_.width() - 2),
                     static_cast<float>(window_.height() - 2)};
    if (box.low.x < 0 || box.low.y < 0 || box.high.x > limit.x || box.high.y > limit.y) {
      return hopeless;
    }

    Residual residual;
    for (int y = static_cast<int>(box.low.y); y <= static_cast<int>(box.high.y) + 1; ++y) {
      for (int x = static_cast<int>(box.low.x); x <= static_cast<int>(box.high.x) + 1; ++x) {
        const Vec2 pixel{static_cast<float>(x), static_cast<float>(y)};
        if (distance_squared_to_path(pixel, path) > touching * touching) {
          continue;
        }
        const float cover = convex_ ? window_.cover(x, y) : 1 - window_.cover(x, y);
        const float difference = cover - area_within(planes, pixel);
        // A needle may break up, and the tip must not grow over a piece with a chain of its own.
        const bool detached = cover > 0.5F && dot(axis_, pixel) > traced_depth_ + 0.3F;
        if (detached || std::abs(difference) > give_up) {
          return hopeless;
        }
        residual = {std::max(residual.worst, std::abs(difference)), residual.sum + difference};
      }
    }
    return residual;
  }

  const Window& window_;
  std::span<const Vec2> traced_;
  std::array<Vec2, 2> ways_;
  Vec2 axis_; ///< Half way between the two ways. Depth is measured along it.
  bool convex_;
  float traced_depth_ = -std::numeric_limits<float>::infinity();
};

} // namespace

std::optional<Tip> fit_tip(const Window& window, std::span<const Vec2> traced, Vec2 first_way,
                           Vec2 last_way) {
  const float alignment = dot(first_way, last_way);
  if (!(alignment > -0.95F)) {
    return std::nullopt; // The edge runs straight on.
  }
  const Wedge wedge(window, traced, first_way, last_way);
  const std::optional<Tip> point = alignment < 0.99F ? wedge.fit_point() : std::nullopt;
  return point || alignment < 0.5F ? point : wedge.fit_cap();
}

} // namespace fieldbake::edge
