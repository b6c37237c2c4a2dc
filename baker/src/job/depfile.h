#pragma once

#include "job/options.h"
#include "job/outcome.h"

#include <fieldbake/observer.h>

#include <span>
#include <string>

namespace fieldbake {

/// A rule for Make, Ninja and CMake, saying that the job's first output depends on `inputs`.
/// Throws for a name that no depfile can hold, and warns of one that only some readers accept.
std::string depfile_text(const Options& options, std::span<const UsedFile> inputs,
                         const Observer& observer);

} // namespace fieldbake
