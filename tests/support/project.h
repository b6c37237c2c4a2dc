#pragma once

#include "support/files.h"
#include "support/tool.h"

#include <string>
#include <vector>

namespace fieldbake::test {

/// A temporary folder to run the tool in. Names are relative to it.
class Project {
public:
  const std::filesystem::path& path() const { return folder_.path(); }
  std::filesystem::path operator/(const std::string& name) const { return folder_ / name; }

  /// Creates the folders that it needs.
  void write(const std::string& name, std::string_view contents) const;
  std::string read(const std::string& name) const;
  bool has(const std::string& name) const { return std::filesystem::exists(folder_ / name); }

  /// Writes a grey PGM of a disc. Pictures of one `side` are files of one size.
  void draw(const std::string& name, int radius = 4, int side = 16) const;

  /// Every file below a folder, sorted.
  std::vector<std::string> files(const std::string& folder = ".") const;

  ToolRun run(const std::vector<std::string>& arguments) const {
    return run_tool(arguments, {.folder = path()});
  }

private:
  TemporaryFolder folder_;
};

} // namespace fieldbake::test
