// Charset files as msdf-atlas-gen reads them: numbers, 'c', "string" and [first, last], between
// white space, commas or semicolons, and @include "path".
#include "font/characters.h"

#include "core/fail.h"
#include "platform/paths.h"
#include "text/text.h"

#include <algorithm>
#include <charconv>
#include <set>

namespace fieldbake::font {
namespace {

class CharsetParser {
public:
  CharsetParser(std::filesystem::path path, std::string_view text)
      : path_(std::move(path)), text_(code_points(text)) {}

  /// Returns the files that this one includes.
  std::vector<std::filesystem::path> parse(CharacterSet& set) {
    std::vector<std::filesystem::path> includes;
    while (skip_separators(), at_ < text_.size()) {
      if (take(U"@include")) {
        skip_separators();
        std::string name;
        for (const char32_t code : quoted('"')) {
          append_utf8(name, code);
        }
        includes.push_back(path_.parent_path() / from_utf8(name));
      } else if (peek() == '"') {
        for (const char32_t code : quoted('"')) {
          set.add_range(code, code);
        }
      } else if (take(U"[")) {
        range(set);
      } else {
        const char32_t code = character();
        set.add_range(code, code);
      }
    }
    return includes;
  }

private:
  [[noreturn]] void refuse(std::string_view problem) const {
    fail(ErrorKind::input, "{}, line {}: {}", shown(path_),
         1 + std::count(text_.begin(), text_.begin() + at_, '\n'), problem);
  }

  char32_t peek() const { return at_ < text_.size() ? text_[at_] : 0; }

  bool take(std::u32string_view word) {
    const bool found = std::u32string_view(text_).substr(at_).starts_with(word);
    at_ += found ? word.size() : 0;
    return found;
  }

  void skip_separators() {
    at_ = std::min(text_.find_first_not_of(U" \t\n,;\u00A0", at_), text_.size());
  }

  std::u32string quoted(char32_t quote) {
    const std::size_t start = at_;
    if (!take({&quote, 1})) {
      refuse("expected a name in double quotes, as in @include \"latin.txt\"");
    }
    std::u32string contents;
    for (; !take({&quote, 1}); ++at_) {
      const bool escaped = take(U"\\");
      if (at_ == text_.size()) {
        at_ = start;
        refuse("this quotation never ends; close it, or write the quote mark as \\\" or \\'");
      }
      const std::size_t escape = std::u32string_view(U"nrts0NRTS").find(peek());
      contents += escaped && escape != std::u32string::npos ? U"\n\r\t \0\n\r\t "[escape] : peek();
    }
    return contents;
  }

  char32_t character() {
    if (peek() == '\'') {
      const std::u32string contents = quoted('\'');
      if (contents.size() != 1) {
        refuse("single quotes hold one character; put several in double quotes");
      }
      return contents[0];
    }
    if (peek() < '0' || peek() > '9') {
      refuse(fmt::format("expected a number, 'c', \"string\" or [first, last], not {}; to bake the "
                         "characters of plain text, use --text",
                         at_ < text_.size() ? describe_character(peek()) : "the end of the file"));
    }
    std::string word;
    for (; peek() != 0 &&
           std::u32string_view(U" \t\n,;[]'\"\u00A0").find(peek()) == std::u32string::npos;
         ++at_) {
      append_utf8(word, peek());
    }
    const bool hex = word.starts_with("0x") || word.starts_with("0X");
    const char* end = word.data() + word.size();
    std::uint32_t code = 0;
    const auto [stop, error] =
        std::from_chars(word.data() + (hex ? 2 : 0), end, code, hex ? 16 : 10);
    if (error != std::errc{} || stop != end || code > 0x10FFFF) {
      refuse(fmt::format("{} is not a code point; write 0 to 1114111, or 0x0 to 0x10FFFF, and a "
                         "range as [first, last]",
                         word));
    }
    return code;
  }

  void range(CharacterSet& set) {
    skip_separators();
    const char32_t first = character();
    skip_separators();
    const char32_t last = peek() == ']' ? 0 : character();
    skip_separators();
    if (!take(U"]") || last < first) {
      refuse("this is not a range; write [first, last], with the lower one first");
    }
    set.add_range(first, last);
  }

  std::filesystem::path path_;
  std::u32string text_;
  std::size_t at_ = 0;
};

} // namespace

void CharacterSet::add_charset(const std::filesystem::path& path, const TextReader& read) {
  std::set<std::string> seen; // Files may include each other.
  for (std::vector<std::filesystem::path> waiting{path}; !waiting.empty();) {
    const std::filesystem::path next = std::move(waiting.back());
    waiting.pop_back();
    if (seen.insert(file_identity(next)).second) {
      const auto includes = CharsetParser(next, read(next)).parse(*this);
      waiting.insert(waiting.end(), includes.begin(), includes.end());
    }
  }
}

} // namespace fieldbake::font
