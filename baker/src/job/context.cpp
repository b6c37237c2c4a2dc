#include "job/context.h"

#include "decode/decode.h"
#include "formats/container.h"
#include "job/files.h"

namespace fieldbake {

Image JobContext::read_image(const Path& path) {
  Image image;
  timed(Stage::decode, [&] {
    const Bytes file = read(path);
    image = naming_file(path, [&] { return decode_image(file); });
  });
  return image;
}

void JobContext::write(const Path& path, const Texture& texture) {
  const Container container = container_of(path);
  const std::vector<Path> files = page_paths(path, texture.pages);
  if (files.size() == 1) {
    write(path, [&](Sink& out) { write_texture(texture, container, out); });
    return;
  }
  for (int page = 0; page < texture.pages; ++page) {
    write(files[page], [&](Sink& out) { write_texture(page_of(texture, page), container, out); });
  }
}

} // namespace fieldbake
