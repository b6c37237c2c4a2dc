#ifdef _WIN32

#include "platform/file.h"

#include "platform/paths.h"
#include "platform/windows_api.h"

#include <algorithm>
#include <system_error>

namespace fieldbake {
namespace {

constexpr std::size_t largest_transfer = std::size_t{1} << 24; // Network shares refuse much more.
constexpr DWORD share_everything = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

void check(BOOL succeeded) {
  if (!succeeded) {
    throw std::system_error(static_cast<int>(GetLastError()), std::system_category());
  }
}

HANDLE native(std::intptr_t handle) {
  return reinterpret_cast<HANDLE>(handle);
}

/// UTF-16, in the form that lifts the limit of MAX_PATH characters where that is needed.
std::wstring native_path(const std::string& path) {
  std::error_code error;
  std::wstring full = std::filesystem::absolute(from_utf8(path), error).make_preferred().native();
  if (full.size() < MAX_PATH || full.starts_with(LR"(\\?\)")) {
    return full;
  }
  return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

FileStatus status_of(HANDLE handle) {
  if (const DWORD type = GetFileType(handle); type != FILE_TYPE_DISK) {
    return {.kind = type == FILE_TYPE_PIPE ? FileKind::pipe : FileKind::device};
  }
  BY_HANDLE_FILE_INFORMATION facts{};
  FILE_BASIC_INFO times{};
  if (!GetFileInformationByHandle(handle, &facts) ||
      !GetFileInformationByHandleEx(handle, FileBasicInfo, &times, sizeof times)) {
    return {};
  }
  const auto nanoseconds = [](LARGE_INTEGER time) {
    constexpr std::uint64_t ticks_from_1601_to_1970 = 116'444'736'000'000'000;
    const auto ticks = static_cast<std::uint64_t>(time.QuadPart);
    return static_cast<std::int64_t>((ticks - ticks_from_1601_to_1970) * 100);
  };
  const bool is_folder = (facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
  // FAT keeps no time of change.
  const LARGE_INTEGER changed = times.ChangeTime.QuadPart ? times.ChangeTime : times.LastWriteTime;
  return {.kind = is_folder ? FileKind::folder : FileKind::regular,
          .read_only = (facts.dwFileAttributes & FILE_ATTRIBUTE_READONLY) != 0,
          .size = std::uint64_t{facts.nFileSizeHigh} << 32 | facts.nFileSizeLow,
          .serial = std::uint64_t{facts.nFileIndexHigh} << 32 | facts.nFileIndexLow,
          .modified = nanoseconds(times.LastWriteTime),
          .changed = nanoseconds(changed)};
}

BOOL set_deleted_on_close(HANDLE handle, BOOLEAN deleted) {
  FILE_DISPOSITION_INFO disposition{deleted};
  return SetFileInformationByHandle(handle, FileDispositionInfo, &disposition, sizeof disposition);
}

BOOL lock_first_byte(HANDLE handle, DWORD flags) {
  OVERLAPPED offset{};
  return LockFileEx(handle, LOCKFILE_EXCLUSIVE_LOCK | flags, 0, 1, 0, &offset);
}

} // namespace

FileStatus file_status(const std::string& path, Links links) {
  const std::wstring name = native_path(path);
  WIN32_FIND_DATAW entry{};
  if (const DWORD attributes = links == Links::report ? GetFileAttributesW(name.c_str()) : 0;
      attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0) {
    // Files in a cloud folder are reparse points too, but only links stand for another name.
    FindClose(FindFirstFileW(name.c_str(), &entry));
    if (IsReparseTagNameSurrogate(entry.dwReserved0)) {
      return {.kind = FileKind::link};
    }
  }
  const HANDLE handle = CreateFileW(name.c_str(), FILE_READ_ATTRIBUTES, share_everything, nullptr,
                                    OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
  if (handle == INVALID_HANDLE_VALUE) {
    return {};
  }
  const FileStatus status = status_of(handle);
  CloseHandle(handle);
  return status;
}

void replace_file(const std::string& from, const std::string& to) {
  // Virus scanners and indexers hold a new file open for a moment.
  constexpr DWORD longest_pause_ms = 512;
  for (DWORD pause_ms = 1;; pause_ms *= 2) {
    if (MoveFileExW(native_path(from).c_str(), native_path(to).c_str(),
                    MOVEFILE_REPLACE_EXISTING)) {
      return;
    }
    const DWORD cause = GetLastError();
    const bool may_pass = cause == ERROR_SHARING_VIOLATION || cause == ERROR_ACCESS_DENIED;
    if (!may_pass || pause_ms > longest_pause_ms) {
      throw std::system_error(static_cast<int>(cause), std::system_category());
    }
    Sleep(pause_ms);
  }
}

File::File(std::string path, Mode mode) : path_(std::move(path)) {
  const auto open = [name = native_path(path_)](DWORD access, DWORD creation) {
    const HANDLE handle = CreateFileW(name.c_str(), access, share_everything, nullptr, creation,
                                      FILE_ATTRIBUTE_NORMAL, nullptr);
    check(handle != INVALID_HANDLE_VALUE);
    return reinterpret_cast<std::intptr_t>(handle);
  };
  switch (mode) {
  case Mode::read:
    handle_ = open(GENERIC_READ, OPEN_EXISTING);
    break;
  case Mode::append: // Locking needs the right to read.
    handle_ = open(GENERIC_READ | FILE_APPEND_DATA, OPEN_ALWAYS);
    break;
  case Mode::scratch:
    handle_ = open(GENERIC_WRITE | DELETE, CREATE_NEW);
    fate_ =
        set_deleted_on_close(native(handle_), TRUE) ? Fate::goes_by_itself : Fate::must_be_removed;
    break;
  }
}

File::~File() {
  if (handle_ != closed) {
    CloseHandle(native(handle_));
    if (fate_ == Fate::must_be_removed) {
      DeleteFileW(native_path(path_).c_str());
    }
  }
}

FileStatus File::status() const {
  return status_of(native(handle_));
}

std::size_t File::read(std::span<std::uint8_t> buffer) {
  const auto size = static_cast<DWORD>(std::min(buffer.size(), largest_transfer));
  DWORD count = 0;
  check(ReadFile(native(handle_), buffer.data(), size, &count, nullptr) ||
        GetLastError() == ERROR_BROKEN_PIPE);
  return count;
}

void File::write(ByteSpan bytes) {
  while (!bytes.empty()) {
    const auto size = static_cast<DWORD>(std::min(bytes.size(), largest_transfer));
    DWORD count = 0;
    check(WriteFile(native(handle_), bytes.data(), size, &count, nullptr));
    bytes = bytes.subspan(count);
  }
}

void File::keep() {
  if (fate_ == Fate::goes_by_itself) {
    check(set_deleted_on_close(native(handle_), FALSE));
  }
  check(CloseHandle(native(std::exchange(handle_, closed))));
}

bool File::try_lock() {
  return lock_first_byte(native(handle_), LOCKFILE_FAIL_IMMEDIATELY) ||
         GetLastError() != ERROR_LOCK_VIOLATION;
}

void File::lock() {
  check(lock_first_byte(native(handle_), 0));
}

} // namespace fieldbake

#endif
