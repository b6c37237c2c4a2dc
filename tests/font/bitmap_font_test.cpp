#include "font/bitmap_font.h"
#include "font/reference/rasteriser.h"
#include "support/catch.h"
#include "support/files.h"
#include "support/tool.h"

namespace fieldbake::test {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view text_description =
    "info face=\"A B\" size=-32 bold=0\r\ncommon lineHeight=40 base=30 pages=1\r\n"
    "page id=0 file=\"a b.pgm\"\r\nchars count=2\r\n"
    "char id=65   x=2 y=0 width=12 height=16 xoffset=-1 yoffset=16 xadvance=14 page=0 "
    "letter=\"\"\"\r\n"
    "char id=32 x=0 y=0 width=1 height=1 xoffset=0 yoffset=0 xadvance=8 page=0\r\n"
    "kerning first=65 second=65 amount=-2\r\n";

constexpr std::string_view xml_description = R"(<?xml version="1.0"?><!-- <char id="1"/> -->
<font><info face='A B' size="32"/><common lineHeight="40" base="30"/>
<pages><page id="0" file="a&#32;b.pgm" /></pages><chars>
<char id="65" x="2" y="0" width="12" height="16"
      xoffset="-1" yoffset="16" xadvance="14" letter=">"/>
<char id="32" x="0" y="0" width="0" height="0" xoffset="0" yoffset="0" xadvance="8"/>
</chars><kernings><kerning first="65" second="65" amount="-2"/></kernings></font>)";

constexpr std::string_view json_description = R"( { "pages": ["a b.pgm"],
"info": {"face": "A B", "size": 32, "charset": ["A"]}, "common": {"lineHeight": 40, "base": 30},
"chars": [{"id": 65, "x": 2, "y": 0, "width": 12, "height": 16, "xoffset": -1, "yoffset": 16,
"xadvance": 14}, {"id": 32, "x": 0, "y": 0, "width": 0, "height": 0, "xoffset": 0, "yoffset": 0,
"xadvance": 8}], "kernings": [{"first": 65, "second": 65, "amount": -2}]})";

constexpr std::string_view binary_description =
    "BMF\3"
    "\1\x12\0\0\0\x20\0\0\0\0\0\0\0\0\0\0\0\0\0A B\0"
    "\2\x0F\0\0\0\x28\0\x1E\0\0\0\0\0\1\0\0\0\0\0\0"
    "\3\x08\0\0\0a b.pgm\0"
    "\4\x28\0\0\0A\0\0\0\2\0\0\0\x0C\0\x10\0\xFF\xFF\x10\0\x0E\0\0\x0F"
    " \0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x08\0\0\x0F"
    "\5\x0A\0\0\0A\0\0\0A\0\0\0\xFE\xFF"sv;

/// The glyph is a box from 1 to 8.25 pixels after the pen, 12 high on the baseline. The page has
/// other ink just beside it.
std::string sheet_pgm() {
  std::string file = "P5 16 16 255\n";
  for (int y = 0; y < 16; ++y) {
    for (int x = 0; x < 16; ++x) {
      const bool in_rows = y >= 2 && y < 14;
      file += static_cast<char>(x >= 14                       ? 255
                                : !in_rows || x < 4 || x > 11 ? 0
                                : x == 11                     ? 64
                                                              : 255);
    }
  }
  return file;
}

struct BitmapFontCommand {
  TemporaryFolder folder;

  ToolRun run(std::string_view description, std::vector<std::string> flags = {}) const {
    save(folder / "a b.pgm", bytes_of(sheet_pgm()));
    save(folder / "in.fnt", bytes_of(description));
    flags.insert(flags.begin(), {"font", "in.fnt", "--chars", "A ", "-o", "out.ktx2"});
    return run_tool(flags, {.folder = folder.path()});
  }
};

std::string edited(std::string_view from, std::string_view to) {
  std::string text(text_description);
  return text.replace(text.find(from), from.size(), to);
}

} // namespace

TEST_CASE_METHOD(BitmapFontCommand, "a bitmap font keeps its metrics and its sub-pixel edges") {
  const std::string_view description =
      GENERATE(text_description, xml_description, json_description, binary_description);
  const int scale = GENERATE(1, 2);
  const ToolRun result = scale == 1 ? run(description) : run(description, {"--size", "64"});
  REQUIRE(result.err == "");
  const BakedFont baked(load(folder / "out.ktx2"));
  CHECK(baked->metrics().texels_per_em == 32 * scale);
  CHECK(baked->metrics().line_height == 40.0F / 32);
  CHECK(baked['A'].advance == 14.0F / 32);
  CHECK(baked->kerning(baked['A'], baked['A']) == -2.0F / 32);
  CHECK(baked[' '].texels.width == 0);
  const auto pixels_at = [&](float x, float y) {
    return baked.distance(baked['A'], {x * scale, y * scale}) / scale;
  };
  CHECK(pixels_at(1, -6) == Approx(0).margin(0.03));
  CHECK(pixels_at(4.5, 0) == Approx(0).margin(0.03));
  CHECK(pixels_at(11.5, -6) == Approx(3.25).margin(0.03));
}

TEST_CASE_METHOD(BitmapFontCommand, "a broken bitmap font gets a clear error") {
  const auto [description, message] = GENERATE(table<std::string, std::string>({
      {edited("x=2", "x=9"), "(U+0041 'A'): it does not lie within page 0"},
      {edited("page=0", "page=1"), "within page 1"},
      {edited("a b.pgm", "lost.png"), "lost.png"},
      {edited("width=12", "width=wide"), "no number for 'width'"},
      {edited("xadvance=14", "xadvance=1500000"), "'xadvance' from -32767 to 32767"},
      {edited("count=2", "count=90"), "lists 2 of its 90"},
      {edited("lineHeight=40", "lineHeight=0"), "needs a lineHeight"},
      {edited("chars", "distanceField fieldType=sdf\nchars"), "a distance field already"},
      {std::string(xml_description.substr(0, 200)), "cut short"},
      {std::string(json_description.substr(0, 200)), "cut short"},
      {std::string(binary_description.substr(0, 70)), "cut short"},
  }));
  const ToolRun result = run(description);
  CHECK_THAT(result.err, mentions(message));
  CHECK(result.status == 1);
}

TEST_CASE_METHOD(BitmapFontCommand, "flags that a bitmap font cannot follow are usage errors") {
  const std::string packed = edited("pages=1", "pages=1 packed=1");
  const auto [description, flags, message] =
      GENERATE_COPY(table<std::string, std::vector<std::string>, std::string>({
          {std::string(text_description), {"--type", "msdf"}, "use sdf"},
          {packed, {"--channel", "red"}, "names each glyph's channel"},
          {packed, {"--color", "FFFFFF"}, "names each glyph's channel"},
          {edited("size=-32", "size=4096"), {"--size", "4"}, "raise --size"},
      }));
  const ToolRun result = run(description, flags);
  CHECK(result.status == 2);
  CHECK_THAT(result.err, mentions(message));
}

TEST_CASE("an automatic threshold finds dim ink in one channel of a packed page") {
  const auto read_page = [](const std::string&) {
    Grid<std::uint8_t> samples(4 * 3, 3, 0);
    samples(4 + 1, 1) = 60; // The middle pixel's green.
    return Image{std::move(samples), Channels::rgba};
  };
  const auto ink_width = [&](std::optional<float> threshold) {
    const auto typeface = font::open_bitmap_font({.line_height = 3,
                                                  .packed = true,
                                                  .pages = {{0, "page"}},
                                                  .chars = {{'.', 0, 0, 3, 3, 0, 0, 3, 0, 2}}},
                                                 read_page, {.threshold = threshold}, "dim.fnt");
    return typeface->load(0, 3, 1).box.width;
  };
  CHECK(ink_width(0.5F) == 0);
  CHECK(ink_width(std::nullopt) == 5); // One pixel, and the spread and a border on each side.
}

TEST_CASE("a large rendering in one channel of a packed page gives the outline's own field") {
  const TestFont font = installed_font(dejavu);
  const BakedFont exact(open_typeface(font), characters("g"), {.spread = 4}, TexelFormat::r32f);
  const Grid<std::uint8_t> ink =
      Rasteriser(font, 160).render(exact['g'].index, {0, -100, 100, 140});
  const auto read_page = [&](const std::string&) {
    Grid<std::uint8_t> samples(4 * ink.width(), ink.height(), 0);
    for (std::size_t i = 0; i < ink.values().size(); ++i) {
      samples.values()[4 * i] = 255;
      samples.values()[4 * i + 1] = ink.values()[i];
    }
    return Image{std::move(samples), Channels::rgba};
  };
  font::Typefaces fonts;
  fonts.push_back(font::open_bitmap_font({.size = 160,
                                          .line_height = 200,
                                          .base = 150,
                                          .packed = true,
                                          .pages = {{0, "page"}},
                                          .chars = {{'g', 0, 0, 100, 140, 0, 50, 100, 0, 2}}},
                                         read_page, {}, "packed.fnt"));
  const BakedFont traced(fonts, characters("g"), {.spread = 4}, TexelFormat::r32f);
  float worst = 0;
  for (int y = -28; y < 12; ++y) {
    for (int x = 0; x < 28; ++x) {
      const Vec2 at{x + 0.5F, y + 0.5F};
      worst = std::max(worst,
                       std::abs(traced.distance(traced['g'], at) - exact.distance(exact['g'], at)));
    }
  }
  CHECK(worst < 0.25);
}

} // namespace fieldbake::test
