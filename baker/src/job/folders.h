// Folders as inputs.
#pragma once

#include "job/context.h"

namespace fieldbake {

/// False too if the path cannot be examined: reading it will say why.
bool is_folder(const std::filesystem::path& path);

/// The images directly in a folder, sorted by name. Hidden files and files of other kinds are
/// passed over. Throws an input `Error` if none is left.
std::vector<std::filesystem::path> list_images(const std::filesystem::path& folder,
                                               JobContext& context);

} // namespace fieldbake
