#include "terrain/filter.h"

#include "terrain/curves.h"

#include <array>

namespace fieldbake::terrain {
namespace {

/// Taps are summed, and rows filtered, this many at a time, which compilers turn into vector code.
constexpr int group = 4;
using Group = std::array<float, group>;

/// Both kernels end at 2.
double catmull_rom(double t) {
  return t < 1 ? (1.5 * t - 2.5) * t * t + 1 : ((-0.5 * t + 2.5) * t - 4) * t + 2;
}

double b_spline(double t) {
  return t < 1 ? (3 * t - 6) * t * t + 4 : (2 - t) * (2 - t) * (2 - t);
}

Taps make_taps(int from, int to, double (*kernel)(double), double stretch) {
  Taps taps{group * static_cast<int>(std::ceil(stretch))};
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
    taps.firsts.push_back(first);
    for (const double weight : weights) {
      taps.weights.push_back(static_cast<float>(weight / sum));
    }
  }
  return taps;
}

Taps resampling_taps(int from, int to) {
  return make_taps(from, to, catmull_rom, std::max(1.0, 1.0 * from / to));
}

/// Filters the `group` rows from `y` on into the first rows of `out`. `columns` is scratch.
void filter_across(View<const float> values, const Lattice& from, int y, const Taps& taps,
                   std::vector<Group>& columns, View<float> out) {
  const int first = taps.firsts.front();
  columns.resize(taps.firsts.back() + taps.count - first);
  const auto row = [&](int i) { return values.row(from.row(y + i)); };
  const std::array rows{row(0), row(1), row(2), row(3)};
  for (int i = 0; i < std::ssize(columns); ++i) {
    const int x = from.column(first + i);
    columns[i] = {rows[0][x], rows[1][x], rows[2][x], rows[3][x]};
  }
  for (int x = 0; x < out.width; ++x) {
    const Group* in = &columns[taps.firsts[x] - first];
    const float* w = taps.weights_of(x);
    Group sum{};
    for (int k = 0; k < taps.count; k += group, in += group, w += group) {
      for (int i = 0; i < group; ++i) {
        sum[i] += (in[0][i] * w[0] + in[1][i] * w[1]) + (in[2][i] * w[2] + in[3][i] * w[3]);
      }
    }
    for (int i = 0; i < group; ++i) {
      out.row(i)[x] = sum[i];
    }
  }
}

/// Weighs all of `rows`.
void filter_down(View<const float> rows, const float* weights, float* out) {
  for (int k = 0; k < rows.height; k += group) {
    const std::array in{rows.row(k), rows.row(k + 1), rows.row(k + 2), rows.row(k + 3)};
    const Group w{weights[k], weights[k + 1], weights[k + 2], weights[k + 3]};
    for (int x = 0; x < rows.width; ++x) {
      const float sum = (in[0][x] * w[0] + in[1][x] * w[1]) + (in[2][x] * w[2] + in[3][x] * w[3]);
      out[x] = k == 0 ? sum : out[x] + sum;
    }
  }
}

/// In bands, so that the rows between the two passes stay in the cache.
Grid<float> filter(View<const float> values, Wrap wrap, const Taps& across, const Taps& down) {
  constexpr int band = 64;
  const Lattice from{values.width, values.height, wrap};
  Grid<float> result(static_cast<int>(across.firsts.size()), static_cast<int>(down.firsts.size()));
  const int width = result.width();
  parallel_for(result.height(), band, [&](int begin, int end) {
    std::vector<Group> columns;
    std::vector<float> storage;
    for (int top = begin; top < end; top += band) {
      const int bottom = std::min(top + band, end);
      const int first = down.firsts[top];
      const int count = down.firsts[bottom - 1] + down.count - first;
      storage.resize(std::max(storage.size(), static_cast<std::size_t>(count + group) * width));
      const View<float> rows{storage.data(), width, count + group};
      for (int y = 0; y < count; y += group) {
        filter_across(values, from, first + y, across, columns, rows.crop(0, y, width, group));
      }
      for (int y = top; y < bottom; ++y) {
        filter_down(rows.crop(0, down.firsts[y] - first, width, down.count), down.weights_of(y),
                    result.row(y));
      }
    }
  });
  return result;
}

} // namespace

Grid<float> resample(View<const float> values, const Lattice& to) {
  return filter(values, to.wrap, resampling_taps(values.width, to.width),
                resampling_taps(values.height, to.height));
}

Resampled::Resampled(View<const float> values, const Lattice& to)
    : values_(values), from_{values.width, values.height, to.wrap},
      across_(resampling_taps(values.width, to.width)),
      down_(resampling_taps(values.height, to.height)) {}

float Resampled::operator()(int x, int y) const {
  float sum = 0;
  for (int j = 0; j < down_.count; ++j) {
    const float* row = values_.row(from_.row(down_.firsts[y] + j));
    float along = 0;
    for (int i = 0; i < across_.count; ++i) {
      along += row[from_.column(across_.firsts[x] + i)] * across_.weights_of(x)[i];
    }
    sum += along * down_.weights_of(y)[j];
  }
  return sum;
}

float interpolate(View<const float> values, Wrap wrap, int x, int y, Vec2 offset) {
  const Lattice on{values.width, values.height, wrap};
  const Vec2 whole{std::floor(offset.x), std::floor(offset.y)};
  const int left = x + static_cast<int>(whole.x);
  const int top = y + static_cast<int>(whole.y);
  const auto along = [&](const float* row) {
    return mix(row[on.column(left)], row[on.column(left + 1)], offset.x - whole.x);
  };
  return mix(along(values.row(on.row(top))), along(values.row(on.row(top + 1))),
             offset.y - whole.y);
}

Grid<float> blur(View<const float> values, Wrap wrap, float radius) {
  const auto taps = [&](int size) { return make_taps(size, size, b_spline, radius / 2.0); };
  return filter(values, wrap, taps(values.width), taps(values.height));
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
