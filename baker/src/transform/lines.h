// The one-dimensional transform of a sampled function (Felzenszwalb and Huttenlocher), on 16 lines
// at once. It is the pass along any axis where costs are real numbers: pixels that are not square,
// the slices of a volume, seeds with a starting cost.
#pragma once

#include "core/parallel.h"
#include "transform/envelope.h"
#include "transform/lp_norm.h"
#include "transform/measure.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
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

  /// As `cost_length` of measure.h.
  float length(double cost) const {
    if (metric_ > Metric::euclidean) {
      return static_cast<float>(root_of(cost, static_cast<int>(metric_)));
    }
    const auto rounded = static_cast<float>(cost);
    return metric_ == Metric::euclidean ? std::sqrt(rounded) : rounded;
  }

private:
  Metric metric_;
};

/// One axis of a grid.
struct LineAxis {
  int length = 0;
  float spacing = 1;
  bool wrapping = false;

  /// The cost of going from one position to another.
  double cost(RealCosts costs, int from, int to) const {
    return costs.along_axis(axis_offset(from, to, length, wrapping), spacing);
  }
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
  const double* least(int position) const {
    return &least_[static_cast<std::size_t>(position) * count];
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

/// Solves `line_count` lines along an axis, in parallel. `site(position, line)` gives a starting
/// cost; `result(position, line, least, winner)` takes what `Lines` found. A line is read whole
/// before any of its results, so the two may share memory.
template <class Site, class Result>
void transform_lines(Metric metric, LineAxis axis, int line_count, const Site& site,
                     const Result& result) {
  const int groups = (line_count + Lines::count - 1) / Lines::count;
  parallel_rows(axis.length * Lines::count, groups, [&](int begin, int end) {
    Lines lines(metric, axis);
    for (int first = begin * Lines::count; first < end * Lines::count; first += Lines::count) {
      const int used = std::min(Lines::count, line_count - first);
      for (int position = 0; position < axis.length; ++position) {
        double* sites = lines.sites(position);
        for (int i = 0; i < used; ++i) {
          sites[i] = site(position, first + i);
        }
        std::fill(sites + used, sites + Lines::count, sites[0]);
      }
      lines.solve();
      for (int position = 0; position < axis.length; ++position) {
        for (int i = 0; i < used; ++i) {
          result(position, first + i, lines.least(position)[i], lines.winner(position, i));
        }
      }
    }
  });
}

} // namespace fieldbake
