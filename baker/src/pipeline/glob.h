// Wildcards in paths: `*` and `?` within a name, and `**` for any number of folders. ASCII letters
// match in either case, so that a pattern finds the same files on every system.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace fieldbake::pipeline {

/// Whether a wildcard stands for a name that starts with a dot.
enum class Hidden : std::uint8_t { skipped, matched };

bool has_wildcard(std::string_view pattern);

/// The folders of a pattern that come before its first wildcard: empty, or ending in a slash.
std::string_view fixed_folder(std::string_view pattern);

bool glob_matches(std::string_view pattern, std::string_view path, Hidden hidden);

/// The files below `folder` that match, relative to it and sorted. `folder` is empty or ends in a
/// slash. Hidden files are skipped, and `**` follows no links.
std::vector<std::string> find_matches(const std::string& folder, std::string_view pattern);

} // namespace fieldbake::pipeline
