// What one run of a job did: the stuff of reports, depfiles and up-to-date checks.
#pragma once

#include "job/hash.h"
#include "platform/file.h"

#include <fieldbake/error.h>

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fieldbake {

struct UsedFile {
  std::string path; ///< UTF-8, as the job spelled it.
  FileStatus status;
  Hash contents; ///< Only if the run asked for hashes. A folder's is that of its files' names.
};

struct Outcome {
  std::optional<Error> error;
  std::vector<std::string> warnings;

  std::vector<UsedFile> inputs;  ///< The files read and the folders listed, sorted by path.
  std::vector<UsedFile> outputs; ///< Sorted by path. Empty after an error.

  std::array<double, 3> stage_seconds{}; ///< By `Stage`.
  double seconds = 0;
  int threads = 1;
  std::string_view algorithm = "auto";
  std::string device; ///< Empty for the CPU.
};

} // namespace fieldbake
