// Reading whole files and folders, with errors that name the file, the cause and the remedy.
#pragma once

#include "core/bytes.h"
#include "core/fail.h"
#include "platform/file.h"
#include "platform/paths.h"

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

/// Calls `work`, which knows no file names, and puts `path` in front of its errors.
template <class Work>
auto naming_file(const std::filesystem::path& path, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    fail(error.kind(), "{}: {}", shown(path), error.what());
  }
}

} // namespace fieldbake
