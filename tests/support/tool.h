// Runs the command-line tool as a user would. Tests that use this are added with TOOL.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace fieldbake::test {

struct ToolSettings {
  std::filesystem::path folder; ///< Where it runs; by default, where the test does.
  std::map<std::string, std::string> environment; ///< Added to the test's own.
  std::optional<std::uint64_t> largest_file;      ///< In bytes. Past it, the disk is as if full.
};

struct ToolRun {
  int status = 0; ///< The exit status, or 128 plus the signal that ended it.
  std::string out;
  std::string err;
  std::int64_t peak_memory = 0; ///< Resident bytes.
};

/// The program named by FIELDBAKE_TOOL or, without that, the `fieldbake` beside this one.
std::filesystem::path tool_path();

/// The tool, running while the test goes on. It is killed if it outlives this object.
class ToolProcess {
public:
  explicit ToolProcess(const std::vector<std::string>& arguments,
                       const ToolSettings& settings = {});
  ToolProcess(const ToolProcess&) = delete;
  ToolProcess& operator=(const ToolProcess&) = delete;
  ~ToolProcess();

  /// Reads on until either stream has shown `text`. False if the tool ends or falls silent first.
  bool wait_for(const std::string& text);

  /// Ends it at once, with no chance to tidy up.
  void kill();

  ToolRun finish();

private:
  bool read_some(std::chrono::milliseconds patience);

  int process_ = 0;
  int pipes_[2] = {-1, -1};
  ToolRun run_;
};

ToolRun run_tool(const std::vector<std::string>& arguments, const ToolSettings& settings = {});

} // namespace fieldbake::test
