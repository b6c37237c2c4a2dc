// TrueType, OpenType and whatever else FreeType reads as outlines.
#pragma once

#include "core/bytes.h"
#include "font/typeface.h"

#include <memory>

namespace fieldbake::font {

struct AxisValue {
  std::string tag; ///< Such as "wght".
  float value = 0;
};

/// Each part applies only to the fonts that it can: to collections, and to fonts with that axis.
struct FaceChoice {
  int face = 0;
  std::vector<AxisValue> axes;
};

struct OpenedFont {
  std::unique_ptr<Typeface> typeface;
  int face_count = 1;
  std::vector<std::string> axis_tags;
};

/// Throws an `Error`, to which the caller adds the file's name. `source` is for later messages.
OpenedFont open_outline_font(Bytes file, const FaceChoice& choice, std::string source);

} // namespace fieldbake::font
