// Runs a job against the real file system.
#pragma once

#include "job/job.h"
#include "job/outcome.h"

#include <fieldbake/observer.h>

#include <filesystem>
#include <functional>

namespace fieldbake {

class Console;
class DevicePool;

enum class Hashing : std::uint8_t { off, on };

/// What a job's surroundings lend it.
struct JobHost {
  Console& console;
  DevicePool& devices;
  std::function<void(float fraction_done)> on_progress = [](float) {};

  /// Called before each output is written, one call at a time. It may throw to refuse the output.
  std::function<void(const std::filesystem::path&)> on_output = [](const std::filesystem::path&) {};

  std::filesystem::path depfile; ///< If not empty, written along with the outputs.
  Hashing hashing = Hashing::off;
};

/// Runs a job whose options are set and checked. Its outputs replace their destinations only if
/// all of it succeeds. Warnings go to the console as they arise; an error is only returned.
Outcome run_job(Job& job, const Options& options, const JobHost& host);

/// Stands for the contents of a folder that holds these files.
Hash hash_of_names(std::span<const std::filesystem::path> files);

} // namespace fieldbake
