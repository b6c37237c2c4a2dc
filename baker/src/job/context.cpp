#include "job/context.h"

#include "core/fail.h"
#include "decode/decode.h"
#include "formats/container.h"
#include "platform/paths.h"

namespace fieldbake {

Image JobContext::read_image(const Path& path) {
  Image image;
  timed(Stage::decode, [&] {
    const Bytes file = read(path);
    try {
      image = decode_image(file);
    } catch (const Error& error) {
      fail(error.kind(), "{}: {}", shown(path), error.what());
    }
  });
  return image;
}

void JobContext::write(const Path& path, const Texture& texture) {
  const Container container = container_of(path);
  write(path, [&](Sink& out) { write_texture(texture, container, out); });
}

} // namespace fieldbake
