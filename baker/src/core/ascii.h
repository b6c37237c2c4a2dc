// The ASCII in UTF-8 text. Unlike <cctype>, none of this depends on the locale.
#pragma once

#include <string>
#include <string_view>

namespace fieldbake {

constexpr char lower_case(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

inline std::string lower_case(std::string text) {
  for (char& letter : text) {
    letter = lower_case(letter);
  }
  return text;
}

/// With control characters spelled out as \x0a, so that a message stays one line.
inline std::string printable(std::string_view text) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string spelled;
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < 0x20 || code == 0x7f) {
      spelled += {'\\', 'x', digits[code >> 4], digits[code & 15]};
    } else {
      spelled += letter;
    }
  }
  return spelled;
}

} // namespace fieldbake
