#pragma once

#include "job/job.h"

#include <vector>

namespace fieldbake::cli {

/// In the order that help lists them.
std::vector<Command> all_commands();

} // namespace fieldbake::cli
