// Values to encode, and ways to look at the texels and files that they become.
#pragma once

#include "core/grid.h"
#include "formats/container.h"
#include "image/image.h"

#include <cstring>
#include <vector>

namespace fieldbake::test {

/// The signed distance from each texel's centre to a circle.
Grid<float> disc_distances(int width, int height, Vec2 centre, float radius);

Grid<float> random_values(int width, int height, float lowest, float highest, std::uint64_t seed);
Grid<Rgba> random_colors(int width, int height, std::uint64_t seed);

Bytes file_of(const Texture& texture, Container container);

template <class T>
std::vector<T> values_in(ByteSpan bytes) {
  std::vector<T> values(bytes.size() / sizeof(T));
  std::memcpy(values.data(), bytes.data(), values.size() * sizeof(T));
  return values;
}

} // namespace fieldbake::test
