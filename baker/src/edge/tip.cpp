// Each kind of tip is drawn with exact area coverage and compared with the image. A tip has one
// freedom, its depth, which is set so that it holds as much as the pixels do.
#include "edge/tip.h"

#include "edge/path_distance.h"
#include "edge/pixel_area.h"

#include <array>
#include <limits>

namespace fieldbake::edge {
namespace {

using Path = std::vector<Vec2>;

/// A misfit that rounding to 8 bits, or to a few hundred samples, explains.
constexpr float clear_fit = 0.03F;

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
    if (!(extension >= 0 && dot(apex - traced_.back(), last_way_) >= 0)) {
      return std::nullopt;
    }
    // The less that a corner adds, the more a tight curve looks like it, so the better it must fit.
    const float gain = dot(axis_, apex) - traced_depth_;
    const float tolerance = std::clamp(gain / 2, 0.1F, 0.25F);
    const auto residual = compare({apex}, gain > 1 ? 0.4F : tolerance);
    if (residual && residual->worst > clear_fit && residual->sum < 0) {
      // Stretches that curve towards each other meet before their tangents do.
      const float width = side_ * cross(axis_, traced_.back() - traced_.front());
      const Path nearer{apex + axis_ * (2 * residual->sum / width)};
      const float better = std::min(residual->worst, 0.15F);
      if (auto tip = accept(nearer, compare(nearer, better), better)) {
        return tip;
      }
    }
    return accept({apex}, residual, tolerance);
  }

  std::optional<Tip> fit_cap() const { return fit_depth(&Wedge::cap_at); }

  std::optional<Tip> fit_arc() const {
    constexpr float widest = 3; // Tracing follows a larger radius well enough by itself.
    return radius_within(cap_at(traced_depth_)) < widest ? fit_depth(&Wedge::arc_at) : std::nullopt;
  }

private:
  std::optional<Tip> fit_depth(Path (Wedge::*draw)(float depth) const) const {
    constexpr float narrowest = 0.8F;
    constexpr float tolerance = 0.1F;
    constexpr float settled = 0.02F;
    constexpr float price_of_bluntness = 0.03F; // So that noise does not blunt a true point.
    constexpr int most_moves = 3;
    float depth = traced_depth_;
    for (int moves = 0;; ++moves) {
      Path path = (this->*draw)(depth);
      const float width = side_ * cross(axis_, path.back() - path.front());
      const auto residual =
          width >= narrowest ? compare(path, moves == 0 ? 0.4F : 0.25F) : std::nullopt;
      if (!residual || std::abs(residual->sum) < settled || moves == most_moves) {
        return accept(std::move(path), residual, tolerance, price_of_bluntness);
      }
      depth += residual->sum / width;
    }
  }

  Path cap_at(float depth) const {
    const auto extend = [&](Vec2 end, Vec2 way) {
      return end + way * ((depth - dot(axis_, end)) / dot(axis_, way));
    };
    return {extend(traced_.front(), first_way_), extend(traced_.back(), last_way_)};
  }

  /// Of the circle that touches both stretches and the cap.
  float radius_within(const Path& cap) const {
    const Vec2 normal = right_of(first_way_) * -side_;
    return dot(normal, cap[0] - cap[1]) / (2 * (1 - dot(normal, axis_)));
  }

  /// Part of that circle, for the cap at `depth`.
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
    const float radius = radius_within(cap);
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

  std::optional<Tip> accept(Path path, std::optional<Residual> residual, float tolerance,
                            float price = 0) const {
    if (!residual || residual->worst > tolerance || std::abs(residual->sum) > 2 * tolerance ||
        extensions(path).first < 0 || changes_a_pixel(path)) {
      return std::nullopt;
    }
    return Tip{std::move(path), residual->worst + price};
  }

  /// `path` with both stretches, closed far enough behind them to be out of the pixels' sight.
  Path polygon_around(const Path& path) const {
    constexpr float behind = 4;
    Path polygon;
    polygon.reserve(path.size() + 5);
    polygon.insert(polygon.end(), {traced_.front() - first_way_ * behind, traced_.front()});
    polygon.insert(polygon.end(), path.begin(), path.end());
    polygon.insert(polygon.end(), {traced_.back(), traced_.back() - last_way_ * behind});
    polygon.push_back((polygon.front() + polygon.back()) * 0.5F - axis_ * behind);
    return polygon;
  }

  /// How much of the pixel with that centre is of the wedge's kind.
  float cover_at(Vec2 pixel) const {
    const float cover = window_.cover(static_cast<int>(pixel.x), static_cast<int>(pixel.y));
    return side_ > 0 ? cover : 1 - cover;
  }

  /// Whether the tip would cut off a bump or fill a notch, which may lie beyond what it touches.
  bool changes_a_pixel(const Path& path) const {
    const Path polygon = polygon_around(path);
    const auto changed = [&](Vec2 pixel) {
      return std::abs(cover_at(pixel) - area_within(polygon, pixel)) > 0.4F;
    };
    return std::any_of(traced_.begin() + 1, traced_.end() - 1, [&](Vec2 point) {
      return changed({std::floor(point.x), std::floor(point.y)}) ||
             changed({std::ceil(point.x), std::ceil(point.y)});
    });
  }

  /// Over the pixels that the tip touches. Empty if one is off by more than `tolerance`.
  std::optional<Residual> compare(const Path& path, float tolerance) const {
    constexpr float touching = 0.75F; // A little over half of a pixel's diagonal.
    constexpr float longest_extension = 7;
    if (const auto [least, most] = extensions(path); !(least > -1 && most < longest_extension)) {
      return std::nullopt;
    }
    // Near enough to the tip for choosing pixels.
    const Vec2 end = path[path.size() / 2];
    const std::array sketch{traced_.front(), path.front(), end, path.back(), traced_.back()};
    Box box{end, end};
    for (const Vec2 point : sketch) {
      box.include(point);
    }
    if (box.low.x < 0 || box.low.y < 0 || box.high.x + 1 >= static_cast<float>(window_.width()) ||
        box.high.y + 1 >= static_cast<float>(window_.height())) {
      return std::nullopt;
    }
    // Most guesses are wrong, and most show it at their very end.
    const Path polygon = polygon_around(path);
    const Vec2 last_pixel{std::round(end.x), std::round(end.y)};
    if (std::abs(cover_at(last_pixel) - area_within(polygon, last_pixel)) > tolerance) {
      return std::nullopt;
    }

    const PathDistance distance(sketch);
    Residual residual;
    for (int y = static_cast<int>(box.low.y); y <= static_cast<int>(box.high.y) + 1; ++y) {
      for (int x = static_cast<int>(box.low.x); x <= static_cast<int>(box.high.x) + 1; ++x) {
        const Vec2 pixel{static_cast<float>(x), static_cast<float>(y)};
        if (distance.squared(pixel) > touching * touching) {
          continue;
        }
        const float cover = cover_at(pixel);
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
  const float alignment = dot(first_way, last_way); // 1 for a stroke's end, -1 for no turn at all.
  if (alignment < -0.95F) {
    return std::nullopt;
  }
  const Wedge wedge(window, traced, first_way, last_way);
  std::optional<Tip> best = alignment < 0.99F ? wedge.fit_point() : std::nullopt;
  if (best && best->misfit < clear_fit) {
    return best;
  }
  for (auto other : {wedge.fit_arc(), alignment > 0.97F ? wedge.fit_cap() : std::nullopt}) {
    if (other && (!best || other->misfit < best->misfit)) {
      best = std::move(other);
    }
  }
  return best;
}

} // namespace fieldbake::edge
