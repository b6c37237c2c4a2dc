#include "image/mask.h"

#include "core/parallel.h"

namespace fieldbake {
namespace {

template <class Sample>
void threshold_row(const Sample* samples, int width, Sample threshold, std::uint8_t above,
                   std::uint8_t* mask) {
  for (int x = 0; x < width; ++x) {
    mask[x] = above ^ (samples[x] >= threshold ? 0 : 255);
  }
}

} // namespace

Grid<std::uint8_t> make_mask(const Coverage& coverage, Padding padding) {
  Grid<std::uint8_t> mask(coverage.width + 2 * padding.x, coverage.height + 2 * padding.y);
  const auto fill_row = [&]<class Sample>(View<const Sample> samples, int y) {
    std::uint8_t* row = mask.row(y + padding.y);
    if (y < 0 || y >= samples.height) {
      std::fill_n(row, mask.width(), 0);
      return;
    }
    std::fill_n(row, padding.x, 0);
    threshold_row(samples.row(y), samples.width, static_cast<Sample>(coverage.threshold),
                  coverage.inverted ? 0 : 255, row + padding.x);
    std::fill_n(row + padding.x + samples.width, padding.x, 0);
  };
  parallel_rows(mask.width(), mask.height(), [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      std::visit([&](auto samples) { fill_row(samples, y - padding.y); }, coverage.samples);
    }
  });
  return mask;
}

Grid<std::uint8_t> make_mask(const ImageView& image, const MaskSettings& settings,
                             const Observer& observer) {
  const Coverage coverage = read_coverage(image, settings);
  warn_if_uniform(coverage, settings, observer);
  return make_mask(coverage, {});
}

} // namespace fieldbake
