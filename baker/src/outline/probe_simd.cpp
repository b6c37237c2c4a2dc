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

constexpr float pitch = 1.0F / probes_per_side;

/// Where the probes lie along a side of the cell, from 0 to 1.
constexpr auto places = [] {
  std::array<float, probes_per_side> result{};
  for (int i = 0; i < probes_per_side; ++i) {
    result[i] = (static_cast<float>(i) + 0.5F) * pitch;
  }
  return result;
}();

/// How much a distance can differ between the top left texel and each probe. Filtering a true
/// distance gives slopes of up to the square root of two; lengths are measured on an octagon.
constexpr auto leeways = [] {
  constexpr float steepest_slope = 1.5F;
  std::array<std::array<float, std::size_t{2} * probes_per_side>, probes_per_side> result{};
  for (int j = 0; j < probes_per_side; ++j) {
    for (int i = 0; i < probes_per_side; ++i) {
      const float length = std::max({places[i], places[j], (places[i] + places[j]) * 0.71F});
      // The second half of a row is its mirror image, for the texels on the right.
      result[j][i] = result[j][2 * probes_per_side - 1 - i] = steepest_slope * length;
    }
  }
  return result;
}();

/// The most that a filtered channel changes from a probe to anywhere in the square around it.
float slack_of(const CellChannels& texels, int channel) {
  const auto step = [&](int a, int b) { return std::abs(texels[a][channel] - texels[b][channel]); };
  return (std::max(step(0, 1), step(2, 3)) + std::max(step(0, 2), step(1, 3))) * (pitch / 2);
}

CellReading probe_cell_kernel(const CellChannels& texels) {
  const hn::CappedTag<float, probes_per_side> d;
  const auto all = [&](float value) HWY_ATTR { return hn::Set(d, value); };
  const auto mix = [&](auto from, auto to, auto t)
                       HWY_ATTR { return hn::Add(from, hn::Mul(hn::Sub(to, from), t)); };
  const std::array medians{median(texels[0]), median(texels[1]), median(texels[2]),
                           median(texels[3])};
  const std::array slack{slack_of(texels, 0), slack_of(texels, 1), slack_of(texels, 2)};

  CellReading reading;
  std::array<float, probes_per_side> excess{}; // By column, so that any width adds up alike.
  for (int i = 0; i < probes_per_side; i += static_cast<int>(hn::Lanes(d))) {
    const auto u = hn::LoadU(d, &places[i]);
    auto sum = hn::Zero(d);
    for (int j = 0; j < probes_per_side; ++j) {
      const auto blend = [&](int c) HWY_ATTR {
        return mix(mix(all(texels[0][c]), all(texels[1][c]), u),
                   mix(all(texels[2][c]), all(texels[3][c]), u), all(places[j]));
      };
      const auto red = blend(0);
      const auto green = blend(1);
      const auto blue = blend(2);
      const auto value = median_of(red, green, blue);
      const auto bound = [&](float sign) HWY_ATTR {
        return median_of(hn::Add(red, all(sign * slack[0])), hn::Add(green, all(sign * slack[1])),
                         hn::Add(blue, all(sign * slack[2])));
      };

      auto low = all(-1e9F);
      auto high = all(1e9F);
      for (int corner = 0; corner < 4; ++corner) {
        const int row = (corner & 2) != 0 ? probes_per_side - 1 - j : j;
        const auto leeway = hn::LoadU(d, &leeways[row][(corner & 1) * probes_per_side + i]);
        low = hn::Max(low, hn::Sub(all(medians[corner]), leeway));
        high = hn::Min(high, hn::Add(all(medians[corner]), leeway));
      }
      sum = hn::Add(sum, hn::Abs(hn::Sub(value, median_of(low, high, value))));
      const int shift = probes_per_side * j + i;
      reading.inside |= bits_of(d, hn::Lt(value, hn::Zero(d))) << shift;
      reading.doubtful |= bits_of(d, hn::Le(hn::Mul(bound(-1), bound(1)), hn::Zero(d))) << shift;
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
