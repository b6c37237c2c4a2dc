// A project's list of assets, as docs/building.md describes it.
#pragma once

#include "job/job.h"

#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace fieldbake::pipeline {

/// A key, with its values as a command line would spell them. Paths have forward slashes.
struct Setting {
  std::string key;
  std::vector<std::string> values;
  Role role = Role::setting;
  int line = 0;
  bool is_default = false; ///< The entry has it from [defaults].
};

struct Entry {
  const Command* command = nullptr;
  int line = 0;
  std::vector<Setting> settings; ///< With the defaults filled in, sorted by key.

  const Setting* find(std::string_view key) const;

  /// `output` or, without that, the first key that names a file to write. Null if none does.
  const Setting* main_output() const;
};

struct Manifest {
  std::filesystem::path path;
  std::string folder; ///< That of `path`: empty, or ending in a slash.
  std::vector<Entry> entries;

  /// From a path as the manifest gives it to one that can be opened, and back.
  std::string resolve(std::string_view relative) const;
  std::string_view relative(std::string_view resolved) const;

  /// "bake.toml:12", to begin a message with.
  std::string place(int line) const;
};

/// Checks the syntax and the keys; the values are for the commands to judge. Whatever is wrong
/// within the file is a usage `Error`. `commands` must outlive the result.
Manifest read_manifest(const std::filesystem::path& path, std::span<const Command> commands);

} // namespace fieldbake::pipeline
