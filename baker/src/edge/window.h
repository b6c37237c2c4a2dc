#pragma once

#include "edge/geometry.h"
#include "image/coverage.h"
#include "image/layout.h"

namespace fieldbake::edge {

/// A patch of the image with a margin all round, so that the patch can be traced on its own. Past
/// the image's border the margin wraps, holds padding, or repeats the border's pixels.
///
/// Pixel (0, 0) is the margin's top left, and positions count from its centre. A window knows
/// nothing of inversion, except that padding is then bright: here, inside means bright.
class Window {
public:
  static constexpr int margin = 16;

  Window(const Coverage& coverage, const FieldLayout& layout, Tile patch);

  int width() const { return static_cast<int>(columns_.size()); }
  int height() const { return static_cast<int>(rows_.size()); }

  /// How much of a pixel is inside, from 0 to 1. The threshold is at one half.
  float cover(int x, int y) const {
    if (columns_[x] == in_padding || rows_[y] == in_padding) {
      return coverage_.inverted ? 1.0F : 0.0F;
    }
    const auto* bytes = std::get_if<0>(&coverage_.samples);
    const float sample = bytes != nullptr ? (*bytes)(columns_[x], rows_[y])
                                          : std::get<1>(coverage_.samples)(columns_[x], rows_[y]);
    return std::clamp(0.5F + (sample - level_) * gain_, 0.0F, 1.0F);
  }

  /// Writes 1 for each inside pixel of a row, and 0 for the others.
  void classify_row(int y, std::uint8_t* inside) const;

private:
  static constexpr int in_padding = -1;

  const Coverage& coverage_;
  std::vector<int> columns_; ///< The image's column for each of ours, or `in_padding`.
  std::vector<int> rows_;
  float level_; ///< Half way from the threshold to the sample below it, so no sample lies on it.
  float gain_;  ///< Stretches the image's contrast, so that dim art is as crisp as bright art.
};

} // namespace fieldbake::edge
