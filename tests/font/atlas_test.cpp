#include "core/parallel.h"
#include "core/random.h"
#include "font/reference/rasteriser.h"
#include "font/reference/true_type.h"
#include "job/hash.h"
#include "support/catch.h"

namespace fieldbake::test {

using font::FieldType;

TEST_CASE("overlapping and oppositely wound parts of a glyph are all ink") {
  const FieldType type = GENERATE(FieldType::sdf, FieldType::msdf, FieldType::mtsdf);
  GlyphContour backwards = box_contour(205, 5, 305, 105);
  std::reverse(backwards.begin(), backwards.end());
  const TestFont font = make_font({{
      {'+', 320, {box_contour(5, 105, 305, 205), box_contour(105, 5, 205, 305)}},
      {':', 320, {box_contour(5, 5, 105, 105), backwards}},
      {'=', 320, {{{5, 5}, {5, 105}, {25, 105, false}, {305, 105}, {305, 5}}}},
  }});
  const BakedFont baked(open_typeface(font), characters("+:="), {type}, TexelFormat::r32f);
  // The median mitres the inner corners, where the true distance rounds them.
  CHECK(baked.distance(baked['+'], {15.5, -15.5}) ==
        Approx(type == FieldType::sdf ? -7.071 : -5).margin(type == FieldType::sdf ? 0.001 : 0.04));
  CHECK(baked.distance(baked['+'], {10.5, -15.5}) == Approx(-5).margin(0.04));
  CHECK(baked.distance(baked[':'], {5.5, -5.5}) == Approx(-5).margin(0.04));
  CHECK(baked.distance(baked[':'], {25.5, -5.5}) == Approx(-5).margin(0.04));
  CHECK(baked.distance(baked['='], {12.5, -12.5}) == Approx(2).margin(0.04));
}

TEST_CASE("the spread moves neither the pen nor the ink") {
  const TestFont font = installed_font(dejavu);
  Rasteriser freetype(font, 2048);
  const BakedFont narrow(open_typeface(font), characters("Hj=_ "), {.spread = 2},
                         TexelFormat::r32f);
  const float spread = GENERATE(2.0F, 8.0F, 16.0F);
  const BakedFont baked(open_typeface(font), characters("Hj=_ "), {.spread = spread},
                        TexelFormat::r32f);
  CHECK(baked->metrics().ascent == 1901.0F / 2048);
  for (const char32_t code : {'H', 'j', '=', '_', ' '}) {
    const Glyph glyph = baked[code];
    CHECK(glyph.advance * 2048 * 64 == freetype.load(glyph.index)->metrics.horiAdvance);
    const Rect inner = narrow[code].bounds;
    float worst = 0;
    for (int y = 0; y < std::lround(inner.height * 48); ++y) {
      for (int x = 0; x < std::lround(inner.width * 48); ++x) {
        const Vec2 at{std::round(inner.x * 48) + x + 0.5F, std::round(inner.y * 48) + y + 0.5F};
        worst = std::max(worst, std::abs(std::clamp(baked.distance(glyph, at), -2.0F, 2.0F) -
                                         narrow.distance(narrow[code], at)));
      }
    }
    CHECK(worst < 1e-4);
  }
  CHECK(baked.distance(baked['H'], {7, 0}) == Approx(0).margin(0.01)); // It stands on the baseline.
  CHECK(baked[' '].advance > 0.3);
  CHECK(baked[' '].texels.width == 0);
}

TEST_CASE("a solid block does not bleed into the full stop beside it") {
  const FieldType type = GENERATE(FieldType::sdf, FieldType::msdf, FieldType::mtsdf);
  const font::AtlasSettings settings{.type = type, .spread = GENERATE(1.0F, 4.0F)};
  const font::Typefaces fonts = open_typeface(installed_font(dejavu));
  const BakedFont alone(fonts, characters("."), settings);
  const BakedFont packed(fonts, characters(".█▉▊"), settings);
  const Rect bounds = alone['.'].bounds;
  int different = 0;
  for (int j = 0; j <= 2 * std::lround(bounds.height * 48); ++j) {
    for (int i = 0; i <= 2 * std::lround(bounds.width * 48); ++i) {
      const Vec2 at{std::round(bounds.x * 48) + i * 0.5F, std::round(bounds.y * 48) + j * 0.5F};
      different += alone.distance(alone['.'], at) != packed.distance(packed['.'], at) ? 1 : 0;
    }
  }
  CHECK(different == 0);
}

TEST_CASE("Latin-1 fills at least 85% of its page with glyph boxes") {
  const char* path = GENERATE(dejavu, inter, cantarell);
  const float spread = GENERATE(4.0F, 8.0F);
  const BakedFont baked(open_typeface(installed_font(path)), character_range(0x20, 0xFF),
                        {.spread = spread});
  double area = 0;
  for (int number = 0; number < baked->glyph_count(); ++number) {
    area += baked->glyph(number).texels.width * baked->glyph(number).texels.height;
  }
  CAPTURE(path, spread);
  CHECK(baked->glyph_count() > 185);
  CHECK(area / baked.asset().width() / baked.asset().height() > 0.92);
}

TEST_CASE("glyphs overflow onto more pages, unless one is larger than a page") {
  const font::Typefaces fonts = open_typeface(installed_font(dejavu));
  const BakedFont one(fonts, character_range('A', 'Z'), {});
  const BakedFont many(fonts, character_range('A', 'Z'), {.pack = {.max_page_side = 128}});
  CHECK(one.asset().page_count() == 1);
  CHECK(many.asset().page_count() > 3);
  CHECK(std::max(many.asset().width(), many.asset().height()) <= 128);
  for (char32_t code = 'A'; code <= 'Z'; ++code) {
    CHECK(many.distance(many[code], {6.5, -20.5}) == one.distance(one[code], {6.5, -20.5}));
  }
  // Its ink runs from 1.6 to 45.9, and the box 8.5 further each way: from -7 to 55.
  CHECK_THROWS_WITH(bake_atlas(fonts, characters(".W"), {.pack = {.max_page_side = 32}}, {}),
                    mentions("(U+0057 'W') needs 62 x 53 pixels"));
}

TEST_CASE("characters that no font has are listed in a warning") {
  std::vector<std::string> warnings;
  const Observer observer{[&](std::string_view text) { warnings.emplace_back(text); }};
  const font::Typefaces fonts = open_typeface(make_font({{{'a', 100}}}));
  CHECK(bake_atlas(fonts, characters("a一cdefx"), {}, observer).characters.size() == 1);
  REQUIRE(warnings.size() == 1);
  CHECK_THAT(warnings[0],
             mentions("6 of the characters: U+0063 'c' to U+0066 'f', U+0078 'x', U+4E00 '一';"));
  CHECK_THROWS_WITH(bake_atlas(fonts, characters("b"), {}, observer), mentions("--all-glyphs"));
}

TEST_CASE("an atlas is the same bytes with any compiler and any number of threads") {
  const TestFont font = make_font({{
      {'o',
       300,
       {{{20, 0, false}, {0, 310, false}, {290, 270, false}, {270, -10, false}},
        {{200, 50, false}, {210, 230, false}, {70, 220, false}, {80, 60, false}}}},
      {'x',
       300,
       {{{0, 0}, {251, 303}, {280, 290}, {33, -7}}, {{240, 0}, {7, 280}, {15, 287}, {283, 3}}}},
  }});
  const auto [type, expected] = GENERATE(table<FieldType, std::uint64_t>(
      {{FieldType::sdf, 0xB642F0A51297BFD4}, {FieldType::mtsdf, 0x20272C5CA6B7CAEC}}));
  const BakedFont baked(open_typeface(font), characters("ox"), {type});
  const ByteRange texels = baked.asset().level(0).texels;
  CHECK(hash_of({texels.data, texels.size}).low == expected);

  const font::Typefaces real = open_typeface(installed_font(inter));
  std::array<Bytes, 2> files;
  for (const int threads : {1, 2}) {
    with_threads(threads * threads, [&, kind = type] {
      files[threads - 1] = BakedFont(real, character_range(' ', '~'), {kind, 24, 3}).file();
    });
  }
  CHECK((files[0] == files[1]));
}

TEST_CASE("a font cut short anywhere is refused") {
  const TestFont whole = installed_font(GENERATE(dejavu, cantarell));
  for (std::size_t length = 0; length + 4 < whole.file.size(); length += 1 + length / 2) {
    CAPTURE(length);
    CHECK_THROWS_AS(open_typeface({"cut", Bytes(whole.file.begin(), whole.file.begin() + length)}),
                    Error);
  }
  CHECK_THROWS_WITH(open_typeface({"cut", Bytes(whole.file.begin(), whole.file.end() - 100)}),
                    mentions("cut short"));
}

TEST_CASE("a font with random damage gives an error or a sound atlas") {
  const TestFont sound = make_font(
      {{{'a', 300, {box_contour(0, 0, 200, 200), {{50, 50, false}, {300, 90}, {100, 300, false}}}},
        {'b', 300, {box_contour(0, 0, 100, 400)}}},
       {{"GPOS", gpos_table(2, {{1, 12, 4, 0, 1, 18, 1, 1, 1, 1, 2, -30}})}}});
  Random random(3);
  int refused = 0;
  for (int round = 0; round < 400; ++round) {
    TestFont font = sound;
    for (int hits = 0; hits < 3; ++hits) {
      font.file[random.bits() % font.file.size()] = static_cast<std::uint8_t>(random.bits());
    }
    try {
      const font::AtlasSettings settings{FieldType::msdf, 12, 2, {.max_page_side = 64}};
      const BakedFont baked(open_typeface(font), characters("ab"), settings);
      CHECK(baked->glyph_count() > 0);
    } catch (const Error&) {
      ++refused;
    }
  }
  CHECK(refused > 20);
  CHECK(refused < 380);
}

TEST_CASE("a font with only colour glyphs is refused") {
  CHECK_THROWS_WITH(open_typeface(installed_font(noto_emoji)), mentions("only colour glyphs"));
  const TestFont layered =
      make_font({{{'a', 300}},
                 {{"COLR", {0, 1, 0, 14, 0, 20, 1, /* base */ 1, 0, 1, /* layer */ 0, 0}},
                  {"CPAL", {0, 1, 1, 1, 0, 14, 0, /* colour */ 0, 0xFFFF}}}});
  CHECK_THROWS_WITH(open_typeface(layered), mentions("only colour glyphs"));
}

} // namespace fieldbake::test
