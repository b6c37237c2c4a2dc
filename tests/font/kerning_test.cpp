#include "font/reference/peers.h"
#include "font/reference/true_type.h"
#include "support/catch.h"

namespace fieldbake::test {
namespace {

/// Blank glyphs for 'A' and the characters after it, from index 1 on.
TestFont kerned_font(const std::string& tag, Words table, int count = 4) {
  MadeFont font{.tables = {{tag, std::move(table)}}};
  for (int i = 0; i < count; ++i) {
    font.glyphs.push_back({static_cast<char32_t>('A' + i), 300});
  }
  return make_font(font);
}

/// Glyph 1 before glyph `second`.
Words pair_subtable(int second, int amount) {
  return {1, 12, 4, 0, 1, 18, /* coverage */ 1, 1, 1, /* pairs */ 1, second, amount};
}

/// Glyphs 1 to `last_left` before those from `first_right` on.
Words class_subtable(int last_left, int first_right, int amount) {
  Words words{2, 20, 4, 0, 30, 34, 1, 2, 0, amount};
  words.insert(words.end(), {/* coverage */ 2, 1, 1, last_left, 0, /* left classes */ 2, 0});
  words.insert(words.end(), {/* right classes */ 2, 1, first_right, 30000, 1});
  return words;
}

/// In font units, for each pair of "ABCD" in order.
std::vector<int> kerning_matrix(const TestFont& font) {
  const BakedFont baked(open_typeface(font), characters("ABCD"), {});
  std::vector<int> units;
  for (const char32_t left : {'A', 'B', 'C', 'D'}) {
    for (const char32_t right : {'A', 'B', 'C', 'D'}) {
      units.push_back(
          static_cast<int>(std::lround(480 * baked->kerning(baked[left], baked[right]))));
    }
  }
  return units;
}

} // namespace

TEST_CASE("kerning is read wherever the font keeps it") {
  const std::vector<int> one_pair{0, 0, -30, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
  CHECK(kerning_matrix(kerned_font("GPOS", gpos_table(2, {pair_subtable(3, -30)}))) == one_pair);
  CHECK(kerning_matrix(kerned_font("kern", {0, 1, 0, 20, 1, 1, 6, 0, 0, 1, 3, -30})) == one_pair);

  Words extension = pair_subtable(3, -30);
  extension.insert(extension.begin(), {1, 2, 0, 8});
  CHECK(kerning_matrix(kerned_font("GPOS", gpos_table(9, {extension}))) == one_pair);

  CHECK(kerning_matrix(kerned_font("GPOS", gpos_table(2, {class_subtable(2, 3, -20)}))) ==
        std::vector{0, 0, -20, -20, 0, 0, -20, -20, 0, 0, 0, 0, 0, 0, 0, 0});

  // Not a pair lookup at all: glyph 2 is narrowed before anything.
  CHECK(kerning_matrix(kerned_font("GPOS", gpos_table(1, {{1, 8, 4, -10, 1, 1, 2}}))) ==
        std::vector{0, 0, 0, 0, -10, -10, -10, -10, 0, 0, 0, 0, 0, 0, 0, 0});
}

TEST_CASE("an exception to a class holds, even one of zero") {
  const int amount = GENERATE(0, 5);
  const TestFont font =
      kerned_font("GPOS", gpos_table(2, {pair_subtable(3, amount), class_subtable(2, 3, -20)}));
  CHECK(kerning_matrix(font) ==
        std::vector{0, 0, amount, -20, 0, 0, -20, -20, 0, 0, 0, 0, 0, 0, 0, 0});
  const font::FontAtlas atlas = bake_atlas(open_typeface(font), characters("ABCD"), {}, {});
  CHECK(atlas.kerning.all_pairs().size() == (amount == 0 ? 3 : 4));
}

TEST_CASE("20,000 glyphs that all kern with each other make a table of one pair") {
  MadeFont font{.tables = {{"GPOS", gpos_table(2, {class_subtable(20000, 1, -24)})}}};
  for (char32_t code = 0x4E00; code < 0x4E00 + 20000; ++code) {
    font.glyphs.push_back({code, 480});
  }
  const BakedFont baked(open_typeface(make_font(font)), character_range(0x4E00, 0x4E00 + 19999),
                        {});
  CHECK(baked->kerning(baked[0x9000], baked[0x4E01]) == -0.05F);
  CHECK(baked.asset().table("KCLS").size == 8 + 12);
  CHECK(baked.asset().table("KERN").size == 8);
}

TEST_CASE("every pair of a real font is kerned as HarfBuzz kerns it") {
  const auto [path, weight, more] = GENERATE(table<const char*, float, const char*>({
      {dejavu, 0, "ÄÝÿΑΤαГАдт“”"},
      {inter, 0, "ÄÝÿΑΤαГАдт“”"},
      {inter, 800, "ÄÝÿΑΤαГАдт“”"},
      {cantarell, 0, "ÄÝÿΑΤαГАдт“”"},
      {noto_cjk, 0, "アイクノトあくし一、。"},
  }));
  CAPTURE(path, weight);
  TestFont font = installed_font(path);
  if (weight != 0) {
    font.choice.axes = {{"wght", weight}};
  }
  font::GlyphChoice choice = character_range(' ', '~');
  for (const char32_t code : characters(more).characters) {
    choice.characters.push_back(code);
  }
  const BakedFont baked(open_typeface(font), choice, {.size = 8, .spread = 1});
  const KerningComparison comparison = compare_kerning(font, baked, choice.characters);
  // Debian's Cantarell has a GPOS table only to place marks, which must not pass for kerning.
  CHECK((path == cantarell ? comparison.kerned_pairs == 0 : comparison.kerned_pairs > 200));
  CHECK(comparison.differences == std::vector<std::string>{});
}

TEST_CASE("each fallback keeps its own kerning, and none crosses between fonts") {
  font::Typefaces fonts =
      open_typeface(kerned_font("GPOS", gpos_table(2, {class_subtable(2, 1, -48)}), 2));
  fonts.push_back(
      std::move(open_typeface(kerned_font("GPOS", gpos_table(2, {class_subtable(4, 1, -96)})))[0]));
  const BakedFont baked(fonts, characters("ABCD"), {});
  CHECK(baked['B'].font == 0);
  CHECK(baked['C'].font == 1);
  CHECK(baked->kerning(baked['A'], baked['B']) == -0.1F);
  CHECK(baked->kerning(baked['C'], baked['D']) == -0.2F);
  CHECK(baked->kerning(baked['B'], baked['C']) == 0);
  CHECK(baked->kerning(baked['C'], baked['B']) == 0);
}

} // namespace fieldbake::test
