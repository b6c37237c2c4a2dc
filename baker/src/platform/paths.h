// Paths as text. The project's text is UTF-8, which `path::string()` is not on Windows.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace fieldbake {

std::filesystem::path from_utf8(std::string_view text);

/// With forward slashes.
std::string to_utf8(const std::filesystem::path& path);

/// For messages: control characters are spelled out, so that a message stays one line.
std::string shown(const std::filesystem::path& path);

/// In lower case, with its dot. Empty if there is none.
std::string extension_of(const std::filesystem::path& path);

/// Text that is the same for all spellings of one file, whether or not the file exists yet.
std::string file_identity(const std::filesystem::path& path);

/// In lower case where file names usually ignore case: on Windows and macOS.
std::string fold_name(std::string name);

} // namespace fieldbake
