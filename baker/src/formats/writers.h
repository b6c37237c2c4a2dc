// One writer for each container. `write_texture` has checked that the container holds the texture.
#pragma once

#include "formats/texture.h"

#include <fieldbake/view.h>

#include <cstdint>

namespace fieldbake {

void write_ktx2(const Texture& texture, Sink& out);
void write_png(const Texture& texture, Sink& out);
void write_dds(const Texture& texture, Sink& out);
void write_exr(const Texture& texture, Sink& out);
void write_npy(const Texture& texture, Sink& out);

/// Ids and closest points: numbers that are not scaled, and that mean nothing when blended.
inline bool is_integer(TexelFormat format) {
  using enum TexelFormat;
  return format == r16_uint || format == rg16_uint || format == rgba16_uint;
}

/// The largest level as values of type `T`, with pages or slices below one another.
template <class T>
View<const T> texels_of(const Texture& texture) {
  assert(sizeof(T) == static_cast<std::size_t>(block_bytes(texture.format)));
  return {reinterpret_cast<const T*>(texture.levels[0].data()), texture.width,
          texture.height * texture.depth * texture.pages};
}

/// A closest point's coordinate in a container with signed numbers, where "none" is -1.
inline std::int32_t signed_coordinate(std::uint16_t coordinate) {
  return coordinate == no_point.x ? -1 : coordinate;
}

} // namespace fieldbake
