#include "manual/manual.h"

namespace fieldbake::cli {

std::string escaped(std::string_view text, std::string_view special, std::string_view before) {
  std::string result;
  for (const char letter : text) {
    result += special.find(letter) == std::string_view::npos ? "" : before;
    result += letter;
  }
  return result;
}

} // namespace fieldbake::cli
