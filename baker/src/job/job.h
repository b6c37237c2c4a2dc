// One run of a command, whether a command line or a manifest asked for it.
#pragma once

#include "job/options.h"

#include <cstdint>
#include <memory>
#include <string_view>

namespace fieldbake {

class JobContext;

class Job {
public:
  virtual ~Job() = default;

  /// Binds the command's flags to this job's settings.
  virtual void describe(Options& options) = 0;

  /// Refuses flags that cannot apply or contradict each other, without reading any file.
  virtual void check(const Options& options) const = 0;

  virtual void run(JobContext& context) = 0;

  /// Roughly the most bytes that `run` holds at once, given the pixels of all its input pictures.
  /// A build uses it to keep within its memory budget.
  virtual std::int64_t peak_memory(std::int64_t input_pixels) const { return 32 * input_pixels; }
};

/// A bake also takes --threads, --quiet, --report and --depfile, and may stand in a manifest.
enum class CommandKind : std::uint8_t { bake, tool };

struct Command {
  std::string_view name;
  std::string_view summary; ///< One line.
  std::string_view example; ///< Whole command lines, one to a line.
  CommandKind kind = CommandKind::bake;
  std::unique_ptr<Job> (*make_job)() = nullptr;
};

template <class ConcreteJob>
std::unique_ptr<Job> make_job() {
  return std::make_unique<ConcreteJob>();
}

} // namespace fieldbake
