#pragma once

#include "core/buffer.h"

#include <fieldbake/view.h>

#include <algorithm>

namespace fieldbake {

/// A rectangle of values with no gap between its rows: what a `View` looks at.
template <class T>
class Grid {
public:
  Grid() = default;

  /// The values start uninitialised.
  Grid(int width, int height)
      : values_(static_cast<std::size_t>(width) * static_cast<std::size_t>(height)), width_(width),
        height_(height) {}

  Grid(int width, int height, T value) : Grid(width, height) {
    std::fill_n(values_.data(), values_.size(), value);
  }

  /// Takes over a buffer that starts with the values. It may hold more.
  Grid(Buffer<T> values, int width, int height)
      : values_(std::move(values)), width_(width), height_(height) {
    assert(values_.size() >= std::size_t{1} * width * height);
  }

  int width() const { return width_; }
  int height() const { return height_; }

  std::span<T> values() { return values_.span().first(count()); }
  std::span<const T> values() const { return values_.span().first(count()); }

  View<T> view() { return {values_.data(), width_, height_}; }
  View<const T> view() const { return {values_.data(), width_, height_}; }
  operator View<T>() { return view(); }
  operator View<const T>() const { return view(); }

  T* row(int y) { return view().row(y); }
  const T* row(int y) const { return view().row(y); }
  T& operator()(int x, int y) { return view()(x, y); }
  const T& operator()(int x, int y) const { return view()(x, y); }

private:
  std::size_t count() const { return values_.size() == 0 ? 0 : std::size_t{1} * width_ * height_; }

  Buffer<T> values_;
  int width_ = 0;
  int height_ = 0;
};

} // namespace fieldbake
