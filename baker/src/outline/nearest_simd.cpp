// Each line visits the texels within reach of its bounding box. A glyph's lines are a texel or so
// long, so this does far less work than asking every texel about every line.
#include "outline/nearest.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "outline/nearest_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fieldbake::outline::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

void lower_to_lines_kernel(std::span<const Line> lines, float reach, View<float> squared,
                           int first_index, View<std::int32_t> nearest) {
  const hn::CappedTag<float, 8> d; // Wider vectors would mostly lie out of reach.
  const hn::RebindToSigned<decltype(d)> di;
  const auto lanes = static_cast<int>(hn::Lanes(d));
  const auto columns = hn::Iota(d, 0);

  // The slack makes sure that a texel which only wider vectors visit is out of reach anyway.
  const float window = reach + 0.01F;
  const auto within = [](float place, int limit) {
    return std::clamp(static_cast<int>(place + 1), 0, limit);
  };
  int index = first_index;
  for (const Line line : lines) {
    const int left = within(line.x + std::min(line.dx, 0.0F) - window, squared.width);
    const int right = within(line.x + std::max(line.dx, 0.0F) + window, squared.width);
    const int top = within(line.y + std::min(line.dy, 0.0F) - window, squared.height);
    const int bottom = within(line.y + std::max(line.dy, 0.0F) + window, squared.height);
    const float inverse = 1 / (line.dx * line.dx + line.dy * line.dy);
    const auto dx = hn::Set(d, line.dx);
    const auto dy = hn::Set(d, line.dy);
    const auto t_per_y = hn::Set(d, line.dy * inverse);

    for (int x = left / lanes * lanes; x < right; x += lanes) {
      const auto px =
          hn::Sub(hn::Add(columns, hn::Set(d, static_cast<float>(x))), hn::Set(d, line.x));
      const auto t_from_x = hn::Mul(px, hn::Set(d, line.dx * inverse));
      for (int y = top; y < bottom; ++y) {
        const auto py = hn::Set(d, static_cast<float>(y) - line.y);
        const auto t =
            hn::Min(hn::Max(hn::Add(t_from_x, hn::Mul(py, t_per_y)), hn::Zero(d)), hn::Set(d, 1));
        const auto ex = hn::Sub(px, hn::Mul(t, dx));
        const auto ey = hn::Sub(py, hn::Mul(t, dy));
        const auto distance = hn::Add(hn::Mul(ex, ex), hn::Mul(ey, ey));
        const auto best = hn::LoadU(d, squared.row(y) + x);
        hn::StoreU(hn::Min(distance, best), d, squared.row(y) + x);
        if (nearest.data != nullptr) {
          std::int32_t* winners = nearest.row(y) + x;
          const auto wins = hn::RebindMask(di, hn::Lt(distance, best));
          hn::StoreU(hn::IfThenElse(wins, hn::Set(di, index), hn::LoadU(di, winners)), di, winners);
        }
      }
    }
    ++index;
  }
}

} // namespace fieldbake::outline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake::outline {

HWY_EXPORT(lower_to_lines_kernel);

Line line_in(TexelBox box, Vertex from, Vertex to) {
  const auto texels = [](std::int64_t units) {
    return static_cast<float>(units) / units_per_texel;
  };
  const GridPoint first_centre{(2 * box.x + 1) * std::int64_t{units_per_texel / 2},
                               (2 * box.y + 1) * std::int64_t{units_per_texel / 2}};
  const GridPoint start = from.at() - first_centre;
  const GridPoint direction = to.at() - from.at();
  return {texels(start.x), texels(start.y), texels(direction.x), texels(direction.y)};
}

void lower_to_lines(std::span<const Line> lines, float reach, View<float> squared) {
  lower_to_lines(lines, reach, squared, 0, {});
}

void lower_to_lines(std::span<const Line> lines, float reach, View<float> squared, int first_index,
                    View<std::int32_t> nearest) {
  HWY_DYNAMIC_DISPATCH(lower_to_lines_kernel)(lines, reach, squared, first_index, nearest);
}

} // namespace fieldbake::outline
#endif
