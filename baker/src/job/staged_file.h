// Writing that never leaves half a file, with errors that name the file, the cause and the remedy.
#pragma once

#include "core/bytes.h"
#include "platform/file.h"

#include <filesystem>
#include <optional>
#include <string>

namespace fieldbake {

/// Creates the folder that `path` is to be written in, and those above it.
void create_folder_for(const std::filesystem::path& path);

/// Throws the error that writing would, if that is plain without trying.
void check_destination(const std::filesystem::path& path);

/// A file written beside its destination, which `commit` replaces in one step. Without `commit`
/// it leaves no trace. A pipe or a device has nothing to replace, and is written directly.
class StagedFile final : public Sink {
public:
  explicit StagedFile(std::filesystem::path path);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile() override;

  void write(ByteSpan bytes) override;

  /// Ends the writing, so that only the renaming is left to fail.
  void close();

  void commit();

private:
  std::filesystem::path path_;
  std::string destination_; ///< `path_`, or what it links to.
  std::string temporary_;   ///< Empty when writing directly, and once committed.
  std::optional<File> file_;
  Bytes pending_;
};

void write_file(const std::filesystem::path& path, ByteSpan bytes);

} // namespace fieldbake
