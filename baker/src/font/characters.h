// Choosing the characters to bake.
#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fieldbake::font {

class CharacterSet {
public:
  /// Halves of surrogate pairs are passed over.
  void add_range(char32_t first, char32_t last);

  /// The characters of UTF-8 text, without control characters.
  void add_text(std::string_view text);

  /// The same, and those that it spells as \uXXXX or as an XML character reference.
  void add_string_table(std::string_view text);

  /// Returns a text file as UTF-8.
  using TextReader = std::function<std::string(const std::filesystem::path&)>;

  /// A file in msdf-atlas-gen's syntax, with those that it includes. Errors name the file and line.
  void add_charset(const std::filesystem::path& path, const TextReader& read);

  /// In ascending order.
  std::vector<char32_t> list() const;

private:
  std::vector<bool> chosen_;
};

/// For messages: U+0041 'A'.
std::string describe_character(char32_t character);

/// For messages, from a list in ascending order. Runs are shown as ranges.
std::string describe_characters(std::span<const char32_t> characters);

} // namespace fieldbake::font
