#include "platform/paths.h"

namespace fieldbake {

std::filesystem::path from_utf8(std::string_view text) {
#ifdef _WIN32
  return std::u8string(text.begin(), text.end());
#else
  return text; // A name is any bytes here, even ones that are not UTF-8.
#endif
}

std::string to_utf8(const std::filesystem::path& path) {
#ifdef _WIN32
  const std::u8string text = path.generic_u8string();
  return {text.begin(), text.end()};
#else
  return path.native();
#endif
}

std::string shown(const std::filesystem::path& path) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text;
  for (const char letter : to_utf8(path)) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < 0x20 || code == 0x7f) {
      text += {'\\', 'x', digits[code >> 4], digits[code & 15]};
    } else {
      text += letter;
    }
  }
  return text;
}

std::string file_identity(const std::filesystem::path& path) {
  std::error_code error;
  const auto absolute = std::filesystem::absolute(path, error);
  const auto canonical = std::filesystem::weakly_canonical(absolute, error);
  return fold_name(to_utf8(error ? absolute.lexically_normal() : canonical));
}

std::string fold_name(std::string name) {
#if defined(_WIN32) || defined(__APPLE__)
  for (char& letter : name) {
    letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  }
#endif
  return name;
}

} // namespace fieldbake
