#include "job/files.h"

#include "core/fail.h"
#include "platform/paths.h"

#include <algorithm>

namespace fieldbake {
namespace {

namespace fs = std::filesystem;

/// More than the largest picture or asset within the size limits.
constexpr std::uint64_t largest_file_gib = 8;
constexpr std::size_t least_growth = std::size_t{1} << 16; // For a pipe, whose size is unknown.

[[noreturn]] void fail_to_read(const fs::path& path, std::error_code cause) {
  if (cause == std::errc::no_such_file_or_directory || cause == std::errc::not_a_directory) {
    fail(ErrorKind::input, "{}: no such file; check the path", shown(path));
  }
  if (cause == std::errc::permission_denied) {
    fail(ErrorKind::input, "{}: reading is not permitted; check its permissions", shown(path));
  }
  fail(ErrorKind::input, "{}: cannot be read ({}); check the path and the disk", shown(path),
       cause.message());
}

Bytes read_to_end(File& file, std::uint64_t expected_size, const fs::path& path) {
  Bytes bytes;
  std::size_t size = 0;
  // One byte more than expected, so that finding the end needs no second allocation.
  for (std::uint64_t capacity = expected_size + 1; size == bytes.size();
       capacity += capacity / 2 + least_growth) {
    if (capacity > largest_file_gib << 30) {
      fail(ErrorKind::input, "{}: is past the limit of {} GiB for a file; use a smaller one",
           shown(path), largest_file_gib);
    }
    bytes.resize(static_cast<std::size_t>(capacity));
    for (std::size_t count = 1; count > 0 && size < bytes.size(); size += count) {
      count = file.read(std::span(bytes).subspan(size));
    }
  }
  bytes.resize(size);
  return bytes;
}

} // namespace

FileContents read_file(const fs::path& path) {
  const std::string name = to_utf8(path);
  try {
    File file(name, File::Mode::read);
    const FileStatus status = file.status();
    if (status.kind == FileKind::device) {
      fail(ErrorKind::input, "{}: is a device; name a file", shown(path));
    }
    return {read_to_end(file, status.size, path), status};
  } catch (const std::system_error& error) {
    if (file_status(name).kind == FileKind::folder) {
      fail(ErrorKind::input, "{}: is a folder; name a file", shown(path));
    }
    fail_to_read(path, error.code());
  }
}

std::vector<fs::path> list_files(const fs::path& folder) {
  std::vector<std::string> names;
  try {
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
      if (std::error_code broken_link; entry.is_regular_file(broken_link)) {
        names.push_back(to_utf8(entry.path().filename()));
      }
    }
  } catch (const std::system_error& error) {
    fail_to_read(folder, error.code());
  }
  std::sort(names.begin(), names.end());
  std::vector<fs::path> files;
  files.reserve(names.size());
  for (const std::string& name : names) {
    files.push_back(folder / from_utf8(name));
  }
  return files;
}

} // namespace fieldbake
