#include "one_mask.h"

#include "writers.h"

namespace fieldbake::test {
namespace {

/// Each row of the mask as `before`, the bytes for its pixels, and `after`.
Bytes spelled(const Bytes& outside, const Bytes& inside, const Bytes& before = {},
              const Bytes& after = {}) {
  Bytes out;
  int x = 0;
  for (const std::uint8_t value : one_mask()) {
    append(out, x == 0 ? before : Bytes());
    append(out, value ? inside : outside);
    x = (x + 1) % one_mask_width;
    append(out, x == 0 ? after : Bytes());
  }
  return out;
}

Bytes mask_png(PngRecipe recipe, const Bytes& outside, const Bytes& inside) {
  recipe.width = one_mask_width;
  recipe.height = one_mask_height;
  for (const std::uint8_t sample : spelled(outside, inside)) {
    recipe.samples.push_back(recipe.bits == 16 ? sample * 257 : sample);
  }
  return png_file(recipe);
}

std::vector<SavedMask> save_masks() {
  constexpr int w = one_mask_width;
  constexpr int h = one_mask_height;
  const Bytes greys = spelled({0}, {255});
  const Bytes bmp_palette{0, 0, 0, 0, 255, 255, 255, 0};
  const Bytes palette = joined({png_chunk("PLTE", {9, 8, 7, 1, 2, 3}), png_chunk("tRNS", {0})});
  const Bytes key = png_chunk("tRNS", {0, 9, 0, 8, 0, 7});
  Bytes bits(2 * h, 0xFF);
  for (int i = 0; i < w * h; ++i) {
    bits[i / w * 2 + i % w / 8] ^= (greys[i] & 0x80) >> (i % w % 8);
  }
  const Bytes row_sizes =
      joined({big(2 * w, 2), big(2 * w, 2), big(2 * w, 2), big(2 * w, 2), big(2 * w, 2)});
  return {
      {"1-bit PNG", mask_png({.bits = 1}, {0}, {1})},
      {"palette PNG", mask_png({.bits = 2, .type = png_indexed, .chunks = palette}, {0}, {1})},
      {"keyed RGB PNG", mask_png({.type = png_rgb, .chunks = key}, {9, 8, 7}, {9, 8, 6})},
      {"grey and alpha PNG", mask_png({.type = png_grey_alpha}, {255, 0}, {0, 255})},
      {"16-bit PNG", mask_png({.bits = 16}, {0}, {255})},
      {"interlaced PNG", mask_png({.interlaced = true}, {0}, {255})},
      {"grey TGA", tga_file({3, w, h, 8, 0x20, greys})},
      {"run-length TGA",
       tga_file({10, w, h, 32, 0x28, spelled({128, 5, 6, 7, 0}, {0, 1, 2, 3, 255})})},
      {"mapped TGA", tga_file({1, w, h, 8, 0x20, spelled({4}, {5}), {0, 0, 0, 255, 255, 255}, 4})},
      {"24-bit BMP", bmp_file(w, -h, 24, 0, {}, spelled(Bytes(3, 0), Bytes(3, 255)))},
      {"16-bit BMP", bmp_file(w, -h, 16, 0, {}, spelled({0, 0}, {255, 127}))},
      {"palette BMP", bmp_file(w, -h, 8, 0, bmp_palette, one_mask())},
      {"run-length BMP", bmp_file(w, -h, 8, 1, bmp_palette, spelled({1, 0}, {1, 1}, {}, {0, 0})),
       2},
      {"plain PBM", joined({ascii("P1 12 5\n"), spelled({'1'}, {'0'})})},
      {"plain PGM", joined({ascii("P2 12 5 99\n"), spelled(ascii(" 0"), ascii(" 99"))})},
      {"binary PBM", joined({ascii("P4 12 5\n"), bits})},
      {"binary PGM", joined({ascii("P5 12 5 1\n"), one_mask()})},
      {"16-bit PPM", joined({ascii("P6 12 5 65535\n"), spelled(Bytes(6, 0), Bytes(6, 255))})},
      {"raw PSD", psd_file({1, w, h, 8, 1, {}, {}, joined({big(0, 2), greys})})},
      {"run-length PSD",
       psd_file(
           {1, w, h, 8, 1, {}, {}, joined({big(1, 2), row_sizes, spelled({0, 0}, {0, 255})})})},
      {"GIF", gif_file(w, w, one_mask()), 1},
      {"JPEG", jpeg_file(w, greys)},
  };
}

} // namespace

Bytes one_mask() {
  Bytes mask = ascii("##.........."
                     ".#..####...."
                     "....#..#...#"
                     "....####..##"
                     "#........###");
  for (std::uint8_t& value : mask) {
    value = value == '#';
  }
  return mask;
}

const std::vector<SavedMask>& saved_masks() {
  static const std::vector<SavedMask> masks = save_masks();
  return masks;
}

} // namespace fieldbake::test
