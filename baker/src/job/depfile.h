#pragma once

#include "job/options.h"
#include "job/outcome.h"

#include <fieldbake/observer.h>

#include <span>
#include <string>

namespace fieldbake {

/// A rule for Make, Ninja and CMake, saying what depends on `inputs`: the first -o if that is among
/// the `outputs` that were written, else the first of those by name.
/// Throws for a name that no depfile can hold, and warns of one that only some readers accept.
std::string depfile_text(const Options& options, std::span<const UsedFile> inputs,
                         std::span<const std::string> outputs, const Observer& observer);

} // namespace fieldbake
