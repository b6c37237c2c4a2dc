// Reading whole files and folders, with errors that name the file, the cause and the remedy.
#pragma once

#include "core/bytes.h"
#include "platform/file.h"

#include <filesystem>
#include <vector>

namespace fieldbake {

struct FileContents {
  Bytes bytes;
  FileStatus status; ///< From before the first byte was read.
};

FileContents read_file(const std::filesystem::path& path);

/// The files directly in a folder, sorted by the UTF-8 bytes of their names.
std::vector<std::filesystem::path> list_files(const std::filesystem::path& folder);

} // namespace fieldbake
