#include "outline/probe.h"

#include "outline/distance.h"

#include <cmath>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "outline/probe_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fieldbake::outline::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

template <class Vector>
Vector median_of(Vector a, Vector b, Vector c) {
  return hn::Max(hn::Min(a, b), hn::Min(hn::Max(a, b), c));
}

template <class Tag, class Mask>
ProbeSet bits_of(Tag d, Mask mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(d, mask, bytes.data());
  return bytes[0];
}

CellReading probe_cell_kernel(const CellChannels& texels) {
  // Filtering a true distance gives slopes of up to the square root of two.
  constexpr float steepest_slope = 1.5F;
  constexpr float doubt = 0.04F;
  constexpr float pitch = 1.0F / probes_per_side;
  const hn::CappedTag<float, probes_per_side> d;
  const auto all = [&](float value) HWY_ATTR { return hn::Set(d, value); };
  const std::array medians{median(texels[0]), median(texels[1]), median(texels[2]),
                           median(texels[3])};

  CellReading reading;
  std::array<float, probes_per_side> excess{}; // By column, so that any width adds up alike.
  for (int i = 0; i < probes_per_side; i += static_cast<int>(hn::Lanes(d))) {
    const auto u = hn::Mul(hn::Iota(d, static_cast<float>(i) + 0.5F), all(pitch));
    const auto rest_u = hn::Sub(all(1), u);
    auto sum = hn::Zero(d);
    for (int j = 0; j < probes_per_side; ++j) {
      const float v = (static_cast<float>(j) + 0.5F) * pitch;
      const auto blend = [&](int channel) HWY_ATTR {
        const float left = texels[0][channel] * (1 - v) + texels[2][channel] * v;
        const float right = texels[1][channel] * (1 - v) + texels[3][channel] * v;
        return hn::Add(hn::Mul(all(left), rest_u), hn::Mul(all(right), u));
      };
      const auto value = median_of(blend(0), blend(1), blend(2));

      auto low = all(-1e9F);
      auto high = all(1e9F);
      for (int corner = 0; corner < 4; ++corner) {
        // The distance to the texel, on an octagon: near enough, with no square root.
        const auto dx = (corner & 1) != 0 ? rest_u : u;
        const auto dy = all((corner & 2) != 0 ? 1 - v : v);
        const auto leeway = hn::Mul(
            hn::Max(hn::Max(dx, dy), hn::Mul(hn::Add(dx, dy), all(0.71F))), all(steepest_slope));
        low = hn::Max(low, hn::Sub(all(medians[corner]), leeway));
        high = hn::Min(high, hn::Add(all(medians[corner]), leeway));
      }
      sum = hn::Add(sum, hn::Abs(hn::Sub(value, median_of(low, high, value))));
      const int shift = probes_per_side * j + i;
      reading.inside |= bits_of(d, hn::Lt(value, hn::Zero(d))) << shift;
      reading.doubtful |= bits_of(d, hn::Lt(hn::Abs(value), all(doubt))) << shift;
    }
    hn::StoreU(sum, d, &excess[i]);
  }
  reading.excess = std::accumulate(excess.begin(), excess.end(), 0.0F);
  return reading;
}

} // namespace fieldbake::outline::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake::outline {

HWY_EXPORT(probe_cell_kernel);

CellReading probe_cell(const CellChannels& texels) {
  return HWY_DYNAMIC_DISPATCH(probe_cell_kernel)(texels);
}

} // namespace fieldbake::outline
#endif
