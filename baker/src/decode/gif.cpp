// The first frame of a GIF. stb_image decodes it, once the frame is known to be all there.
#include "core/fail.h"
#include "decode/readers.h"
#include "decode/stb.h"

namespace fieldbake::decode {
namespace {

std::int64_t count_gif_pixels(ByteSpan file) {
  Cursor in(file, "GIF");
  in.skip(6);
  const std::int64_t width = in.le16();
  const std::int64_t height = in.le16();
  check_dimensions(ErrorKind::input, width, height);
  return width * height;
}

void skip_gif_palette(Cursor& in, std::uint8_t flags) {
  if (flags & 0x80) {
    in.skip(3 * (2 << (flags & 7)));
  }
}

void skip_gif_blocks(Cursor& in) {
  while (const std::uint8_t size = in.byte()) {
    in.skip(size);
  }
}

bool is_gif(ByteSpan file) {
  return text_of(file).starts_with("GIF87a") || text_of(file).starts_with("GIF89a");
}

Image read_gif(ByteSpan file) {
  constexpr std::uint8_t extension = 0x21;
  constexpr std::uint8_t frame = 0x2C;
  constexpr std::size_t background_index_offset = 11;

  count_gif_pixels(file); // For its check of the limits.
  Cursor in(file, "GIF");
  skip_gif_palette(in, in.take(13)[10]);

  for (std::uint8_t block = in.byte(); block != frame; block = in.byte()) {
    if (block != extension) {
      in.damaged("it has no pixels");
    }
    in.skip(1);
    skip_gif_blocks(in);
  }
  skip_gif_palette(in, in.take(9)[8]);
  if (in.byte() > 11) {
    in.damaged("its codes are too long");
  }
  skip_gif_blocks(in);

  // Around a frame smaller than the picture, browsers show nothing. So does stb_image, but only if
  // the background is entry 0.
  Bytes first_frame(file.data(), in.rest().data());
  first_frame[background_index_offset] = 0;
  return decode_with_stb({first_frame, "GIF"});
}

} // namespace

const Reader gif_reader{is_gif, count_gif_pixels, read_gif};

} // namespace fieldbake::decode
