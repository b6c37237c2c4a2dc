// The automatic threshold is Otsu's: the one with the largest variance between the two classes.
#include "image/threshold.h"

#include "core/parallel.h"

#include <cmath>
#include <limits>
#include <mutex>
#include <vector>

namespace fieldbake {
namespace {

using Histogram = std::vector<std::uint32_t>;

template <class Sample>
Histogram count_samples(View<const Sample> samples) {
  constexpr std::size_t bins = std::size_t{std::numeric_limits<Sample>::max()} + 1;
  // Art is mostly runs of one value, whose increments would otherwise wait for each other.
  constexpr std::size_t tallies = 4;
  constexpr int pixels_per_task = 1 << 21;

  Histogram total(bins);
  std::mutex mutex;
  parallel_for(samples.height, pixels_per_task / samples.width, [&](int begin, int end) {
    Histogram part(bins * tallies);
    for (int y = begin; y < end; ++y) {
      const Sample* row = samples.row(y);
      for (std::size_t x = 0; x < static_cast<std::size_t>(samples.width); ++x) {
        ++part[row[x] * tallies + x % tallies];
      }
    }
    const std::scoped_lock lock(mutex);
    for (std::size_t i = 0; i < part.size(); ++i) {
      total[i / tallies] += part[i];
    }
  });
  return total;
}

int otsu_threshold(const Histogram& histogram, int lowest, int highest) {
  double count = 0;
  double sum = 0;
  for (int value = lowest; value <= highest; ++value) {
    count += histogram[value];
    sum += static_cast<double>(histogram[value]) * value;
  }

  // Every threshold in a gap of the histogram is as good as the next, so take the gap's middle.
  int first_best = 0;
  int last_best = 0;
  double best = -1;
  double dark_count = 0;
  double dark_sum = 0;
  for (int value = lowest; value < highest; ++value) {
    dark_count += histogram[value];
    dark_sum += static_cast<double>(histogram[value]) * value;
    const double contrast = (sum - dark_sum) / (count - dark_count) - dark_sum / dark_count;
    const double variance = dark_count * (count - dark_count) * contrast * contrast;
    if (variance > best) {
      best = variance;
      first_best = last_best = value + 1;
    } else if (histogram[value] == 0 && last_best == value) {
      last_best = value + 1;
    }
  }
  return (first_best + last_best + 1) / 2;
}

} // namespace

int choose_threshold(const Coverage& coverage, std::optional<float> fraction) {
  if (!fraction && coverage.graded) {
    const Histogram histogram =
        std::visit([](auto samples) { return count_samples(samples); }, coverage.samples);
    return otsu_threshold(histogram, coverage.lowest, coverage.highest);
  }
  if (!fraction && coverage.lowest < coverage.highest) {
    return (coverage.lowest + coverage.highest + 2) / 2;
  }
  // Compared as floats, so that 51 / 255 reaches a threshold written as 0.2.
  const float wanted = fraction.value_or(0.5F);
  const int above = static_cast<int>(std::ceil(double{wanted} * coverage.full));
  const float below = static_cast<float>(above - 1) / static_cast<float>(coverage.full);
  return below >= wanted ? above - 1 : above;
}

} // namespace fieldbake
