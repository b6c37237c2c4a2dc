// The one-dimensional transform of a sampled function (Felzenszwalb and Huttenlocher), on 16 lines
// at once. It is the pass along any axis where costs are real numbers: pixels that are not square,
// the slices of a volume, seeds with a starting cost.
#pragma once

#include "core/parallel.h"
#include "transform/envelope.h"
#include "transform/lp_norm.h"
#include "transform/measure.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace fieldbake {

/// The cost where there is no site.
inline constexpr double no_cost = std::numeric_limits<double>::infinity();

/// Costs in doubles. They are exact for the named metrics wherever the spacing is a short binary
/// fraction, such as 1 or 2.5.
class RealCosts {
public:
  explicit RealCosts(Metric metric) : metric_(metric) {}

  double along_axis(int offset, float spacing) const {
    const double length = std::abs(offset) * double{spacing};
    if (metric_ == Metric::euclidean) {
      return length * length;
    }
    return metric_ < Metric::euclidean ? length : raised(length, static_cast<int>(metric_));
  }

  double combine(double a, double b) const {
    return metric_ == Metric::chessboard ? std::max(a, b) : a + b;
  }

  /// As `cost_length` of measure.h, for several costs. Each metric has its own loop, which the
  /// compiler can vectorise.
  template <std::size_t N>
  std::array<float, N> lengths(std::span<const double, N> costs) const {
    std::array<float, N> out{};
    const auto each = [&](auto length) { std::ranges::transform(costs, out.begin(), length); };
    if (metric_ == Metric::euclidean) {
      each([](double cost) { return std::sqrt(static_cast<float>(cost)); });
    } else if (metric_ < Metric::euclidean) {
      each([](double cost) { return static_cast<float>(cost); });
    } else {
      each([&](double cost) {
        return static_cast<float>(root_of(cost, static_cast<int>(metric_)));
      });
    }
    return out;
  }

private:
  Metric metric_;
};

/// One axis of a grid.
struct LineAxis {
  int length = 0;
  float spacing = 1;
  bool wrapping = false;
};

/// The costs of going from one position of an axis to another.
class AxisCosts {
public:
  AxisCosts(RealCosts costs, LineAxis axis);

  /// An array with an entry for each position.
  const double* from(int position) const { return &by_offset_[by_offset_.size() / 2 - position]; }

private:
  std::vector<double> by_offset_;
};

inline LineAxis x_axis(int width, const TransformSettings& settings) {
  return {width, settings.spacing.x, wraps(settings.wrap, Wrap::x)};
}

inline LineAxis y_axis(int height, const TransformSettings& settings) {
  return {height, settings.spacing.y, wraps(settings.wrap, Wrap::y)};
}

class Lines {
public:
  static constexpr int count = 16;

  /// Positions that `solve` finishes together.
  static constexpr int run = 8;

  Lines(Metric metric, LineAxis axis);

  /// The input: the starting costs of the sites at one position of each line.
  double* sites(int position) { return &sites_[static_cast<std::size_t>(position) * count]; }

  void solve();

  /// The least cost at one position of each line, or `no_cost`.
  std::span<const double, count> least(int position) const {
    return std::span(least_).subspan(static_cast<std::size_t>(position) * count).first<count>();
  }

  /// The position of the site that gave a finite `least`; of several, the leftmost.
  int winner(int position, int line) const {
    return unwrap(static_cast<int>(winners_[static_cast<std::size_t>(position) * count + line]),
                  length_);
  }

  /// What the kernel works on.
  struct Arrays {
    Metric metric;
    int length;
    int margin; ///< Positions that a wrapping line sees beyond each end.
    const double* sites;
    const double* offsets; ///< The cost of each offset, negative ones included.
    double* least;
    double* winners;
  };

private:
  Metric metric_;
  int length_;
  int margin_;
  std::vector<double> sites_;
  std::vector<double> offsets_;
  std::vector<double> least_;
  std::vector<double> winners_; ///< Doubles too, so that one comparison selects both.
};

void solve_lines(const Lines::Arrays& arrays);

/// Up to `Lines::count` neighbouring lines.
struct LineGroup {
  int first = 0;
  int count = 0;
};

/// Solves `line_count` lines along an axis, in parallel. `site(position, line)` gives a starting
/// cost; `results(position, group, lines)` takes what was found at one position. A line is read
/// whole before any of its results, so the two may share memory.
template <class Site, class Results>
void transform_lines(Metric metric, LineAxis axis, int line_count, const Site& site,
                     const Results& results) {
  const int groups = (line_count + Lines::count - 1) / Lines::count;
  parallel_rows(axis.length * Lines::count, groups, [&](int begin, int end) {
    Lines lines(metric, axis);
    for (int first = begin * Lines::count; first < end * Lines::count; first += Lines::count) {
      const LineGroup group{first, std::min(Lines::count, line_count - first)};
      for (int position = 0; position < axis.length; ++position) {
        double* sites = lines.sites(position);
        for (int i = 0; i < group.count; ++i) {
          sites[i] = site(position, first + i);
        }
        std::fill(sites + group.count, sites + Lines::count, sites[0]);
      }
      lines.solve();
      for (int position = 0; position < axis.length; ++position) {
        results(position, group, lines);
      }
    }
  });
}

} // namespace fieldbake
