// What earlier builds baked. Records are only ever appended, each with a checksum, so a build that
// is killed keeps its progress and damage costs no more than a rebake.
#pragma once

#include "job/hash.h"
#include "platform/file.h"

#include <filesystem>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace fieldbake::pipeline {

struct RecordedFile {
  std::string path;        ///< Relative to the manifest, so that a project can be moved.
  std::uint64_t stamp = 0; ///< While it is the same, so are the contents. 0 promises nothing.
  Hash contents;
};

struct Record {
  std::uint64_t target = 0;   ///< A hash of its name.
  std::uint64_t version = 0;  ///< A hash of the tool's.
  std::uint64_t settings = 0; ///< A hash of the command and its flags.
  std::vector<RecordedFile> inputs;
  std::vector<RecordedFile> outputs;
};

/// Where the builds of a manifest keep their journal.
std::filesystem::path journal_path(const std::filesystem::path& manifest);

class Journal {
public:
  /// Reads as much of the file as is whole. A missing or unreadable one is empty.
  explicit Journal(std::filesystem::path path);

  /// The latest record of a target, as of when the file was read.
  std::optional<Record> find(std::uint64_t target) const;

  /// When the last of those records was written, by the file system's clock.
  std::int64_t written() const { return written_; }

  /// Lets `append` take effect. If the file is damaged or mostly dead, it is first written afresh
  /// with only the records of `targets`.
  void open_for_writing(std::span<const std::uint64_t> targets);

  /// Any thread may call it.
  void append(const Record& record);

  /// Whether a record could not be written.
  bool lost_records() const { return lost_records_; }

private:
  struct Slot {
    std::uint64_t target = 0;
    std::size_t offset = 0;
  };

  void index_records();
  ByteSpan frame_of(std::uint64_t target) const;

  std::filesystem::path path_;
  Bytes bytes_;
  std::vector<Slot> index_; ///< Sorted by target, then by offset.
  std::int64_t written_ = 0;
  bool whole_ = false;
  std::mutex mutex_;
  std::optional<File> file_;
  bool lost_records_ = false;
};

} // namespace fieldbake::pipeline
