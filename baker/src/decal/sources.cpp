#include "decal/sources.h"

#include "core/fail.h"
#include "decode/decode.h"
#include "platform/paths.h"
#include "text/text.h"

#include <map>

namespace fieldbake::decal {
namespace {

bool has_extension(const std::filesystem::path& path,
                   std::initializer_list<std::string_view> extensions) {
  std::string extension = to_utf8(path.extension());
  for (char& c : extension) {
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return std::find(extensions.begin(), extensions.end(), extension) != extensions.end();
}

bool is_sprite_file(const std::filesystem::path& path, JobContext& context) {
  // Reading what a bake may have written here would make it depend on itself.
  if (to_utf8(path.filename()).starts_with('.') ||
      has_extension(path, {".ktx2", ".dds", ".json", ".d"})) {
    return false;
  }
  // What is named as an image must be one: a damaged sprite is an error, not a gap in the atlas.
  if (has_extension(path, {".png", ".jpg", ".jpeg", ".tga", ".bmp", ".psd", ".gif", ".pbm", ".pgm",
                           ".ppm", ".pnm"})) {
    return true;
  }
  const Content content = identify(context.read(path));
  if (content == Content::foreign_image) {
    context.observer().on_warning(fmt::format(
        "{}: left out, because its format cannot be read; save it as PNG", shown(path)));
  }
  return content == Content::image;
}

} // namespace

bool is_folder(const std::filesystem::path& path) {
  std::error_code missing;
  return std::filesystem::is_directory(path, missing);
}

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
    const std::size_t before = paths.size();
    for (const std::filesystem::path& path : context.list(input)) {
      if (is_sprite_file(path, context)) {
        add(path);
      }
    }
    if (paths.size() == before) {
      fail(ErrorKind::input,
           "{}: there are no images directly in this folder; name the folders "
           "that hold them",
           shown(input));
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
