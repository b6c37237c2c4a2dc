// `fieldbake build`: bakes those of a manifest's assets that are not up to date.
#pragma once

#include "job/invocation.h"
#include "job/report.h"

#include <filesystem>
#include <span>

namespace fieldbake::pipeline {

struct BuildSettings {
  std::filesystem::path manifest = "bake.toml";
  bool force = false;
  bool dry_run = false;
  int memory_mib = 0; ///< For the assets in hand together; 0 for half the machine's.
  RunSettings run;
};

/// An asset that fails is reported and counted, and the others go on. Throws `Error`, before
/// anything is baked, if the manifest is wrong.
BuildTotals build(const BuildSettings& settings, std::span<const Command> commands);

/// Builds, and builds again whenever the manifest, an input or an output changes.
[[noreturn]] void watch(BuildSettings settings, std::span<const Command> commands);

} // namespace fieldbake::pipeline
