#include "edge/window.h"

#include "image/threshold.h"

#include <hwy/cache_control.h>

namespace fieldbake::edge {
namespace {

constexpr int rows_ahead = 8;

template <class Sample>
constexpr int samples_per_line = 64 / sizeof(Sample);

} // namespace

Window::Window(const Coverage& coverage, const FieldLayout& layout, Tile patch)
    : coverage_(coverage), level_(static_cast<float>(coverage.threshold) - 0.5F),
      gain_(0.5F / std::max(level_ - static_cast<float>(coverage.lowest),
                            static_cast<float>(coverage.highest) - level_)) {
  const auto map_axis = [&](int first, int count, int size, Wrap axis, int padding) {
    std::vector<int> map(count + 2 * margin);
    for (int i = 0; i < std::ssize(map); ++i) {
      const int at = first - margin + i;
      if (at >= 0 && at < size) {
        map[i] = at;
      } else if (wraps(layout.wrap, axis)) {
        map[i] = (at % size + size) % size;
      } else {
        map[i] = padding > 0 ? in_padding : std::clamp(at, 0, size - 1);
      }
    }
    return map;
  };
  columns_ = map_axis(patch.x, patch.width, coverage.width, Wrap::x, layout.padding.x);
  rows_ = map_axis(patch.y, patch.height, coverage.height, Wrap::y, layout.padding.y);
}

void Window::classify_row(int y, std::uint8_t* inside) const {
  const bool padding = coverage_.inverted;
  if (rows_[y] == in_padding) {
    std::fill_n(inside, width(), padding);
    return;
  }
  const auto classify = [&]<class Sample>(View<const Sample> samples) {
    const Sample* row = samples.row(rows_[y]);
    const auto threshold = static_cast<Sample>(coverage_.threshold);
    const auto look_up = [&](int begin, int end) {
      for (int x = begin; x < end; ++x) {
        inside[x] = columns_[x] == in_padding ? padding : row[columns_[x]] >= threshold;
      }
    };
    // Only columns past the image's border need the table.
    const int first = columns_[margin] - margin;
    const int begin = std::max(0, -first);
    const int end = std::min(width(), samples.width - first);
    // Short rows that lie far apart defeat the processor's own prefetching.
    if (const int next = rows_[y] + rows_ahead; next < samples.height) {
      for (int x = begin; x < end; x += samples_per_line<Sample>) {
        hwy::Prefetch(samples.row(next) + (first + x));
      }
    }
    look_up(0, begin);
    threshold_row(row + (first + begin), end - begin, threshold, {.below = 0, .above = 1},
                  inside + begin);
    look_up(end, width());
  };
  std::visit(classify, coverage_.samples);
}

} // namespace fieldbake::edge
