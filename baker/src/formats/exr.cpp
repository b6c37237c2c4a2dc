// OpenEXR scan lines with ZIP compression, through tinyexr.
#include "core/fail.h"
#include "core/grid.h"
#include "formats/writers.h"

#include <tinyexr.h>

#include <cstdlib>
#include <memory>

namespace fieldbake {
namespace {

struct ExrChannel {
  char name;
  const std::uint8_t* samples;
};

/// `channels` are in alphabetical order, as the format demands, and all of one `pixel_type`.
void write_exr_channels(const Texture& texture, std::initializer_list<ExrChannel> channels,
                        int pixel_type, Sink& out) {
  std::vector<EXRChannelInfo> names;
  std::vector<unsigned char*> planes;
  for (const ExrChannel& channel : channels) {
    names.emplace_back().name[0] = channel.name;
    planes.push_back(const_cast<unsigned char*>(channel.samples)); // tinyexr only reads them
  }
  std::vector<int> types(channels.size(), pixel_type);

  EXRHeader header;
  InitEXRHeader(&header);
  header.num_channels = static_cast<int>(channels.size());
  header.channels = names.data();
  header.pixel_types = types.data();
  header.requested_pixel_types = types.data();
  header.compression_type = TINYEXR_COMPRESSIONTYPE_ZIP;

  EXRImage image;
  InitEXRImage(&image);
  image.num_channels = header.num_channels;
  image.images = planes.data();
  image.width = texture.width;
  image.height = texture.height;

  unsigned char* memory = nullptr;
  const char* message = nullptr;
  const std::size_t size = SaveEXRImageToMemory(&image, &header, &memory, &message);
  const std::unique_ptr<unsigned char, void (*)(void*)> file(memory, std::free);
  const std::unique_ptr<const char, void (*)(const char*)> error(message, FreeEXRErrorMessage);
  if (size == 0) {
    fail(ErrorKind::output, "the EXR encoder failed ({}); write .ktx2 or .npy",
         error ? error.get() : "no reason given");
  }
  out.write({file.get(), size});
}

/// Integers become floats, which hold them exactly; few programs read EXR's integer channels.
template <class Texel, class Pick>
Buffer<float> float_plane(const Texture& texture, Pick pick) {
  const auto texels = texels_of<Texel>(texture);
  Buffer<float> plane(static_cast<std::size_t>(texels.width) * texels.height);
  std::transform(texels.data, texels.data + plane.size(), plane.data(),
                 [&](Texel texel) { return static_cast<float>(pick(texel)); });
  return plane;
}

} // namespace

void write_exr(const Texture& texture, Sink& out) {
  const auto raw = [](const Buffer<float>& plane) { return bytes_of(plane.span()).data(); };
  if (texture.format == TexelFormat::rg16_uint) {
    const auto x = float_plane<Point>(texture, [](Point p) { return signed_coordinate(p.x); });
    const auto y = float_plane<Point>(texture, [](Point p) { return signed_coordinate(p.y); });
    const auto zero = float_plane<Point>(texture, [](Point) { return 0; });
    write_exr_channels(texture, {{'B', raw(zero)}, {'G', raw(y)}, {'R', raw(x)}},
                       TINYEXR_PIXELTYPE_FLOAT, out);
  } else if (texture.format == TexelFormat::r16_uint) {
    const auto ids = float_plane<std::uint16_t>(texture, [](std::uint16_t id) { return id; });
    write_exr_channels(texture, {{'Y', raw(ids)}}, TINYEXR_PIXELTYPE_FLOAT, out);
  } else {
    const bool half = texture.format == TexelFormat::r16f;
    write_exr_channels(texture, {{'Y', texture.levels[0].data()}},
                       half ? TINYEXR_PIXELTYPE_HALF : TINYEXR_PIXELTYPE_FLOAT, out);
  }
}

} // namespace fieldbake
