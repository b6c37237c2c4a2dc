#include "core/random.h"
#include "font/reference/true_type.h"
#include "preview/text.h"
#include "support/catch.h"

namespace fieldbake::test {
namespace {

/// At a size of 48 every letter is 10 wide, a space is 5, a line is 50, and "AV" closes up by 3.
const BakedFont& block_font() {
  static const BakedFont baked = [] {
    MadeFont font{{{' ', 50}}, {{"kern", {0, 1, 0, 20, 1, 1, 6, 0, 0, 4, 5, -30}}}};
    for (const char32_t code : {U'-', U'?', U'A', U'V', U'é', U'。', U'一', U'😀'}) {
      font.glyphs.push_back({code, 100, {box_contour(0, 0, 60, 200)}});
    }
    return BakedFont(open_typeface(make_font(font)), {.all_glyphs = true}, {.spread = 2});
  }();
  return baked;
}

using Pens = std::vector<std::pair<long, long>>;

/// Where the pen was for each quad.
Pens pens_of(std::string_view text, TextStyle style = {}) {
  const BakedFont& baked = block_font();
  style.size = 48;
  std::vector<GlyphQuad> quads(text.size());
  quads.resize(baked->layout(text, style, quads.data(), quads.size()).quad_count);
  Pens pens;
  for (const GlyphQuad& quad : quads) {
    pens.emplace_back(std::lround(quad.bounds.x - baked['A'].bounds.x * 48),
                      std::lround(quad.bounds.y - baked['A'].bounds.y * 48));
  }
  return pens;
}

} // namespace

TEST_CASE("glyphs are found by character and by index") {
  const BakedFont& baked = block_font();
  CHECK(baked->glyph_count() == 10);
  CHECK(baked[U'😀'].index == 9);
  CHECK(baked->find_index(4)->number == baked['A'].number);
  CHECK(baked->find_index(0));
  CHECK_FALSE(baked->find('B'));
  CHECK_FALSE(baked->find_index(10));
  CHECK_FALSE(baked->find_index(4, 1));
  CHECK_FALSE(baked->find_index(-1));
}

TEST_CASE("text is kerned and broken into lines") {
  CHECK(pens_of("AV A") == Pens{{0, 40}, {7, 40}, {22, 40}});
  CHECK(pens_of("é一😀") == Pens{{0, 40}, {10, 40}, {20, 40}});
  CHECK(pens_of("A\r\nV\n\nA") == Pens{{0, 40}, {0, 90}, {0, 190}});
  CHECK(pens_of("A\tV\t\tA") == Pens{{0, 40}, {20, 40}, {60, 40}});
  CHECK(pens_of("\uFEFFA\u200DV") == Pens{{0, 40}, {7, 40}});
  CHECK(pens_of("AA\nA", {.origin = {100, 7}, .line_spacing = 2, .letter_spacing = 1}) ==
        Pens{{100, 47}, {111, 47}, {100, 147}});
  CHECK(pens_of("AA\nA", {.align = TextAlign::center}) == Pens{{-10, 40}, {0, 40}, {-5, 90}});
  CHECK(pens_of("AA\nA", {.align = TextAlign::right}) == Pens{{-20, 40}, {-10, 40}, {-10, 90}});
}

TEST_CASE("long lines wrap between words, and within one only if they must") {
  const TextStyle narrow{.max_width = 26};
  CHECK(pens_of("A AA", narrow) == Pens{{0, 40}, {0, 90}, {10, 90}});
  CHECK(pens_of("A A    A", narrow) == Pens{{0, 40}, {15, 40}, {0, 90}});
  CHECK(pens_of("AAA", narrow) == Pens{{0, 40}, {10, 40}, {0, 90}});
  CHECK(pens_of("-AA", narrow) == Pens{{0, 40}, {0, 90}, {10, 90}});
  CHECK(pens_of("一一。", narrow) == Pens{{0, 40}, {0, 90}, {10, 90}});
  CHECK(pens_of("AV", {.max_width = 0}) == Pens{{0, 40}, {0, 90}});
  CHECK(pens_of("AA  A", {.align = TextAlign::right, .max_width = 26}) ==
        Pens{{-20, 40}, {-10, 40}, {-10, 90}});
}

TEST_CASE("measuring counts what a small buffer cannot hold") {
  const BakedFont& baked = block_font();
  std::array<GlyphQuad, 3> quads{};
  const TextExtent extent = baked->layout("é AV\nB\xFF", {.size = 48}, quads.data(), 2);
  CHECK(extent.width == Approx(32));
  CHECK(extent.height == Approx(100));
  CHECK(extent.line_count == 2);
  CHECK(extent.quad_count == 5);
  CHECK(extent.missing_count == 2);
  CHECK(quads[1].offset == 3);
  CHECK(quads[1].uv.x * baked.asset().width() == Approx(baked['A'].texels.x));
  CHECK(quads[2].bounds.width == 0);
  CHECK(baked->measure("", {}).line_count == 0);
  CHECK(baked->measure("A\n", {}).line_count == 2);
  CHECK(baked->measure("\xF0\x9F\x98", {}).missing_count == 1);
  CHECK(baked->measure("\xE0\x81\x81", {}).missing_count == 1); // An overlong 'A'.
}

TEST_CASE("damaged tables are refused or harmless, whatever the text") {
  const BakedFont& baked = block_font();
  const auto first = static_cast<int>(baked.asset().table("FONT").data - baked.file().data());
  const auto last = static_cast<int>(baked.asset().table("KCLS").data - baked.file().data()) + 7;
  Random random(4);
  int refused = 0;
  for (int round = 0; round < 2000; ++round) {
    Bytes file = baked.file();
    file[random.between(first, last)] = static_cast<std::uint8_t>(random.bits());
    const Result<Asset> asset = Asset::open(file.data(), file.size());
    const Result<Font> font = asset ? Font::open(*asset) : Result<Font>(asset.error());
    if (!font) {
      ++refused;
      continue;
    }
    std::string text = "AV 一\t-é😀\n";
    text[random.bits() % text.size()] = static_cast<char>(random.bits());
    std::vector<GlyphQuad> quads(text.size());
    const TextStyle style{.max_width = 40 * random.unit() - 5};
    REQUIRE(font->layout(text, style, quads.data(), quads.size()).quad_count <= text.size());
  }
  CHECK(refused > 500);
}

TEST_CASE("a preview draws the ink where the layout puts it") {
  const Grid<Rgba> picture = draw_text(block_font().asset(), "AV", 2, {});
  CHECK(picture.width() == 48 + 34 + 48);
  std::string row;
  for (int x = 46; x < 77; ++x) {
    row += picture(x, 48 + 60).red > 240 ? '#' : picture(x, 48 + 60).red < 15 ? '.' : '?';
  }
  CHECK(row == "..############..############...");
  CHECK(picture(54, 48 + 79).red > 240);
  CHECK(picture(54, 48 + 80).red < 15);
}

} // namespace fieldbake::test
