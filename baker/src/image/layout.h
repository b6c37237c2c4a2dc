#pragma once

#include <fieldbake/bake.h>

namespace fieldbake {

/// Pixels added on the left and on the right, and at the top and at the bottom.
struct Padding {
  int x = 0;
  int y = 0;
};

/// Where an image lies in the field that is baked from it.
struct FieldLayout {
  Size source;     ///< The image's own size,
  Size scaled;     ///< and its size in texels of the field.
  Padding padding; ///< In texels; 0 along an axis that wraps.
  Wrap wrap = Wrap::none;

  int width() const { return scaled.width + 2 * padding.x; }
  int height() const { return scaled.height + 2 * padding.y; }
  bool resized() const { return scaled.width != source.width || scaled.height != source.height; }
  bool padded() const { return padding.x > 0 || padding.y > 0; }

  /// Texels for each pixel of the image.
  double scale_x() const { return static_cast<double>(scaled.width) / source.width; }
  double scale_y() const { return static_cast<double>(scaled.height) / source.height; }
};

} // namespace fieldbake
