// A texture's rows as PNG stores them before compression.
#pragma once

#include "formats/texture.h"

namespace fieldbake {

/// What each byte is predicted from. The values are PNG's.
enum class PngFilter : std::uint8_t { none = 0, left = 1, up = 2, paeth = 4 };

class PngRows {
public:
  explicit PngRows(const Texture& texture);

  int channels() const { return channels_; }
  int sample_bytes() const { return sample_bytes_; }
  int pixel_bytes() const { return channels_ * sample_bytes_; }
  int count() const { return texture_.height; }

  /// Of a filtered row, whose first byte names the filter.
  std::size_t row_bytes() const { return 1 + std::size_t{1} * texture_.width * pixel_bytes(); }

  /// Writes the rows from `begin` up to `end` to `out`, and returns them.
  ByteSpan filter(int begin, int end, PngFilter filter, std::uint8_t* out) const;

private:
  /// The unfiltered row: in the texture itself if that has the same bytes, else in `spare`.
  const std::uint8_t* row(int y, std::uint8_t* spare) const;

  const Texture& texture_;
  int channels_ = 1;
  int sample_bytes_ = 1;
};

} // namespace fieldbake
