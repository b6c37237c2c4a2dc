// Which asset reads or writes which file, so that none writes over another's.
#pragma once

#include "pipeline/plan.h"

#include <map>
#include <mutex>
#include <unordered_map>
#include <vector>

namespace fieldbake::pipeline {

class Claims {
public:
  /// Throws a usage `Error` if two targets name one output, or if an output is, or would become,
  /// an input. `report` is the build's own output, and may be empty.
  Claims(const Plan& plan, const std::filesystem::path& report);

  /// For each file that a target comes to write, since a manifest does not name pages and tiles.
  /// Throws a usage `Error` if the file is not the target's to write. Any thread may call it.
  void claim(const Target& target, const std::string& path);

private:
  struct SearchedFolder {
    std::string identity;
    const Search* search = nullptr;
  };

  /// Null stands for the build itself, which reads the manifest and writes the report.
  using Owner = const Target*;

  std::string identity(const std::string& path);
  void add_output(Owner writer, const std::string& path);
  void check_not_searched(Owner writer, const std::string& path, const std::string& identity) const;
  std::string describe(Owner owner) const;
  [[noreturn]] void refuse(Owner writer, const std::string& path, std::string_view why) const;

  const Plan& plan_;
  std::vector<SearchedFolder> searched_;
  std::mutex mutex_;
  std::map<std::string, std::string> folder_identities_;

  // By a hash of the file's identity, which takes less memory than its path.
  std::unordered_map<std::uint64_t, Owner> readers_;
  std::unordered_map<std::uint64_t, Owner> writers_;
};

} // namespace fieldbake::pipeline
