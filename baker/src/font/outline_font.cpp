#include "font/outline_font.h"

#include "core/fail.h"
#include "font/freetype.h"
#include "font/shaper.h"
#include "outline/pen.h"
#include "text/text.h"

#include FT_OUTLINE_H

#include <algorithm>
#include <mutex>

namespace fieldbake::font {
namespace {

/// Hands a glyph from FreeType to a pen. No exception may pass through FreeType's C, so the strokes
/// are noted first and drawn afterwards.
class Tracer {
public:
  static outline::Drawing trace(FT_Outline& glyph, double texels_per_unit) {
    Tracer tracer;
    tracer.strokes_.reserve(static_cast<std::size_t>(glyph.n_points) + 2 * glyph.n_contours);
    const FT_Outline_Funcs functions{
        [](const FT_Vector* to, void* self) { return note(self, {0, {*to}}); },
        [](const FT_Vector* to, void* self) { return note(self, {1, {*to}}); },
        [](const FT_Vector* a, const FT_Vector* to, void* self) {
          return note(self, {2, {*a, *to}});
        },
        [](const FT_Vector* a, const FT_Vector* b, const FT_Vector* to, void* self) {
          return note(self, {3, {*a, *b, *to}});
        },
        0,
        0};
    if (FT_Outline_Decompose(&glyph, &functions, &tracer) != 0) {
      fail(ErrorKind::input, "its outline is damaged; get a sound copy of the font");
    }

    outline::Pen pen;
    for (const Stroke& stroke : tracer.strokes_) {
      const auto at = [&](int i) {
        return outline::Position{static_cast<double>(stroke.points[i].x) * texels_per_unit,
                                 static_cast<double>(stroke.points[i].y) * -texels_per_unit};
      };
      if (stroke.degree == 0) {
        pen.move_to(at(0));
      } else if (stroke.degree == 1) {
        pen.line_to(at(0));
      } else if (stroke.degree == 2) {
        pen.quadratic_to(at(0), at(1));
      } else {
        pen.cubic_to(at(0), at(1), at(2));
      }
    }
    return pen.finish();
  }

private:
  struct Stroke {
    int degree; ///< 0 starts a contour.
    std::array<FT_Vector, 3> points;
  };

  static int note(void* self, const Stroke& stroke) {
    static_cast<Tracer*>(self)->strokes_.push_back(stroke); // Within what was reserved.
    return 0;
  }

  std::vector<Stroke> strokes_;
};

std::vector<CharacterMapping> read_character_map(const FreeTypeFace& face) {
  std::vector<CharacterMapping> characters;
  FT_UInt glyph = 0;
  for (FT_ULong code = FT_Get_First_Char(face.get(), &glyph); glyph != 0 && code <= 0x10FFFF;
       code = FT_Get_Next_Char(face.get(), code, &glyph)) {
    const bool ascends = characters.empty() || code > characters.back().character;
    if (is_character(static_cast<char32_t>(code)) && ascends && glyph < 0xFFFF) {
      characters.push_back({static_cast<char32_t>(code), static_cast<int>(glyph)});
    }
  }
  return characters;
}

FaceInfo describe_face(const FreeTypeFace& face) {
  const auto ems = [&](int units) { return static_cast<float>(units) / face->units_per_EM; };
  return {.name = repair_utf8(face->family_name != nullptr ? face->family_name : ""),
          .bold = (face->style_flags & FT_STYLE_FLAG_BOLD) != 0,
          .italic = (face->style_flags & FT_STYLE_FLAG_ITALIC) != 0,
          .metrics = {.line_height = ems(face->height),
                      .ascent = ems(face->ascender),
                      .descent = ems(-face->descender),
                      .underline_offset = ems(-face->underline_position),
                      .underline_thickness = ems(face->underline_thickness)},
          .glyph_count = static_cast<int>(std::min<FT_Long>(face->num_glyphs, 0xFFFF)),
          .characters = read_character_map(face)};
}

class OutlineFont final : public Typeface {
public:
  OutlineFont(Bytes file, FaceChoice choice, std::string source)
      : file_(std::move(file)), choice_(std::move(choice)) {
    FreeTypeFace& face = idle_.emplace_back(file_, choice_);
    info_ = describe_face(face);
    info_.source = std::move(source);
    // Layered colour fonts count as scalable, though their characters' own outlines are empty.
    const auto blank = [&](CharacterMapping at) {
      return face.load(at.glyph)->outline.n_points < 3;
    };
    if (FT_HAS_COLOR(face) &&
        std::all_of(info_.characters.begin(), info_.characters.end(), blank)) {
      refuse_color_font();
    }
  }

  const FreeTypeFace& first_face() const { return idle_.front(); }

  GlyphArt load(int glyph, int texels_per_em, float spread) const override {
    FreeTypeFace face = borrow_face();
    FT_GlyphSlot slot = face.load(glyph);
    const double units_per_em = 64.0 * face->units_per_EM;
    const auto advance = static_cast<float>(slot->metrics.horiAdvance / units_per_em);
    const outline::Drawing drawing = Tracer::trace(slot->outline, texels_per_em / units_per_em);
    give_back(std::move(face));

    outline::Outline visible = outline::visible_outline(drawing);
    return {advance, outline::box_around(visible, spread), std::move(visible)};
  }

  Kerning kerning(std::span<const int> glyphs) const override {
    FreeTypeFace face = borrow_face();
    Kerning result = shape_kerning({[&](std::string_view name) { return face.table(name); },
                                    face->units_per_EM, face.coordinates()},
                                   info_, glyphs);
    give_back(std::move(face));
    return result;
  }

private:
  /// A FreeType face serves one thread at a time, so there come to be as many as threads.
  FreeTypeFace borrow_face() const {
    if (const std::scoped_lock lock(mutex_); !idle_.empty()) {
      FreeTypeFace face = std::move(idle_.back());
      idle_.pop_back();
      return face;
    }
    return {file_, choice_};
  }

  void give_back(FreeTypeFace face) const {
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(face));
  }

  Bytes file_;
  FaceChoice choice_;
  mutable std::mutex mutex_;
  mutable std::vector<FreeTypeFace> idle_;
};

} // namespace

OpenedFont open_outline_font(Bytes file, const FaceChoice& choice, std::string source) {
  auto font = std::make_unique<OutlineFont>(std::move(file), choice, std::move(source));
  const FreeTypeFace& face = font->first_face();
  return {std::move(font), static_cast<int>(face->num_faces), face.axis_tags()};
}

} // namespace fieldbake::font
