// How an image is cut into runs of whole rows, so that no buffer, dispatch or submission is past a
// limit. The constants here have twins in shaders/compute/common.glsl.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace fieldbake::vulkan {

inline constexpr int word_rows = 32; ///< A word of the mask is one column of this many rows.
inline constexpr int band_rows = 64; ///< A strip starts at a multiple of this.
inline constexpr int halo_rows = 16; ///< A strip of points has this many more rows on each side.

/// The pixels of a row that one thread of the exact transform writes.
inline constexpr int fan_out = 16;

/// The smallest square, in pixels, that a workgroup of an iterative algorithm may cover.
inline constexpr int min_block_side = 16;

/// The work that the heaviest kernels count for each pixel; see `Limits::budget`.
inline constexpr int heavy_work = 8;

constexpr int divide_up(int dividend, int divisor) {
  return (dividend + divisor - 1) / divisor;
}

struct Limits {
  std::int64_t buffer_range = 0; ///< Bytes in one binding.
  std::int64_t groups = 0;       ///< Along one axis of a dispatch.

  /// Work in one submission. The unit is one pixel of one pass of jump flooding.
  std::int64_t budget = 0;
};

struct Strip {
  int index = 0;
  int top = 0;
  int rows = 0;
};

class Strips {
public:
  /// A strip is at least a band. That is within Vulkan's guaranteed limits at any width.
  Strips(int width, int height, const Limits& limits);

  int count() const { return divide_up(height_, rows_); }

  /// Of every strip but the last.
  int full_rows() const { return rows_; }

  /// Words from one row of a buffer to the next.
  int pitch() const { return pitch_; }
  std::size_t words(int rows) const { return static_cast<std::size_t>(rows) * pitch_; }

  Strip operator[](int index) const {
    return {index, index * rows_, std::min(rows_, height_ - index * rows_)};
  }

  Strip holding(int y) const { return (*this)[y / rows_]; }

private:
  int height_;
  int pitch_;
  int rows_;
};

} // namespace fieldbake::vulkan
