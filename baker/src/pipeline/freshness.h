// Whether an asset is up to date. Contents decide; a file's size, times and serial number (its
// stamp) only spare the reading of files that cannot have changed.
#pragma once

#include "job/outcome.h"
#include "pipeline/journal.h"
#include "pipeline/plan.h"

#include <string>

namespace fieldbake::pipeline {

/// What the journal knows a target by.
std::uint64_t target_key(const Plan& plan, const Target& target);

std::uint64_t stamp_of(const FileStatus& status);

/// Why the target must be baked; empty if it need not be. Where only stamps have changed, the new
/// ones are appended to the journal.
std::string why_stale(const Plan& plan, const Target& target, Journal& journal);

/// The record of a bake that has just succeeded.
Record record_of(const Plan& plan, const Target& target, const Outcome& outcome);

} // namespace fieldbake::pipeline
