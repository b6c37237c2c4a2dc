// The images that `fieldbake decal` is to bake, and their names.
#pragma once

#include "job/context.h"

#include <string>

namespace fieldbake::decal {

struct SpriteSource {
  std::string name; ///< The file's, without its extension.
  std::filesystem::path path;
};

/// A folder stands for the images directly in it. Throws an input `Error` if it has none, or if two
/// images would share a name.
std::vector<SpriteSource> find_sources(std::span<const std::filesystem::path> inputs,
                                       JobContext& context);

} // namespace fieldbake::decal
