#include "font/freetype.h"

#include "core/fail.h"
#include "font/big_endian.h"

#include FT_MULTIPLE_MASTERS_H
#include FT_TRUETYPE_TABLES_H

#include <algorithm>
#include <cmath>

namespace fieldbake::font {
namespace {

constexpr double fixed_one = 65536;

/// FreeType passes over a table that the file has no room for, and a font that was cut short would
/// then bake without its kerning, or without its ink.
void check_whole(ByteSpan file, int face) {
  const std::string_view magic = text_of(file).substr(0, 4);
  const BigEndian bytes(file);
  const bool collection = magic == "ttcf";
  if (!collection && magic != "OTTO" && magic != "true" && bytes.u32(0) != 0x10000) {
    return;
  }
  const std::size_t start = collection ? bytes.u32(12 + 4 * static_cast<std::size_t>(face)) : 0;
  const BigEndian directory = bytes.from(start);
  std::uint64_t end = start + 12 + 16 * std::uint64_t{directory.u16(4)};
  for (std::size_t i = 0; i < directory.u16(4); ++i) {
    const BigEndian entry = directory.from(12 + 16 * i);
    end = std::max(end, entry.u32(12) == 0 ? 0 : std::uint64_t{entry.u32(8)} + entry.u32(12));
  }
  if (end > file.size()) {
    fail(ErrorKind::input,
         "the font is cut short or damaged: it has {} bytes, and its tables need {}; get a whole "
         "copy of it",
         file.size(), end);
  }
}

[[noreturn]] void refuse_damage(std::string_view what, FT_Error error) {
  fail(ErrorKind::input, "{} is damaged (FreeType error 0x{:02X}); get a sound copy of the font",
       what, error);
}

} // namespace

void refuse_color_font() {
  fail(ErrorKind::input, "the font has only colour glyphs, with no outlines to measure to; use a "
                         "monochrome font, or bake the pictures with `fieldbake decal`");
}

FreeTypeFace::FreeTypeFace(ByteSpan file, const FaceChoice& choice) {
  FT_Library library = nullptr;
  if (FT_Init_FreeType(&library) != 0) {
    throw std::bad_alloc();
  }
  library_.reset(library);

  open(file, 0);
  if (choice.face > 0 && face_->num_faces > 1) {
    if (choice.face >= face_->num_faces) {
      fail(ErrorKind::usage, "there is no face {}; use --face 0 to {}", choice.face,
           face_->num_faces - 1);
    }
    open(file, choice.face);
  }
  if (!FT_IS_SCALABLE(face_) || face_->units_per_EM == 0) {
    if (FT_HAS_COLOR(face_)) {
      refuse_color_font();
    }
    fail(ErrorKind::input, "the font has no outlines; if it is a bitmap font, export it as BMFont");
  }
  if (face_->charmap == nullptr && face_->num_charmaps > 0) {
    FT_Select_Charmap(get(), FT_ENCODING_MS_SYMBOL);
  }
  set_axes(choice.axes);
  if (const FT_Error error = FT_Set_Pixel_Sizes(get(), 0, face_->units_per_EM)) {
    refuse_damage("its header", error);
  }
}

void FreeTypeFace::open(ByteSpan file, int face) {
  check_whole(file, face);
  FT_Face opened = nullptr;
  const FT_Error error = file.empty()
                             ? FT_Err_Unknown_File_Format
                             : FT_New_Memory_Face(library_.get(), file.data(),
                                                  static_cast<FT_Long>(file.size()), face, &opened);
  if (error == FT_Err_Unknown_File_Format || (error != 0 && file.size() < 256)) {
    fail(ErrorKind::input, "not a font; give a TrueType, OpenType or BMFont file");
  }
  if (error != 0) {
    refuse_damage("the file", error);
  }
  face_.reset(opened);
}

void FreeTypeFace::set_axes(const std::vector<AxisValue>& values) {
  FT_MM_Var* variations = nullptr;
  if (!FT_HAS_MULTIPLE_MASTERS(face_) || FT_Get_MM_Var(get(), &variations) != 0) {
    return;
  }
  const std::vector<FT_Var_Axis> axes(variations->axis, variations->axis + variations->num_axis);
  FT_Done_MM_Var(library_.get(), variations);

  std::vector<FT_Fixed> design;
  for (const FT_Var_Axis& axis : axes) {
    std::string& tag = axis_tags_.emplace_back();
    for (int shift = 24; shift >= 0; shift -= 8) {
      tag += static_cast<char>(axis.tag >> shift);
    }
    tag.erase(tag.find_last_not_of(' ') + 1);
    const auto chosen = std::find_if(values.begin(), values.end(),
                                     [&](const AxisValue& value) { return value.tag == tag; });
    design.push_back(chosen == values.end() ? axis.def : std::lround(chosen->value * fixed_one));
    if (chosen != values.end() && (design.back() < axis.minimum || design.back() > axis.maximum)) {
      fail(ErrorKind::usage, "--axis {}={} is out of the font's range; use {:g} to {:g}", tag,
           chosen->value, axis.minimum / fixed_one, axis.maximum / fixed_one);
    }
  }
  if (const FT_Error error = FT_Set_Var_Design_Coordinates(
          get(), static_cast<FT_UInt>(design.size()), design.data())) {
    refuse_damage("its variation data", error);
  }
}

std::vector<int> FreeTypeFace::coordinates() const {
  std::vector<FT_Fixed> blend(axis_tags_.size());
  if (!blend.empty()) {
    FT_Get_Var_Blend_Coordinates(get(), static_cast<FT_UInt>(blend.size()), blend.data());
  }
  std::vector<int> result(blend.size());
  std::transform(blend.begin(), blend.end(), result.begin(),
                 [](FT_Fixed value) { return static_cast<int>((value + 2) >> 2); });
  return result;
}

FT_GlyphSlot FreeTypeFace::load(int glyph) {
  const FT_Error error = FT_Load_Glyph(get(), glyph, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP);
  if (error != 0 || face_->glyph->format != FT_GLYPH_FORMAT_OUTLINE) {
    refuse_damage("its outline", error);
  }
  return face_->glyph;
}

Bytes FreeTypeFace::table(std::string_view name) const {
  const FT_ULong tag = BigEndian(bytes_of(name)).u32(0);
  FT_ULong length = 0;
  if (FT_Load_Sfnt_Table(get(), tag, 0, nullptr, &length) != 0 || length == 0) {
    return {};
  }
  Bytes bytes(length);
  if (const FT_Error error = FT_Load_Sfnt_Table(get(), tag, 0, bytes.data(), &length)) {
    refuse_damage(fmt::format("its {} table", name), error);
  }
  return bytes;
}

} // namespace fieldbake::font
