#ifndef _WIN32

#include "platform/file.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <system_error>

namespace fieldbake {
namespace {

constexpr std::size_t largest_transfer = std::size_t{1} << 30; // macOS refuses 2 GiB.
constexpr mode_t new_file_permissions = 0666;                  // Less the umask.

/// Repeats a call that a signal interrupted, and throws if it fails otherwise.
template <class Call>
auto checked(const Call& call) {
  for (;;) {
    if (const auto result = call(); result >= 0) {
      return result;
    }
    if (errno != EINTR) {
      throw std::system_error(errno, std::generic_category());
    }
  }
}

FileKind kind_of(mode_t mode) {
  switch (mode & S_IFMT) {
  case S_IFREG:
    return FileKind::regular;
  case S_IFDIR:
    return FileKind::folder;
  case S_IFLNK:
    return FileKind::link;
  case S_IFIFO:
  case S_IFSOCK:
    return FileKind::pipe;
  default:
    return FileKind::device;
  }
}

FileStatus status_of(const struct stat& facts) {
  const auto nanoseconds = [](const timespec& time) {
    // Unsigned, so that a date centuries away wraps round.
    return static_cast<std::int64_t>(static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000 +
                                     static_cast<std::uint64_t>(time.tv_nsec));
  };
  FileStatus status{.kind = kind_of(facts.st_mode),
                    .read_only = (facts.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0,
                    .size = static_cast<std::uint64_t>(facts.st_size),
                    .serial = facts.st_ino};
#ifdef __APPLE__
  status.modified = nanoseconds(facts.st_mtimespec);
  status.changed = nanoseconds(facts.st_ctimespec);
#else
  status.modified = nanoseconds(facts.st_mtim);
  status.changed = nanoseconds(facts.st_ctim);
#endif
  return status;
}

/// The descriptor that a name like /dev/stdout stands for, or -1. Such a name may lead to an
/// ordinary file, but one that the shell has open: it must be neither replaced nor opened afresh.
int inherited_stream(std::string_view path) {
  constexpr std::string_view numbered = "/dev/fd/";
  int descriptor = path == "/dev/stdout"   ? STDOUT_FILENO
                   : path == "/dev/stderr" ? STDERR_FILENO
                                           : -1;
  if (path.starts_with(numbered)) {
    std::from_chars(path.data() + numbered.size(), path.data() + path.size(), descriptor);
  }
  return descriptor;
}

/// A file with no name in the folder of `path`, or -1 where the file system has no such thing.
int open_unnamed([[maybe_unused]] const std::string& path) {
#ifdef O_TMPFILE
  static const bool can_name_it_later = access("/proc/self/fd", X_OK) == 0;
  if (can_name_it_later) {
    const std::string folder = path.substr(0, path.rfind('/') + 1) + '.';
    return open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, new_file_permissions);
  }
#endif
  return -1;
}

} // namespace

FileStatus file_status(const std::string& path, Links links) {
  if (inherited_stream(path) >= 0) {
    return {.kind = FileKind::pipe};
  }
  struct stat facts{};
  const int flags = links == Links::follow ? 0 : AT_SYMLINK_NOFOLLOW;
  return fstatat(AT_FDCWD, path.c_str(), &facts, flags) == 0 ? status_of(facts) : FileStatus{};
}

void replace_file(const std::string& from, const std::string& to) {
  checked([&] { return std::rename(from.c_str(), to.c_str()); });
}

File::File(std::string path, Mode mode) : path_(std::move(path)) {
  int flags = mode == Mode::read ? O_RDONLY : O_WRONLY | O_CREAT | O_APPEND;
  if (mode == Mode::scratch) {
    handle_ = open_unnamed(path_);
    fate_ = handle_ == closed ? Fate::must_be_removed : Fate::goes_by_itself;
    flags |= O_EXCL;
  } else if (const int stream = inherited_stream(path_); stream >= 0) {
    handle_ = checked([&] { return fcntl(stream, F_DUPFD_CLOEXEC, 0); });
  }
  if (handle_ == closed) {
    handle_ = checked([&] { return open(path_.c_str(), flags | O_CLOEXEC, new_file_permissions); });
  }
}

File::~File() {
  if (handle_ != closed) {
    close(static_cast<int>(handle_));
    if (fate_ == Fate::must_be_removed) {
      unlink(path_.c_str());
    }
  }
}

FileStatus File::status() const {
  struct stat facts{};
  checked([&] { return fstat(static_cast<int>(handle_), &facts); });
  return status_of(facts);
}

std::size_t File::read(std::span<std::uint8_t> buffer) {
  const std::size_t size = std::min(buffer.size(), largest_transfer);
  return checked([&] { return ::read(static_cast<int>(handle_), buffer.data(), size); });
}

void File::write(ByteSpan bytes) {
  while (!bytes.empty()) {
    const std::size_t size = std::min(bytes.size(), largest_transfer);
    bytes = bytes.subspan(
        checked([&] { return ::write(static_cast<int>(handle_), bytes.data(), size); }));
  }
}

void File::keep() {
  if (fate_ == Fate::goes_by_itself) {
    const std::string unnamed = "/proc/self/fd/" + std::to_string(handle_);
    checked([&] {
      return linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, path_.c_str(), AT_SYMLINK_FOLLOW);
    });
  }
  // A network file system may not say that it is full until now.
  if (close(static_cast<int>(std::exchange(handle_, closed))) != 0 && errno != EINTR) {
    const int cause = errno;
    unlink(path_.c_str());
    throw std::system_error(cause, std::generic_category());
  }
}

bool File::try_lock() {
  // Where the file system has no locks at all, nobody else holds one.
  return flock(static_cast<int>(handle_), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

void File::lock() {
  checked([&] { return flock(static_cast<int>(handle_), LOCK_EX); });
}

} // namespace fieldbake

#endif
