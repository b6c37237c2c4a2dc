#include "edge/inside.h"

#include <bit>
#include <functional>

namespace fieldbake::edge {
namespace {

/// How many of `count` texels from `first` on have their centres before `position`.
int centres_before(double position, int first, int count) {
  // Counted from the far end, where truncating rounds the right way without a branch.
  const double after = std::min(std::max(first + count + 0.5 - position, 0.0), 1.0 * count);
  return count - static_cast<int>(after);
}

} // namespace

void InsideCounter::add(Vec2 from, Vec2 to) {
  const int begin = centres_before(std::min(from.y, to.y), tile_.y, tile_.height);
  const int end = centres_before(std::max(from.y, to.y), tile_.y, tile_.height);
  if (begin == end) {
    return;
  }
  const double slope = (double{to.x} - from.x) / (double{to.y} - from.y);
  for (int row = begin; row < end; ++row) {
    const double x = from.x + (tile_.y + row + 0.5 - from.y) * slope;
    flip(centres_before(x, tile_.x, tile_.width), row);
  }
}

void InsideCounter::flip_below(float y) {
  for (int row = centres_before(y, tile_.y, tile_.height); row < tile_.height; ++row) {
    flip(0, row);
  }
}

void InsideCounter::apply(View<float> field, Interior interior) const {
  const std::uint64_t* word = flips_.data();
  for (int row = 0; row < tile_.height; ++row) {
    float* texels = field.row(tile_.y + row) + tile_.x;
    const auto mark = [&](int begin, int end) {
      if (interior == Interior::zero) {
        std::fill(texels + begin, texels + end, 0.0F);
      } else {
        std::transform(texels + begin, texels + end, texels + begin, std::negate{});
      }
    };
    bool inside = false;
    int previous = 0;
    for (int i = 0; i < words_per_row_; ++i) {
      for (std::uint64_t bits = *word++; bits != 0; bits &= bits - 1) {
        const int column = 64 * i + std::countr_zero(bits);
        if (inside) {
          mark(previous, column);
        }
        inside = !inside;
        previous = column;
      }
    }
    if (inside) {
      mark(previous, tile_.width);
    }
  }
}

} // namespace fieldbake::edge
