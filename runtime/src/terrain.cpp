// A ray visits the patches between texel centres in order (Amanatides and Woo, 1987). Along the
// ray a bilinear patch's height is a quadratic, so the first crossing is one of its roots.
#include <fieldbake/runtime/terrain.h>
#include <fieldbake/runtime/vec2.h>

#include "sampler.h"

namespace fieldbake {
namespace {

/// A ray along one axis, in texels from the first texel's centre, as `t` goes from 0 to 1.
struct RayAxis {
  double start;
  double travel;

  double at(double t) const { return start + travel * t; }

  /// When the ray leaves the patch that starts at `index`.
  double exit(int index) const {
    return travel == 0 ? unreachable : (index + (travel > 0 ? 1 : 0) - start) / travel;
  }
};

/// A stretch of the ray's `t`. It is empty if `first` is past `last`.
struct RaySpan {
  double first = 0;
  double last = 1;

  void keep_between(RayAxis ray, double lowest, double highest) {
    if (ray.travel == 0) {
      last = ray.start < lowest || ray.start > highest ? -1 : last;
      return;
    }
    const double a = (lowest - ray.start) / ray.travel;
    const double b = (highest - ray.start) / ray.travel;
    first = std::max(first, std::min(a, b));
    last = std::min(last, std::max(a, b));
  }
};

/// The patch that holds the ray at `t`. Where the axis wraps, the ray moves to the first lap.
int first_patch(RayAxis& ray, Axis axis, double t) {
  const double size = axis.size;
  if (axis.wrapping) {
    ray.start += std::fmod(ray.at(t), size) - ray.at(t);
  }
  return static_cast<int>(std::floor(std::clamp(ray.at(t), -size, size)));
}

/// The least s from 0 to `limit` at which a s^2 + b s + c is not above 0.
std::optional<double> first_touch(double a, double b, double c, double limit) {
  if (c <= 0) {
    return 0.0;
  }
  const double discriminant = b * b - 4 * a * c;
  // This form of the smaller positive root holds for a flat patch too.
  const double divisor = discriminant >= 0 ? std::sqrt(discriminant) - b : 0;
  if (divisor > 0 && 2 * c <= limit * divisor) {
    return 2 * c / divisor;
  }
  return std::nullopt;
}

std::optional<double> first_crossing(const Texels& heights, RayAxis x, RayAxis y, RayAxis z,
                                     RaySpan span) {
  int column = first_patch(x, x_axis(heights), span.first);
  int row = first_patch(y, y_axis(heights), span.first);
  double t = span.first;
  for (int left = 16 * (heights.width() + heights.height() + 2); left > 0; --left) {
    const double exit_x = x.exit(column);
    const double exit_y = y.exit(row);
    const double end = std::max(t, std::min({exit_x, exit_y, span.last}));

    const double corner = heights.at(column, row);
    const double along_x = heights.at(column + 1, row) - corner;
    const double along_y = heights.at(column, row + 1) - corner;
    const double twist = heights.at(column + 1, row + 1) - corner - along_x - along_y;
    const double u = x.at(t) - column;
    const double v = y.at(t) - row;
    const double above = z.at(t) - (corner + along_x * u + (along_y + twist * u) * v);
    const double climb =
        z.travel - (along_x + twist * v) * x.travel - (along_y + twist * u) * y.travel;
    const auto touch = first_touch(-twist * x.travel * y.travel, climb, above, end - t);
    if (touch && std::isfinite(*touch)) {
      return t + *touch;
    }
    if (end >= span.last) {
      break;
    }
    t = end;
    if (exit_x <= exit_y) {
      column += x.travel > 0 ? 1 : -1;
    } else {
      row += y.travel > 0 ? 1 : -1;
    }
  }
  return std::nullopt;
}

bool all_finite(Vec3 v) {
  return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z);
}

} // namespace

Result<Terrain> Terrain::open(const Asset& heights) {
  const AssetInfo& info = heights.info();
  const Result<Texels> texels = Texels::open(heights);
  if (info.kind != Kind::height || heights.depth() > 1 || !texels) {
    return LoadError::wrong_kind;
  }
  Terrain terrain;
  terrain.heights_ = *texels;
  terrain.spacing_ = {info.spacing.x, info.spacing.y};
  if (heights.format() != TexelFormat::r16f && heights.format() != TexelFormat::r32f) {
    terrain.ceiling_ = std::max(info.bias, info.bias + info.scale) + std::abs(info.scale) / 1024;
  }
  return terrain;
}

Result<Terrain> Terrain::open(const Asset& heights, const Asset& regions) {
  const Result<Terrain> opened = open(heights);
  const Result<Texels> ids = Texels::open(regions);
  if (!opened || regions.info().kind != Kind::regions || !ids) {
    return LoadError::wrong_kind;
  }
  Terrain terrain = *opened;
  terrain.regions_ = *ids;
  return terrain;
}

Vec2 Terrain::size() const {
  return {static_cast<float>(heights_.width()) * spacing_.x,
          static_cast<float>(heights_.height()) * spacing_.y};
}

Vec2 Terrain::to_texel(Vec2 position) const {
  return {position.x / spacing_.x, position.y / spacing_.y};
}

float Terrain::height(Vec2 position) const {
  return heights_.sample(to_texel(position));
}

Vec3 Terrain::normal(Vec2 position) const {
  const Vec2 gradient = heights_.gradient(to_texel(position));
  const double x = -double{gradient.x} / spacing_.x;
  const double y = -double{gradient.y} / spacing_.y;
  const double z = 1 / std::sqrt(x * x + y * y + 1);
  return {static_cast<float>(x * z), static_cast<float>(y * z), static_cast<float>(z)};
}

float Terrain::slope(Vec2 position) const {
  const Vec2 gradient = heights_.gradient(to_texel(position));
  return length({gradient.x / spacing_.x, gradient.y / spacing_.y});
}

int Terrain::region(Vec2 position) const {
  if (!regions_) {
    return 0;
  }
  const auto ratio = [](int a, int b) { return static_cast<float>(a) / static_cast<float>(b); };
  const Vec2 texel = to_texel(position);
  const float id = regions_->sample({texel.x * ratio(regions_->width(), heights_.width()),
                                     texel.y * ratio(regions_->height(), heights_.height())},
                                    Filter::nearest);
  return static_cast<int>(std::clamp(id, 0.0F, 65535.0F));
}

std::optional<TerrainHit> Terrain::cast_ray(Vec3 from, Vec3 to) const {
  if (!all_finite(from) || !all_finite(to)) {
    return std::nullopt;
  }
  const double dx = double{to.x} - from.x;
  const double dy = double{to.y} - from.y;
  const RayAxis x{double{from.x} / spacing_.x - 0.5, dx / spacing_.x};
  const RayAxis y{double{from.y} / spacing_.y - 0.5, dy / spacing_.y};
  const RayAxis z{from.z, double{to.z} - from.z};

  RaySpan span;
  span.keep_between(z, -unreachable, ceiling_);
  if (!wraps(heights_.wrap(), Wrap::x)) {
    span.keep_between(x, -0.5, heights_.width() - 0.5);
  }
  if (!wraps(heights_.wrap(), Wrap::y)) {
    span.keep_between(y, -0.5, heights_.height() - 0.5);
  }
  const auto t = span.first <= span.last ? first_crossing(heights_, x, y, z, span) : std::nullopt;
  if (!t) {
    return std::nullopt;
  }
  const Vec3 position{static_cast<float>(from.x + dx * *t), static_cast<float>(from.y + dy * *t),
                      static_cast<float>(z.at(*t))};
  const double whole = std::sqrt(dx * dx + dy * dy + z.travel * z.travel);
  return TerrainHit{position, normal({position.x, position.y}), static_cast<float>(whole * *t)};
}

} // namespace fieldbake
