#include "support/catch.h"
#include "text/text.h"

namespace fieldbake::test {
namespace {

using namespace std::string_view_literals;

template <class Unit>
Bytes saved(std::basic_string_view<Unit> text, std::endian order) {
  Bytes bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      const std::size_t place = order == std::endian::little ? i : sizeof(Unit) - 1 - i;
      bytes.push_back(static_cast<std::uint8_t>(unit >> 8 * place));
    }
  }
  return bytes;
}

} // namespace

TEST_CASE("a text file reads the same however it was saved") {
  const std::string expected = "aé\n一😀\n";
  const std::endian order = GENERATE(std::endian::little, std::endian::big);
  CHECK(decode_text(bytes_of("\uFEFFaé\r\n一😀\r\n"sv)) == expected);
  CHECK(decode_text(bytes_of("aé\r一😀\n"sv)) == expected);
  CHECK(decode_text(saved(u"\uFEFFaé\r\n一😀\r\n"sv, order)) == expected);
  CHECK(decode_text(saved(u"aé\r\n一😀\r\n"sv, order)) == expected);
  CHECK(decode_text(saved(U"\uFEFFaé\r\n一😀\r\n"sv, order)) == expected);
  CHECK(decode_text(saved(u"Привет"sv, order)) == "Привет");
  CHECK(decode_text(saved(u"一二三\n"sv, order)) == "一二三\n");
  CHECK(decode_text({}).empty());
}

TEST_CASE("bytes that are not text are refused with their offset") {
  const auto decode = [](std::string_view file) { return decode_text(bytes_of(file)); };
  CHECK_THROWS_WITH(decode("a\ncaf\xE9\n"), mentions("byte offset 5 (0xE9, line 2)"));
  CHECK_THROWS_WITH(decode("\xEF\xBB\xBFx\xC0\x80"), mentions("byte offset 4")); // Overlong.
  CHECK_THROWS_WITH(decode("x\xED\xA0\x80"), mentions("byte offset 1"));         // A surrogate.
  CHECK_THROWS_WITH(decode("x\xF4\x90\x80\x80"), mentions("byte offset 1"));     // Past U+10FFFF.
  CHECK_THROWS_WITH(decode("xy\xE4\xB8"), mentions("byte offset 2"));
  CHECK_THROWS_WITH(decode("\xFF\xFEx\0\x3D\xD8x\0"sv), mentions("UTF-16 text at byte offset 4"));
  CHECK_THROWS_WITH(decode("\xFF\xFEx\0y"sv), mentions("byte offset 4"));
  // Either byte order would make text of these.
  CHECK_THROWS_WITH(decode_text(saved(u"一二三"sv, std::endian::little)), mentions("offset 0"));
}

TEST_CASE("characters of every length survive UTF-8 and back") {
  const std::u32string codes{0x7F, 0x80, 0x7FF, 0x800, 0xD7FF, 0xE000, 0xFFFF, 0x10000, 0x10FFFF};
  std::string text;
  for (const char32_t code : codes) {
    append_utf8(text, code);
  }
  CHECK(text == "\x7F\u0080\u07FF\u0800\uD7FF\uE000\uFFFF\U00010000\U0010FFFF");
  CHECK((code_points(text) == codes));
  CHECK(repair_utf8("caf\xE9 é") == "caf\uFFFD é");
}

} // namespace fieldbake::test
