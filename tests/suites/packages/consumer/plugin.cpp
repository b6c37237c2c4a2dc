// An editor's plug-in: a shared library that bakes pixels from memory.
#include <fieldbake/bake.h>

#include <fstream>

void bake_bar(const char* path) {
  const std::uint8_t pixels[] = {0, 0, 255, 255, 0, 0};
  fieldbake::Workspace workspace;
  const std::vector<std::uint8_t> asset =
      fieldbake::bake({.samples = pixels, .width = 6, .height = 1}, {}, {}, workspace);
  std::ofstream(path, std::ios::binary)
      .write(reinterpret_cast<const char*>(asset.data()), std::ssize(asset));
}
