// The file calls that the standard library lacks. Paths are UTF-8, and a failure throws
// `std::system_error`.
#pragma once

#include "core/bytes.h"

#include <cstdint>
#include <string>
#include <utility>

namespace fieldbake {

enum class FileKind : std::uint8_t { missing, regular, folder, link, pipe, device };

enum class Links : std::uint8_t { follow, report };

struct FileStatus {
  FileKind kind = FileKind::missing;
  bool read_only = false;
  std::uint64_t size = 0;
  std::uint64_t serial = 0;  ///< Tells the files of one volume apart.
  std::int64_t modified = 0; ///< In nanoseconds since 1970. Programs can set this one.
  std::int64_t changed = 0;  ///< Likewise, but any change to the file moves it.
};

/// Never throws: a file that cannot be reached is `missing`.
FileStatus file_status(const std::string& path, Links links = Links::follow);

/// Renames in one step, so that a reader finds either the old file or the new one.
void replace_file(const std::string& from, const std::string& to);

class File {
public:
  enum class Mode : std::uint8_t {
    read,
    append,  ///< Creates the file if need be.
    scratch, ///< A new file that goes when it is closed or the process dies, unless it is kept.
  };

  File(std::string path, Mode mode);
  File(File&& other) noexcept
      : path_(std::move(other.path_)), handle_(std::exchange(other.handle_, closed)),
        fate_(other.fate_) {}
  File& operator=(File&&) = delete;
  ~File();

  FileStatus status() const;

  /// Returns how many bytes were read: 0 at the end of the file.
  std::size_t read(std::span<std::uint8_t> buffer);

  void write(ByteSpan bytes);

  /// Closes a scratch file and leaves it under its name.
  void keep();

  /// An exclusive lock between processes, held until the file is closed or the process dies.
  bool try_lock();
  void lock();

private:
  enum class Fate : std::uint8_t { stays, goes_by_itself, must_be_removed };
  static constexpr std::intptr_t closed = -1;

  std::string path_;
  std::intptr_t handle_ = closed;
  Fate fate_ = Fate::stays;
};

} // namespace fieldbake
