#pragma once

#include "core/bytes.h"
#include "font/outline_font.h"

#include <ft2build.h>
#include FT_FREETYPE_H

namespace fieldbake::font {

/// One thread's handle on a font, scaled so that a 26.6 pixel is a font unit.
class FreeTypeFace {
public:
  /// `file` must outlive it. Throws an `Error` unless this is a whole font with outlines.
  FreeTypeFace(ByteSpan file, const FaceChoice& choice);

  FT_Face operator->() const { return face_.get(); }
  FT_Face get() const { return face_.get(); }

  const std::vector<std::string>& axis_tags() const { return axis_tags_; }

  /// Normalised, as 2.14 fixed point.
  std::vector<int> coordinates() const;

  /// Unhinted. It is valid until the next call.
  FT_GlyphSlot load(int glyph);

  Bytes table(std::string_view name) const;

private:
  void open(ByteSpan file, int face);
  void set_axes(const std::vector<AxisValue>& values);

  std::unique_ptr<FT_LibraryRec_, FT_Error (*)(FT_Library)> library_{nullptr, FT_Done_FreeType};
  std::unique_ptr<FT_FaceRec_, FT_Error (*)(FT_Face)> face_{nullptr, FT_Done_Face};
  std::vector<std::string> axis_tags_;
};

[[noreturn]] void refuse_color_font();

} // namespace fieldbake::font
