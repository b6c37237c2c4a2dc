#include "encode/volume.h"

#include "encode/encode.h"
#include "encode/levels.h"

#include <array>

namespace fieldbake {

Texture encode_volume(std::span<const float> distances, int width, int height, int depth,
                      const AssetInfo& info, TexelFormat format) {
  assert(std::ssize(distances) == std::int64_t{width} * height * depth);
  assert(format != TexelFormat::bc4);
  // Slices below one another are the same bytes as a volume.
  Texture texture =
      encode_distances({distances.data(), width, height * depth}, info, format, Mips::none);
  texture.height = height;
  texture.depth = depth;
  return texture;
}

Texture encode_volume(std::span<const Point3> points, int width, int height, int depth,
                      const AssetInfo& info) {
  assert(std::ssize(points) == std::int64_t{width} * height * depth);
  Texture texture{TexelFormat::rgba16_uint, width, height, depth};
  texture.info = info;
  texture.info.scale = 1;
  texture.info.bias = 0;
  using Texel = std::array<std::uint16_t, 4>;
  const View<const Point3> rows{points.data(), width, height * depth};
  add_level<Texel>(texture, rows.width, rows.height, [&](int y, Texel* row) {
    std::transform(rows.row(y), rows.row(y) + width, row,
                   [](Point3 point) { return Texel{point.x, point.y, point.z, 0}; });
  });
  return texture;
}

} // namespace fieldbake
