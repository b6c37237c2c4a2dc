#include "pipeline/glob.h"

#include "core/ascii.h"
#include "core/fail.h"
#include "platform/file.h"
#include "platform/paths.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace fieldbake::pipeline {
namespace {

constexpr std::string_view any_folders = "**";

/// The first name of a path, and the rest. "." and doubled slashes are dropped.
std::pair<std::string_view, std::string_view> split_first(std::string_view path) {
  for (;;) {
    const std::string_view name = path.substr(0, path.find('/'));
    path.remove_prefix(std::min(name.size() + 1, path.size()));
    if (name != "." && (!name.empty() || path.empty())) {
      return {name, path};
    }
  }
}

// Only the latest star is ever tried again, which keeps the time within the product of the lengths.
bool name_matches(std::string_view pattern, std::string_view name, Hidden hidden) {
  if (hidden == Hidden::skipped && name.starts_with('.') && !pattern.starts_with('.')) {
    return false;
  }
  const auto next_character = [&](std::size_t at) {
    do {
      ++at;
    } while (at < name.size() && (static_cast<unsigned char>(name[at]) & 0xC0) == 0x80);
    return at;
  };
  std::size_t in_pattern = 0;
  std::size_t in_name = 0;
  std::size_t after_star = 0;
  std::size_t star_end = 0;
  while (in_name < name.size()) {
    const char wanted = in_pattern < pattern.size() ? pattern[in_pattern] : '\0';
    if (wanted == '*') {
      after_star = ++in_pattern;
      star_end = in_name;
    } else if (wanted == '?' || lower_case(wanted) == lower_case(name[in_name])) {
      in_name = wanted == '?' ? next_character(in_name) : in_name + 1;
      ++in_pattern;
    } else if (after_star > 0) {
      in_pattern = after_star;
      in_name = star_end = next_character(star_end);
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', in_pattern) == std::string_view::npos;
}

/// Adds the matches in `root` + `below`, each beginning with `below`.
void walk(const std::string& root, const std::string& below, std::string_view pattern,
          std::vector<std::string>& found) {
  // `**` may stand for no folder at all, so this folder's names are held against what follows it.
  auto [first, rest] = split_first(pattern);
  const bool descends = first == any_folders;
  while (first == any_folders) {
    std::tie(first, rest) = split_first(rest.empty() ? "*" : rest);
  }
  for (const auto& entry : std::filesystem::directory_iterator(from_utf8(root + below + '.'))) {
    const std::string path = to_utf8(entry.path());
    const std::string_view name = std::string_view(path).substr(path.rfind('/') + 1);
    const auto joined = [&] { return std::string(below).append(name); };
    if (descends && !name.starts_with('.') && !entry.is_symlink() && entry.is_directory()) {
      walk(root, joined() + '/', pattern, found);
    }
    if (!name_matches(first, name, Hidden::skipped)) {
      continue;
    }
    std::error_code broken_link;
    if (rest.empty() && entry.is_regular_file(broken_link)) {
      found.push_back(joined());
    } else if (!rest.empty() && entry.is_directory(broken_link)) {
      walk(root, joined() + '/', rest, found);
    }
  }
}

} // namespace

bool has_wildcard(std::string_view pattern) {
  return pattern.find_first_of("*?") != std::string_view::npos;
}

std::string_view fixed_folder(std::string_view pattern) {
  return pattern.substr(0, pattern.rfind('/', pattern.find_first_of("*?")) + 1);
}

bool glob_matches(std::string_view pattern, std::string_view path, Hidden hidden) {
  const auto [first, rest] = split_first(pattern);
  const auto [name, below] = split_first(path);
  if (first == any_folders && glob_matches(rest, path, hidden)) {
    return true;
  }
  if (first.empty() || name.empty()) {
    return first.empty() && name.empty();
  }
  return name_matches(first, name, hidden) &&
         glob_matches(first == any_folders ? pattern : rest, below, hidden);
}

std::vector<std::string> find_matches(const std::string& folder, std::string_view pattern) {
  std::vector<std::string> found;
  try {
    if (file_status(folder + '.').kind == FileKind::folder) {
      walk(folder, "", pattern, found);
    }
  } catch (const std::filesystem::filesystem_error& error) {
    fail(ErrorKind::input, "{}: cannot be searched ({}); check its permissions",
         shown(error.path1()), error.code().message());
  }
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

} // namespace fieldbake::pipeline
