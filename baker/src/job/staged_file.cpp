#include "job/staged_file.h"

#include "core/fail.h"
#include "platform/paths.h"
#include "platform/process.h"

#include <chrono>

namespace fieldbake {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t write_buffer_size = std::size_t{1} << 16;

std::string why_unwritable(std::error_code cause) {
  if (cause == std::errc::no_space_on_device) {
    return "no space is left on the disk; free some or write elsewhere";
  }
  if (cause == std::errc::file_too_large) {
    return "it is larger than the system lets a file be; raise the limit or write elsewhere";
  }
  if (cause == std::errc::no_such_file_or_directory || cause == std::errc::not_a_directory) {
    return "its folder does not exist; create the folder or correct the path";
  }
  if (cause == std::errc::permission_denied || cause == std::errc::operation_not_permitted ||
      cause == std::errc::read_only_file_system) {
    return "permission is denied; make its folder writable or write elsewhere";
  }
  return fmt::format("{}; check the path and the disk", cause.message());
}

[[noreturn]] void fail_to_write(const fs::path& path, std::string_view why) {
  fail(ErrorKind::output, "{}: cannot be written: {}", shown(path), why);
}

template <class Action>
void writing(const fs::path& path, const Action& action) {
  try {
    action();
  } catch (const std::system_error& error) {
    fail_to_write(path, why_unwritable(error.code()));
  }
}

void check_replaceable(const fs::path& path, const FileStatus& status) {
  if (status.kind == FileKind::folder || !path.has_filename()) {
    fail_to_write(path, "it is a folder; name a file");
  }
  if (status.kind == FileKind::regular && status.read_only) {
    fail_to_write(path, "it is read-only; make it writable or check it out");
  }
}

fs::path follow_links(fs::path path) {
  constexpr int most_links = 40;
  for (int count = 0; fs::is_symlink(path); ++count) {
    if (count == most_links) {
      throw std::system_error(std::make_error_code(std::errc::too_many_symbolic_link_levels));
    }
    path = path.parent_path() / fs::read_symlink(path);
  }
  return path;
}

/// Unique to `owner` in this process at this moment. It is short whatever the destination's name.
std::string temporary_beside(const std::string& destination, const StagedFile* owner) {
  const auto now = std::chrono::steady_clock::now().time_since_epoch().count();
  return fmt::format("{}.fieldbake-{:x}-{:x}-{:x}.tmp",
                     destination.substr(0, destination.rfind('/') + 1), process_id(),
                     reinterpret_cast<std::uintptr_t>(owner), now);
}

} // namespace

void create_folder_for(const fs::path& path) {
  if (path.has_parent_path()) {
    writing(path, [&] { fs::create_directories(path.parent_path()); });
  }
}

void check_destination(const fs::path& path) {
  const FileStatus status = file_status(to_utf8(path));
  check_replaceable(path, status);
  if (status.kind == FileKind::missing && path.has_parent_path() &&
      file_status(to_utf8(path.parent_path())).kind != FileKind::folder) {
    fail_to_write(path, why_unwritable(std::make_error_code(std::errc::not_a_directory)));
  }
}

StagedFile::StagedFile(fs::path path) : path_(std::move(path)), destination_(to_utf8(path_)) {
  const FileStatus entry = file_status(destination_, Links::report);
  const FileStatus status = entry.kind == FileKind::link ? file_status(destination_) : entry;
  check_replaceable(path_, status);
  writing(path_, [&] {
    if (status.kind == FileKind::pipe || status.kind == FileKind::device) {
      file_.emplace(destination_, File::Mode::append);
      return;
    }
    if (entry.kind == FileKind::link) {
      destination_ = to_utf8(follow_links(path_));
    }
    temporary_ = temporary_beside(destination_, this);
    file_.emplace(temporary_, File::Mode::scratch);
  });
}

StagedFile::~StagedFile() {
  if (!file_ && !temporary_.empty()) {
    std::error_code ignored;
    fs::remove(from_utf8(temporary_), ignored);
  }
}

void StagedFile::write(ByteSpan bytes) {
  writing(path_, [&] {
    if (pending_.size() + bytes.size() > write_buffer_size) {
      file_->write(pending_);
      pending_.clear();
    }
    if (bytes.size() > write_buffer_size) {
      file_->write(bytes);
    } else {
      append(pending_, bytes);
    }
  });
}

// There is no fsync, which would cost more than a small bake. A killed process loses nothing that
// it has written; only a power cut can.
void StagedFile::close() {
  if (file_) {
    writing(path_, [&] {
      file_->write(std::exchange(pending_, {}));
      if (!temporary_.empty()) {
        file_->keep();
      }
    });
    file_.reset();
  }
}

void StagedFile::commit() {
  close();
  if (!temporary_.empty()) {
    writing(path_, [&] { replace_file(temporary_, destination_); });
    temporary_.clear();
  }
}

void write_file(const fs::path& path, ByteSpan bytes) {
  StagedFile file(path);
  file.write(bytes);
  file.commit();
}

} // namespace fieldbake
