// The JSON of --report, which docs/build.md describes.
#pragma once

#include "job/outcome.h"

#include <string>
#include <string_view>

namespace fieldbake {

/// The whole report of one command.
std::string job_report(std::string_view command, const Outcome& outcome);

} // namespace fieldbake
