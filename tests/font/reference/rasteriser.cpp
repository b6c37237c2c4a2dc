#include "font/reference/rasteriser.h"

#include FT_MULTIPLE_MASTERS_H

#include <stdexcept>

namespace fieldbake::test {
namespace {

void expect_success(FT_Error error) {
  if (error != 0) {
    throw std::runtime_error("FreeType error " + std::to_string(error));
  }
}

} // namespace

Rasteriser::Rasteriser(const TestFont& font, int pixels_per_em) {
  expect_success(FT_Init_FreeType(&library_));
  expect_success(FT_New_Memory_Face(library_, font.file.data(),
                                    static_cast<FT_Long>(font.file.size()), font.choice.face,
                                    &face_));
  // The tests give axes in the font's own order.
  std::vector<FT_Fixed> design;
  design.reserve(font.choice.axes.size());
  for (const font::AxisValue& axis : font.choice.axes) {
    design.push_back(static_cast<FT_Fixed>(axis.value * 65536));
  }
  if (!design.empty()) {
    expect_success(
        FT_Set_Var_Design_Coordinates(face_, static_cast<FT_UInt>(design.size()), design.data()));
  }
  expect_success(FT_Set_Pixel_Sizes(face_, 0, pixels_per_em));
}

FT_GlyphSlot Rasteriser::load(int glyph) {
  expect_success(FT_Load_Glyph(face_, glyph, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP));
  return face_->glyph;
}

Grid<std::uint8_t> Rasteriser::render(int glyph, outline::TexelBox box) {
  FT_GlyphSlot slot = load(glyph);
  expect_success(FT_Render_Glyph(slot, FT_RENDER_MODE_NORMAL));
  const View<const std::uint8_t> bitmap{slot->bitmap.buffer, static_cast<int>(slot->bitmap.width),
                                        static_cast<int>(slot->bitmap.rows), slot->bitmap.pitch};
  Grid<std::uint8_t> coverage(box.width, box.height, 0);
  for (int j = 0; j < bitmap.height; ++j) {
    for (int i = 0; i < bitmap.width; ++i) {
      const int x = slot->bitmap_left + i - box.x;
      const int y = j - slot->bitmap_top - box.y;
      if (x >= 0 && y >= 0 && x < box.width && y < box.height) {
        coverage(x, y) = bitmap(i, j);
      } else if (bitmap(i, j) >= 128) {
        throw std::runtime_error("glyph " + std::to_string(glyph) + " has ink outside its box");
      }
    }
  }
  return coverage;
}

} // namespace fieldbake::test
