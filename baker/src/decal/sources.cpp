#include "decal/sources.h"

#include "core/fail.h"
#include "job/folders.h"
#include "platform/paths.h"
#include "text/text.h"

#include <map>

namespace fieldbake::decal {

std::vector<SpriteSource> find_sources(std::span<const std::filesystem::path> inputs,
                                       JobContext& context) {
  std::map<std::string, std::filesystem::path> paths;
  const auto add = [&](const std::filesystem::path& path) {
    const auto [entry, is_new] = paths.emplace(repair_utf8(to_utf8(path.stem())), path);
    if (!is_new) {
      fail(ErrorKind::input,
           "{}: its sprite would have the same name as that of {}; rename one "
           "of them, or leave it out",
           shown(path), shown(entry->second));
    }
  };
  for (const std::filesystem::path& input : inputs) {
    if (!is_folder(input)) {
      add(input);
      continue;
    }
    for (const std::filesystem::path& path : list_images(input, context)) {
      add(path);
    }
  }

  std::vector<SpriteSource> sources;
  sources.reserve(paths.size());
  for (const auto& [name, path] : paths) {
    sources.push_back({name, path});
  }
  return sources;
}

} // namespace fieldbake::decal
