#pragma once

#include "core/bytes.h"
#include "font/typeface.h"

#include <functional>

namespace fieldbake::font {

/// What shaping needs of an OpenType font.
struct ShapingSource {
  /// The table with a four-letter name; empty if there is none.
  std::function<Bytes(std::string_view name)> table;
  int units_per_em = 0;
  std::vector<int> coordinates; ///< Along each variation axis, normalised, as 2.14 fixed point.
};

/// The kerning that HarfBuzz gives each pair of `glyphs`, alone and from left to right. Marks and
/// right-to-left letters get none: they need a shaper at run time.
Kerning shape_kerning(const ShapingSource& source, const FaceInfo& face,
                      std::span<const int> glyphs);

} // namespace fieldbake::font
