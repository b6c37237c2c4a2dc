#include "support/textures.h"

#include "core/random.h"

#include <fieldbake/runtime/vec2.h>

namespace fieldbake::test {

Grid<float> disc_distances(int width, int height, Vec2 centre, float radius) {
  Grid<float> distances(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const Vec2 texel{static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F};
      distances(x, y) = length(texel - centre) - radius;
    }
  }
  return distances;
}

Grid<float> random_values(int width, int height, float lowest, float highest, std::uint64_t seed) {
  Random random(seed);
  Grid<float> values(width, height);
  for (float& value : values.values()) {
    value = lowest + (highest - lowest) * random.unit();
  }
  return values;
}

Grid<Rgba> random_colors(int width, int height, std::uint64_t seed) {
  Random random(seed);
  Grid<Rgba> colors(width, height);
  for (Rgba& color : colors.values()) {
    color = std::bit_cast<Rgba>(static_cast<std::uint32_t>(random.bits()));
  }
  return colors;
}

Bytes file_of(const Texture& texture, Container container) {
  MemorySink file;
  write_texture(texture, container, file);
  return std::move(file.bytes);
}

} // namespace fieldbake::test
