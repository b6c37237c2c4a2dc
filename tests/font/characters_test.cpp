#include "font/characters.h"
#include "support/catch.h"
#include "text/text.h"

#include <map>

namespace fieldbake::test {
namespace {

std::string spelled(const font::CharacterSet& set) {
  std::string text;
  for (const char32_t code : set.list()) {
    append_utf8(text, code);
  }
  return text;
}

std::string charset(const std::string& text, std::map<std::string, std::string> files = {}) {
  files["sets/main.txt"] = text;
  font::CharacterSet set;
  set.add_charset("sets/main.txt", [&](const std::filesystem::path& path) {
    return files.at(path.lexically_normal().generic_string());
  });
  return spelled(set);
}

} // namespace

TEST_CASE("a charset file lists numbers, characters, strings and ranges") {
  CHECK(charset("65, 0x42;'C'\n\"DÉ\" ['x', 0x7A] [48 50]") == "012ABCDxyzÉ");
  CHECK(charset(R"('\'' "\"\\\s\n" ',' '[')") == "\n \"',[\\");
  CHECK(charset("[0xD7FF, 0xE000]") == "\uD7FF\uE000");
}

TEST_CASE("charset files include others, relative to themselves, even in a circle") {
  CHECK(charset("'a' @include \"more/b.txt\"",
                {{"sets/more/b.txt", "'b' @include \"../main.txt\""}}) == "ab");
}

TEST_CASE("a mistake in a charset file is shown with its line") {
  CHECK_THROWS_WITH(charset("65\nabc"), mentions("main.txt, line 2") && mentions("use --text"));
  CHECK_THROWS_WITH(charset("\n\"abc\n\n"), mentions("line 2: this quotation never ends"));
  CHECK_THROWS_WITH(charset("'\\"), mentions("never ends"));
  CHECK_THROWS_WITH(charset("'ab'"), mentions("one character"));
  CHECK_THROWS_WITH(charset("[90, 65]"), mentions("lower one first"));
  CHECK_THROWS_WITH(charset("[65, 90"), mentions("not a range"));
  CHECK_THROWS_WITH(charset("[65]"), mentions("not a range"));
  CHECK_THROWS_WITH(charset("0x110000"), mentions("not a code point"));
  CHECK_THROWS_WITH(charset("32-126"), mentions("[first, last]"));
}

TEST_CASE("a string table gives the characters that it spells with escapes too") {
  const auto beyond_ascii = [](std::string_view table) {
    font::CharacterSet set;
    set.add_string_table(table);
    std::string text = spelled(set);
    std::erase_if(text, [](char letter) { return letter >= ' ' && letter <= '~'; });
    return text;
  };
  CHECK(beyond_ascii("ü\t\n\uFEFF") == "ü");
  CHECK(beyond_ascii(R"({"a": "caf\u00e9 \ud83d\ude00 \\u00f1 \ud83d \u12"} \)") == "é😀");
  CHECK(beyond_ascii("<s>&#233; &#x4E00; &#xD800; &#; & &#</s>") == "é一");
}

} // namespace fieldbake::test
