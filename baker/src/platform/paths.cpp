#include "platform/paths.h"

#include "core/ascii.h"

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
  return printable(to_utf8(path));
}

std::string extension_of(const std::filesystem::path& path) {
  return lower_case(to_utf8(path.extension()));
}

std::string file_identity(const std::filesystem::path& path) {
  std::error_code error;
  const auto absolute = std::filesystem::absolute(path, error);
  const auto canonical = std::filesystem::weakly_canonical(absolute, error);
  return fold_name(to_utf8(error ? absolute.lexically_normal() : canonical));
}

std::string fold_name(std::string name) {
#if defined(_WIN32) || defined(__APPLE__)
  return lower_case(std::move(name));
#else
  return name;
#endif
}

} // namespace fieldbake
