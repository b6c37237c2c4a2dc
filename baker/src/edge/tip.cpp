// Each kind of tip is drawn with exact area coverage and compared with the image. A point has no
// freedom. A cap and an arc have one, their depth, which is set so that they hold as much as the
// pixels do.
#include "edge/tip.h"

#include <array>
#include <limits>

namespace fieldbake::edge {
namespace {

using Path = std::vector<Vec2>;

/// The area of a pixel that lies within a polygon: each side adds or takes away what is to its
/// left.
float area_within(std::span<const Vec2> polygon, Vec2 pixel) {
  const auto clamp_integral = [](float x) { return x < 1 ? x * std::max(x, 0.0F) / 2 : x - 0.5F; };
  const Vec2 corner = pixel - Vec2{0.5F, 0.5F};
  float area = 0;
  Vec2 to = polygon.back() - corner;
  for (const Vec2 point : polygon) {
    const Vec2 from = to;
    to = point - corner;
    const float from_y = std::clamp(from.y, 0.0F, 1.0F);
    const float to_y = std::clamp(to.y, 0.0F, 1.0F);
    if (from_y == to_y) {
      continue;
    }
    const float slope = (to.x - from.x) / (to.y - from.y);
    const float from_x = from.x + (from_y - from.y) * slope;
    const float to_x = from.x + (to_y - from.y) * slope;
    const float mean_x = std::abs(to_x - from_x) < 1e-3F
                             ? std::clamp(from_x, 0.0F, 1.0F)
                             : (clamp_integral(to_x) - clamp_integral(from_x)) / (to_x - from_x);
    area += mean_x * (to_y - from_y);
  }
  return std::abs(area);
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
      : window_(window), traced_(traced), first_way_(first_way), last_way_(last_way),
        axis_(unit(first_way + last_way)),
        side_(cross(axis_, traced.back() - traced.front()) > 0 ? 1 : -1) {
    for (const Vec2 point : traced) {
      traced_depth_ = std::max(traced_depth_, dot(axis_, point));
    }
  }

  std::optional<Tip> fit_point() const {
    const float extension =
        cross(traced_.back() - traced_.front(), last_way_) / cross(first_way_, last_way_);
    const Vec2 apex = traced_.front() + first_way_ * extension;
    // The less that a corner adds, the more a tight curve looks like it, so the better it must fit.
    const float gain = std::sqrt(distance_squared_to_path(apex, traced_));
    return accept({apex}, std::clamp(0.25F * gain, 0.06F, 0.16F), 0);
  }

  std::optional<Tip> fit_cap() const { return fit_depth(&Wedge::cap_at); }
  std::optional<Tip> fit_arc() const { return fit_depth(&Wedge::arc_at); }

private:
  std::optional<Tip> fit_depth(Path (Wedge::*draw)(float depth) const) const {
    constexpr float narrowest = 0.8F;
    constexpr float tolerance = 0.1F;
    constexpr float settled = 0.02F;
    constexpr float price_of_freedom = 0.03F; // So that noise does not blunt a true point.
    float depth = traced_depth_;
    Path path = (this->*draw)(depth);
    for (int round = 0; round < 3; ++round) {
      const float width = side_ * cross(axis_, path.back() - path.front());
      const auto residual =
          width >= narrowest ? compare(path, round == 0 ? 0.4F : 0.25F) : std::nullopt;
      if (!residual) {
        return std::nullopt;
      }
      if (std::abs(residual->sum) < settled) {
        break;
      }
      depth += residual->sum / width;
      path = (this->*draw)(depth);
    }
    return accept(std::move(path), tolerance, price_of_freedom);
  }

  Path cap_at(float depth) const {
    const auto extend = [&](Vec2 end, Vec2 way) {
      return end + way * ((depth - dot(axis_, end)) / dot(axis_, way));
    };
    return {extend(traced_.front(), first_way_), extend(traced_.back(), last_way_)};
  }

  /// Part of the circle that touches both stretches and the cap at that depth.
  Path arc_at(float depth) const {
    constexpr int chords = 16;
    Path normals(chords + 1);
    normals.front() = right_of(first_way_) * -side_;
    normals[chords / 2] = axis_;
    normals.back() = right_of(last_way_) * side_;
    for (int step = chords / 4; step > 0; step /= 2) {
      for (int i = step; i < chords; i += 2 * step) {
        normals[i] = unit(normals[i - step] + normals[i + step]);
      }
    }
    const Path cap = cap_at(depth);
    const Vec2 middle = (cap[0] + cap[1]) * 0.5F;
    const float radius = dot(normals[0], cap[0] - middle) / (1 - dot(normals[0], axis_));
    for (Vec2& normal : normals) {
      normal = middle + (normal - axis_) * radius;
    }
    return normals;
  }

  /// How far the stretches must be extended to reach the ends of `path`, at the least and the most.
  std::pair<float, float> extensions(const Path& path) const {
    return std::minmax({dot(path.front() - traced_.front(), first_way_),
                        dot(path.back() - traced_.back(), last_way_)});
  }

  std::optional<Tip> accept(Path path, float tolerance, float price) const {
    const auto residual = compare(path, tolerance);
    if (!residual || std::abs(residual->sum) > 1.5F * tolerance || extensions(path).first < 0) {
      return std::nullopt;
    }
    return Tip{std::move(path), residual->worst + price};
  }

  /// Over the pixels that the tip touches. Empty if one is off by more than `tolerance`.
  std::optional<Residual> compare(const Path& path, float tolerance) const {
    constexpr float touching = 0.75F; // A little over half of a pixel's diagonal.
    constexpr float longest_extension = 7;
    constexpr float out_of_sight = 4; // The polygon is closed this far behind the stretches' ends.
    if (const auto [least, most] = extensions(path); !(least > -1 && most < longest_extension)) {
      return std::nullopt;
    }
    Path polygon;
    polygon.reserve(path.size() + 3);
    polygon.push_back(traced_.front() - first_way_ * out_of_sight);
    polygon.insert(polygon.end(), path.begin(), path.end());
    polygon.push_back(traced_.back() - last_way_ * out_of_sight);
    polygon.push_back((polygon.front() + polygon.back()) * 0.5F - axis_ * out_of_sight);
    // Near enough to the tip for choosing pixels.
    const std::array outline{traced_.front(), path.front(), path[path.size() / 2], path.back(),
                             traced_.back()};

    Box box{outline[0], outline[0]};
    for (const Vec2 point : outline) {
      box.include(point);
    }
    if (box.low.x < 0 || box.low.y < 0 || box.high.x + 1 >= static_cast<float>(window_.width()) ||
        box.high.y + 1 >= static_cast<float>(window_.height())) {
      return std::nullopt;
    }
    Residual residual;
    for (int y = static_cast<int>(box.low.y); y <= static_cast<int>(box.high.y) + 1; ++y) {
      for (int x = static_cast<int>(box.low.x); x <= static_cast<int>(box.high.x) + 1; ++x) {
        const Vec2 pixel{static_cast<float>(x), static_cast<float>(y)};
        if (distance_squared_to_path(pixel, outline) > touching * touching) {
          continue;
        }
        const float cover = side_ > 0 ? window_.cover(x, y) : 1 - window_.cover(x, y);
        const float difference = cover - area_within(polygon, pixel);
        // A needle may break up, and the tip must not grow over a piece with a chain of its own.
        const bool detached = cover > 0.5F && dot(axis_, pixel) > traced_depth_ + 0.3F;
        if (detached || std::abs(difference) > tolerance) {
          return std::nullopt;
        }
        residual = {std::max(residual.worst, std::abs(difference)), residual.sum + difference};
      }
    }
    return residual;
  }

  const Window& window_;
  std::span<const Vec2> traced_;
  Vec2 first_way_;
  Vec2 last_way_;
  Vec2 axis_;  ///< Half way between the two ways. Depth is measured along it.
  float side_; ///< 1 if the wedge is inside, -1 if it is outside.
  float traced_depth_ = -std::numeric_limits<float>::infinity();
};

} // namespace

std::optional<Tip> fit_tip(const Window& window, std::span<const Vec2> traced, Vec2 first_way,
                           Vec2 last_way) {
  constexpr float clear_fit = 0.03F;
  const float alignment = dot(first_way, last_way); // 1 for a stroke's end, -1 for no turn at all.
  if (alignment < -0.95F) {
    return std::nullopt;
  }
  const Wedge wedge(window, traced, first_way, last_way);
  std::optional<Tip> best = alignment < 0.99F ? wedge.fit_point() : std::nullopt;
  if (best && best->misfit < clear_fit) {
    return best;
  }
  for (auto other : {wedge.fit_arc(), alignment > 0.9F ? wedge.fit_cap() : std::nullopt}) {
    if (other && (!best || other->misfit < best->misfit)) {
      best = std::move(other);
    }
  }
  return best;
}

} // namespace fieldbake::edge
