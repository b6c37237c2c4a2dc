#pragma once

#include "job/context.h"
#include "volume/voxels.h"

#include <fieldbake/bake.h>

namespace fieldbake {

/// Ends an error that may come from taking a folder for a batch of images.
inline constexpr std::string_view folder_advice =
    " (a folder is one volume; `fieldbake build` with a wildcard bakes each image by itself)";

/// Non-zero where a folder's images are inside. They are the slices in the order of their names,
/// with numbers compared by value.
Voxels<std::uint8_t> read_slices(JobContext& context, const std::filesystem::path& folder,
                                 const MaskSettings& settings);

} // namespace fieldbake
