#pragma once

#include "job/console.h"
#include "job/job.h"

#include <filesystem>
#include <memory>

namespace fieldbake {

/// The flags that are about a run of the tool, and not about what it bakes.
struct RunSettings {
  int threads = 0;
  bool quiet = false;
  std::filesystem::path report;

  void describe(Options& options);
  Verbosity verbosity() const { return quiet ? Verbosity::errors_only : Verbosity::normal; }
};

/// A command with every flag that it takes on a command line. Set its options, then run it.
class Invocation {
public:
  explicit Invocation(const Command& command);
  Invocation(const Invocation&) = delete;
  Invocation& operator=(const Invocation&) = delete;

  Options& options() { return options_; }
  const Options& options() const { return options_; }

  /// Throws `Error` if the options are wrong or the job fails.
  void run();

private:
  const Command& command_;
  std::unique_ptr<Job> job_;
  RunSettings settings_;
  std::filesystem::path depfile_;
  Options options_;
};

} // namespace fieldbake
