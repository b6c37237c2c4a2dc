#include "terrain/filter.h"

#include <array>
#include <vector>

namespace fieldbake::terrain {
namespace {

/// Sums run over this many taps at a time, which lets the compiler unroll them.
constexpr int tap_group = 4;

/// For each output sample along one axis, the `count` inputs that it weighs.
struct Taps {
  int count = 0;
  std::vector<int> sources;
  std::vector<float> weights;
};

/// Both kernels end at 2.
double catmull_rom(double t) {
  return t < 1 ? (1.5 * t - 2.5) * t * t + 1 : ((-0.5 * t + 2.5) * t - 4) * t + 2;
}

double b_spline(double t) {
  return t < 1 ? (3 * t - 6) * t * t + 4 : (2 - t) * (2 - t) * (2 - t);
}

Taps make_taps(int from, int to, bool wrapping, double (*kernel)(double), double stretch) {
  Taps taps;
  taps.count = tap_group * static_cast<int>(std::ceil(stretch));
  std::vector<double> weights(taps.count);
  for (int i = 0; i < to; ++i) {
    const double centre = (i + 0.5) * from / to - 0.5;
    const int first = static_cast<int>(std::floor(centre - 2 * stretch)) + 1;
    double sum = 0;
    for (int k = 0; k < taps.count; ++k) {
      const double t = std::abs(first + k - centre) / stretch;
      weights[k] = t < 2 ? kernel(t) : 0;
      sum += weights[k];
    }
    for (int k = 0; k < taps.count; ++k) {
      taps.sources.push_back(fold(first + k, from, wrapping));
      taps.weights.push_back(static_cast<float>(weights[k] / sum));
    }
  }
  return taps;
}

Grid<float> filter_across(View<const float> values, int width, const Taps& taps) {
  return tabulate({width, values.height}, [&](int x, int y) {
    const float* in = values.row(y);
    const int* at = &taps.sources[static_cast<std::size_t>(x) * taps.count];
    const float* w = &taps.weights[static_cast<std::size_t>(x) * taps.count];
    float sum = 0;
    for (int k = 0; k < taps.count; k += tap_group, at += tap_group, w += tap_group) {
      sum += (in[at[0]] * w[0] + in[at[1]] * w[1]) + (in[at[2]] * w[2] + in[at[3]] * w[3]);
    }
    return sum;
  });
}

Grid<float> filter_down(View<const float> values, int height, const Taps& taps) {
  Grid<float> result(values.width, height);
  for_each_row({values.width, height}, [&](int y) {
    float* out = result.row(y);
    std::fill_n(out, values.width, 0.0F);
    for (int k = y * taps.count; k < (y + 1) * taps.count; k += tap_group) {
      std::array<const float*, tap_group> in{};
      std::array<float, tap_group> w{};
      for (int i = 0; i < tap_group; ++i) {
        in[i] = values.row(taps.sources[k + i]);
        w[i] = taps.weights[k + i];
      }
      for (int x = 0; x < values.width; ++x) {
        out[x] += (in[0][x] * w[0] + in[1][x] * w[1]) + (in[2][x] * w[2] + in[3][x] * w[3]);
      }
    }
  });
  return result;
}

} // namespace

Grid<float> resample(View<const float> values, const Lattice& to) {
  const auto taps = [&](int from, int size, Wrap axis) {
    return make_taps(from, size, wraps(to.wrap, axis), catmull_rom,
                     std::max(1.0, 1.0 * from / size));
  };
  const Taps across = taps(values.width, to.width, Wrap::x);
  const Taps down = taps(values.height, to.height, Wrap::y);
  // The pass along rows is the slower, so it runs where there are fewer of them.
  if (to.height < values.height) {
    return filter_across(filter_down(values, to.height, down), to.width, across);
  }
  return filter_down(filter_across(values, to.width, across), to.height, down);
}

Grid<float> blur(View<const float> values, Wrap wrap, float radius) {
  const auto taps = [&](int size, Wrap axis) {
    return make_taps(size, size, wraps(wrap, axis), b_spline, radius / 2.0);
  };
  return filter_down(filter_across(values, values.width, taps(values.width, Wrap::x)),
                     values.height, taps(values.height, Wrap::y));
}

Extremes extremes(View<const float> values) {
  // A column at a time vectorises; one running minimum does not.
  std::vector<float> lowest(values.width);
  std::vector<float> highest(values.width);
  for (int y = 0; y < values.height; ++y) {
    const float* in = values.row(y);
    for (int x = 0; x < values.width; ++x) {
      lowest[x] = std::min(lowest[x], in[x]);
      highest[x] = std::max(highest[x], in[x]);
    }
  }
  return {*std::min_element(lowest.begin(), lowest.end()),
          *std::max_element(highest.begin(), highest.end())};
}

} // namespace fieldbake::terrain
