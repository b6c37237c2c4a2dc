#include "job/folders.h"

#include "core/fail.h"
#include "decode/decode.h"
#include "platform/paths.h"

#include <algorithm>

namespace fieldbake {
namespace {

bool has_extension(const std::filesystem::path& path,
                   std::initializer_list<std::string_view> extensions) {
  return std::find(extensions.begin(), extensions.end(), extension_of(path)) != extensions.end();
}

bool is_image_file(const std::filesystem::path& path, JobContext& context) {
  // Reading what a bake may have written here would make it depend on itself.
  if (to_utf8(path.filename()).starts_with('.') ||
      has_extension(path, {".ktx2", ".dds", ".json", ".d"})) {
    return false;
  }
  // What is named as an image must be one: damage is an error, not a sprite or a slice less.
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

std::vector<std::filesystem::path> list_images(const std::filesystem::path& folder,
                                               JobContext& context) {
  std::vector<std::filesystem::path> files = context.list(folder);
  std::erase_if(files, [&](const auto& file) { return !is_image_file(file, context); });
  if (files.empty()) {
    fail(ErrorKind::input,
         "{}: there are no images directly in this folder; name one that holds them",
         shown(folder));
  }
  return files;
}

} // namespace fieldbake
