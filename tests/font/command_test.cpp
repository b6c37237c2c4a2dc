#include "font/bmfont_read.h"
#include "font/reference/true_type.h"
#include "support/catch.h"
#include "support/files.h"
#include "support/tool.h"

#include <nlohmann/json.hpp>

namespace fieldbake::test {
namespace {

using Json = nlohmann::json;
using Arguments = std::vector<std::string>;
using namespace std::string_view_literals;

struct FontCommand {
  TemporaryFolder folder;

  /// The letters of made.ttf are boxes of 6 x 20 pixels on the baseline, and 10 wide.
  FontCommand() {
    MadeFont font{{{' ', 50}}, {{"kern", {0, 1, 0, 20, 1, 1, 6, 0, 0, 2, 4, -30}}}, "6 \"\\<&='"};
    for (const char32_t code : {U'"', U'&', U'6', U'<', U'\\', U'é', U'😀'}) {
      font.glyphs.push_back({code, 100, {box_contour(0, 0, 60, 200)}});
    }
    save(folder / "made.ttf", make_font(font).file);
  }

  ToolRun run(Arguments arguments) const {
    arguments.insert(arguments.begin(), "font");
    return run_tool(arguments, {.folder = folder.path()});
  }

  void bake(const Arguments& arguments) const {
    const ToolRun result = run(arguments);
    INFO(result.err);
    REQUIRE(result.err.empty());
    REQUIRE(result.status == 0);
  }

  std::string text(const char* name) const { return std::string(text_of(load(folder / name))); }
  void write(const char* name, std::string_view text) const { save(folder / name, bytes_of(text)); }
};

constexpr const char* awkward_characters = " \"&6<\\é😀";

} // namespace

TEST_CASE_METHOD(FontCommand, "with no flags, a font gives an atlas of printable ASCII") {
  bake({font_path(dejavu).string(), "-o", "font.ktx2"});
  const BakedFont baked(load(folder / "font.ktx2"));
  CHECK(baked->glyph_count() == 95);
  CHECK(baked->metrics().texels_per_em == 48);
  CHECK(baked.asset().info().spread == 8);
  CHECK(baked->kerning(baked['A'], baked['V']) == -131.0F / 2048);
}

TEST_CASE_METHOD(FontCommand, "--face and --axis reach the fonts that they can apply to") {
  const Arguments fonts{font_path(inter).string(), font_path(noto_cjk).string(), "--chars", "l直"};
  Arguments chosen = fonts;
  chosen.insert(chosen.end(), {"--face", "2", "--axis", "wght=900", "-o", "chosen.ktx2"});
  bake(chosen);
  Arguments plain = fonts;
  plain.insert(plain.end(), {"-o", "plain.ktx2"});
  bake(plain);
  const BakedFont regular(load(folder / "plain.ktx2"));
  const BakedFont black(load(folder / "chosen.ktx2"));
  CHECK(black['l'].texels.width > regular['l'].texels.width + 3);
  CHECK(black['l'].advance > regular['l'].advance);
  CHECK(black[U'直'].font == 1);
  CHECK(black[U'直'].index != regular[U'直'].index); // Chinese and Japanese write it differently.
}

TEST_CASE_METHOD(FontCommand, "a character list gives the same atlas however it was saved") {
  const char* flag = GENERATE("--charset", "--text");
  write("plain.txt", "\"é6\"\n");
  write("marked.txt", "\uFEFF\"é6\"\r\n");
  write("wide.txt", "\xFF\xFE\"\0\xE9\0\x36\0\"\0\r\0\n\0"sv);
  write("latin1.txt", "\"\xE9\x36\"\r\n");
  for (const std::string name : {"plain", "marked", "wide"}) {
    bake({"made.ttf", flag, name + ".txt", "-o", name + ".ktx2"});
    CHECK((load(folder / (name + ".ktx2")) == load(folder / "plain.ktx2")));
  }
  CHECK(BakedFont(load(folder / "wide.ktx2"))->find(U'é'));
  const ToolRun refused = run({"made.ttf", flag, "latin1.txt", "-o", "latin1.ktx2"});
  CHECK(refused.status == 1);
  CHECK_THAT(refused.err, mentions("latin1.txt: not UTF-8 at byte offset 1"));
}

TEST_CASE_METHOD(FontCommand, "--text takes several files, and adds to --chars") {
  write("a.txt", "6");
  write("b.txt", "é");
  bake({"made.ttf", "--text", "a.txt", "b.txt", "--chars", "<", "-o", "font.ktx2"});
  CHECK(BakedFont(load(folder / "font.ktx2"))->glyph_count() == 3);
}

TEST_CASE_METHOD(FontCommand, "text given in place of a file is pointed to --chars") {
  const ToolRun result =
      run({"made.ttf", GENERATE("--charset", "--text"), "Hello world", "-o", "font.ktx2"});
  CHECK(result.status == 1);
  CHECK_THAT(result.err, mentions("Hello world") && mentions("--chars"));
}

TEST_CASE_METHOD(FontCommand, "a font's mips stop where a texel would be wider than the spread") {
  const auto [spread, levels] = GENERATE(table<std::string, int>({{"1", 2}, {"7.5", 3}, {"8", 4}}));
  bake({"made.ttf", "--chars", "6<", "--spread", spread, "--mips", "-o", "font.ktx2"});
  CHECK(BakedFont(load(folder / "font.ktx2")).asset().level_count() == levels);
}

TEST_CASE_METHOD(FontCommand, "an empty character list is named") {
  write("empty.txt", "\n");
  const ToolRun result =
      run({"made.ttf", GENERATE("--charset", "--text"), "empty.txt", "-o", "font.ktx2"});
  CHECK(result.status == 1);
  CHECK_THAT(result.err, mentions("empty.txt gives no printable characters"));
}

TEST_CASE("a BMFont file may be in a code page, but for the names of its pages") {
  const std::string start = "info face=\"Caf\xE9\" size=16\r\ncommon lineHeight=18\r\n";
  const font::BmFont read = font::read_bmfont(bytes_of(start + "page id=0 file=\"a.png\"\r\n"));
  CHECK(read.line_height == 18);
  CHECK(read.pages.at(0) == "a.png");
  CHECK_THROWS_WITH(font::read_bmfont(bytes_of(start + "page id=0 file=\"\xE9.png\"\r\n")),
                    mentions("save the text as UTF-8"));
}

TEST_CASE_METHOD(FontCommand, "the JSON has msdf-atlas-gen's layout") {
  bake({"made.ttf", "--chars", awkward_characters, "--spread", "2", "--type", "mtsdf", "-o",
        "font.ktx2", "--json", "font.json"});
  const BakedFont baked(load(folder / "font.ktx2"));
  const Json json = Json::parse(text("font.json"));
  CHECK(json["name"] == "6 \"\\<&='");
  CHECK(json["atlas"]["type"] == "mtsdf");
  CHECK(json["atlas"]["distanceRange"] == 4);
  CHECK(json["atlas"]["yOrigin"] == "bottom");
  CHECK(json["metrics"]["descender"].get<double>() == Approx(-100.0 / 480));
  CHECK_FALSE(json["glyphs"][0].contains("planeBounds"));

  const Json& six = json["glyphs"][3];
  CHECK(six["unicode"] == '6');
  CHECK(six["planeBounds"]["left"].get<double>() == Approx(-2.5 / 48));
  CHECK(six["planeBounds"]["bottom"].get<double>() == Approx(-2.5 / 48));
  CHECK(six["planeBounds"]["right"].get<double>() == Approx(8.5 / 48));
  CHECK(six["planeBounds"]["top"].get<double>() == Approx(22.5 / 48));
  CHECK(six["atlasBounds"]["left"] == baked['6'].texels.x + 0.5);
  CHECK(six["atlasBounds"]["top"] == baked.asset().height() - baked['6'].texels.y - 0.5);
  CHECK(json["kerning"] ==
        Json::parse(R"([{"unicode1":34,"unicode2":54,"index1":2,"index2":4,"advance":-0.0625}])"));

  bake({"made.ttf", font_path(dejavu).string(), "--chars", "6AV", "-o", "two.png", "--json",
        "two.json"});
  const Json variants = Json::parse(text("two.json"))["variants"];
  CHECK(variants[0]["glyphs"].size() == 1);
  CHECK(variants[1]["name"] == "DejaVu Sans");
  CHECK(variants[1]["kerning"].size() >= 2);
}

TEST_CASE_METHOD(FontCommand, "every BMFont syntax says the same, and text stays text") {
  const std::string name = GENERATE("font.fnt", "font.xml", "font.json");
  std::filesystem::create_directory(folder / "pages");
  bake({"made.ttf", "--chars", awkward_characters, "--spread", "2", "--page-size", "32", "-o",
        "pages/a&b.png", "--bmfont", name});
  const font::BmFont read = font::read_bmfont(load(folder / name));
  CHECK(read.face == (name == "font.fnt" ? "6 _\\<&_'" : "6 \"\\<&='"));
  CHECK(read.is_distance_field);
  CHECK(read.line_height == 50);
  CHECK(read.base == 40);
  REQUIRE(read.pages.size() == 4);
  CHECK(read.pages.at(3) == "pages/a&b_3.png");
  CHECK(exists(folder / read.pages.at(3)));
  REQUIRE(read.chars.size() == 8);
  const font::BmFont::Char& last = read.chars.back();
  CHECK(std::tuple(last.id, last.width, last.height, last.x_offset, last.y_offset, last.advance) ==
        std::tuple(0x1F600, 12, 26, -3, 17, 10));
  REQUIRE(read.kernings.size() == 1);
  CHECK(read.kernings[0].amount == -3);
  if (name == "font.xml") {
    CHECK_THAT(text("font.xml"), mentions(R"(face="6 &quot;\&lt;&amp;='")"));
  } else if (name == "font.json") {
    CHECK(Json::parse(text("font.json"))["chars"][3]["char"] == "6");
  }
}

TEST_CASE_METHOD(FontCommand, "flags that cannot apply to a font are usage errors") {
  const std::string variable = font_path(inter).string();
  const auto [flags, message] = GENERATE_COPY(table<Arguments, std::string>({
      {{"--face", "1"}, "no font is a collection"},
      {{font_path(noto_cjk).string(), "--face", "99"}, "use --face 0 to 9"},
      {{"--axis", "wght=700"}, "no font is variable"},
      {{variable, "--axis", "wdth=80"}, "use slnt or wght"},
      {{variable, "--axis", "wght=1000"}, "use 100 to 900"},
      {{"--axis", "weight"}, "wght=700"},
      {{"--all-glyphs", "--chars", "a"}, "--chars does not apply"},
      {{"--type", "msdf", "--format", "r8"}, "--format does not apply"},
      {{"--type", "msdf", "-o", "font.exr"}, "cannot hold"},
      {{"--bmfont", "ui.fnt"}, "add -o ui.png"},
      {{"--bmfont", "font.bin"}, ".fnt"},
      {{"--bmfont", "font.fnt", "--spread", "2.2"}, "multiple of 0.5"},
      {{"--invert"}, "no font is a bitmap font"},
      {{"--chars", "caf\xE9"}, "byte offset 3"},
  }));
  Arguments arguments{"-o", "font.ktx2", "made.ttf"};
  arguments.insert(arguments.end(), flags.begin(), flags.end());
  const ToolRun result = run(arguments);
  CHECK_THAT(result.err, mentions(message));
  CHECK(result.status == 2);
  CHECK_FALSE(exists(folder / "font.ktx2"));
}

TEST_CASE_METHOD(FontCommand, "a file that is not a font is named") {
  write("notes.ttf", std::string(1000, 'x'));
  const ToolRun result = run({"made.ttf", "notes.ttf", "-o", "font.ktx2"});
  CHECK(result.status == 1);
  CHECK_THAT(result.err, mentions("notes.ttf: not a font"));
}

} // namespace fieldbake::test
