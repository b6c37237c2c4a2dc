#pragma once

#include "core/bytes.h"

#include <filesystem>

namespace fieldbake::test {

/// A file of the repository. CTest sets FIELDBAKE_SOURCE; without it, the current folder is used.
std::filesystem::path source_path(const std::filesystem::path& relative);

/// A file of the public test images in FIELDBAKE_TEST_DATA. Tag the test `[data]`.
std::filesystem::path data_path(const std::filesystem::path& relative);

Bytes load(const std::filesystem::path& path);
void save(const std::filesystem::path& path, ByteSpan bytes);

/// A new, empty folder that is removed with its contents.
class TemporaryFolder {
public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::filesystem::path& name) const { return path_ / name; }

private:
  std::filesystem::path path_;
};

} // namespace fieldbake::test
