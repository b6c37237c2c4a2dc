#pragma once

#include <cassert>
#include <cstddef>
#include <type_traits>

namespace fieldbake {

/// A rectangle of values that someone else owns, top row first.
template <class T>
struct View {
  T* data = nullptr;
  int width = 0;
  int height = 0;
  std::ptrdiff_t stride = width; ///< Values from one row to the next. It may be negative.

  T* row(int y) const { return data + y * stride; }

  T& operator()(int x, int y) const {
    assert(x >= 0 && x < width && y >= 0 && y < height);
    return row(y)[x];
  }

  /// The part with its top left corner at (x, y), which must lie within this view.
  View crop(int x, int y, int crop_width, int crop_height) const {
    assert(x >= 0 && y >= 0 && x + crop_width <= width && y + crop_height <= height);
    return {row(y) + x, crop_width, crop_height, stride};
  }

  operator View<const T>() const
    requires(!std::is_const_v<T>)
  {
    return {data, width, height, stride};
  }
};

} // namespace fieldbake
