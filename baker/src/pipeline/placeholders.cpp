#include "pipeline/placeholders.h"

#include "core/fail.h"
#include "text/spelling.h"

#include <algorithm>

namespace fieldbake::pipeline {
namespace {

/// Calls `replacement` for each `{word}` of a path.
template <class Replacement>
std::string substitute(std::string_view path, const Replacement& replacement) {
  std::string result;
  for (std::size_t at = 0; (at = path.find_first_of("{}")) != std::string_view::npos;) {
    result += path.substr(0, at);
    path.remove_prefix(at);
    const bool doubled = path.starts_with("{{") || path.starts_with("}}");
    const std::size_t size = doubled ? 2 : std::min(path.find('}'), path.size() - 1) + 1;
    result += doubled ? path.substr(0, 1) : replacement(path.substr(0, size));
    path.remove_prefix(size);
  }
  return result.append(path);
}

} // namespace

bool holds_placeholder(std::string_view path) {
  bool found = false;
  substitute(path, [&](std::string_view word) {
    if (word != "{name}" && word != "{path}") {
      fail(ErrorKind::usage, "unknown placeholder {}; use {{name}}, {{path}}, or a doubled brace",
           in_quotes(word));
    }
    found = true;
    return word;
  });
  return found;
}

std::string fill_in(std::string_view path, std::string_view input, std::size_t fixed_size) {
  return substitute(path, [&](std::string_view word) {
    const std::size_t name_start = input.rfind('/') + 1;
    const std::size_t start = word == "{name}" ? name_start : fixed_size;
    const std::size_t dot = input.rfind('.');
    const bool has_extension = dot != std::string_view::npos && dot > name_start;
    return input.substr(start, (has_extension ? dot : input.size()) - start);
  });
}

std::string escape_braces(std::string_view path) {
  std::string escaped;
  for (const char letter : path) {
    escaped.append(letter == '{' || letter == '}' ? 2 : 1, letter);
  }
  return escaped;
}

} // namespace fieldbake::pipeline
