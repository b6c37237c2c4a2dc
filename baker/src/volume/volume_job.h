// What `sdf`, `distance` and `cpt` do when their input is a volume.
#pragma once

#include "job/context.h"

#include <fieldbake/bake.h>

#include <span>

namespace fieldbake {

/// Whether an input is a .npy array.
bool is_array(const std::filesystem::path& input);

/// Whether it is that or a folder of slices.
bool is_volume(const std::filesystem::path& input);

struct VolumeJob {
  std::filesystem::path input;
  std::vector<std::filesystem::path> outputs;
  FieldSettings settings;
  EncodeSettings encoding;
};

/// Throws a usage `Error` for settings and outputs that do not apply to a volume.
void check_volume_job(const VolumeJob& job);

void run_volume_job(const VolumeJob& job, JobContext& context);

} // namespace fieldbake
