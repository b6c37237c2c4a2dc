// Each side of the polygon adds or takes away the part of the pixel that is to its left.
#include "edge/pixel_area.h"

namespace fieldbake::edge {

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

} // namespace fieldbake::edge
