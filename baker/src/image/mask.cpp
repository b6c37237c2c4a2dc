#include "image/mask.h"

#include "core/parallel.h"
#include "image/threshold.h"

namespace fieldbake {

Grid<std::uint8_t> make_mask(const Coverage& coverage, Padding padding) {
  Grid<std::uint8_t> mask(coverage.width + 2 * padding.x, coverage.height + 2 * padding.y);
  const Marks marks = coverage.inverted ? Marks{255, 0} : Marks{0, 255};
  const auto fill_row = [&]<class Sample>(View<const Sample> samples, int y) {
    std::uint8_t* row = mask.row(y + padding.y);
    if (y < 0 || y >= samples.height) {
      std::fill_n(row, mask.width(), 0);
      return;
    }
    std::fill_n(row, padding.x, 0);
    threshold_row(samples.row(y), samples.width, static_cast<Sample>(coverage.threshold), marks,
                  row + padding.x);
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
