#include "support/sample.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <string>

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#include <stb_image_write.h>

namespace sample {

void require(bool condition, const char* otherwise) {
  if (!condition) {
    std::fprintf(stderr, "%s\n", otherwise);
    std::exit(1);
  }
}

AssetFile::AssetFile(const char* path) {
  std::ifstream file(path, std::ios::binary);
  require(file.is_open(), (std::string("cannot read ") + path).c_str());
  bytes.assign(std::istreambuf_iterator<char>(file), {});
  asset = or_exit(fieldbake::Asset::open(bytes.data(), bytes.size()));
}

Color mix(Color from, Color to, float part) {
  part = std::clamp(part, 0.0F, 1.0F);
  return {std::lerp(from.red, to.red, part), std::lerp(from.green, to.green, part),
          std::lerp(from.blue, to.blue, part)};
}

Color level_color(float distance) {
  const Color air = mix({0.16F, 0.20F, 0.29F}, {0.07F, 0.09F, 0.14F}, distance / 60);
  const Color rock = mix({0.80F, 0.66F, 0.47F}, {0.52F, 0.39F, 0.28F}, -distance / 30);
  const float line = 1 - std::abs(std::remainder(distance, 12.0F));
  return mix(mix(air, rock, 0.5F - distance), {1, 1, 1}, 0.1F * line);
}

void save_png(const char* path, int width, int height, const std::vector<std::uint8_t>& rgba) {
  require(stbi_write_png(path, width, height, 4, rgba.data(), width * 4) != 0,
          (std::string("cannot write ") + path).c_str());
}

void save_png(const char* path, int width, int height,
              const std::function<Color(fieldbake::Vec2)>& color_at) {
  std::vector<std::uint8_t> rgba;
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const Color color = color_at({static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F});
      for (const float channel : {color.red, color.green, color.blue, 1.0F}) {
        rgba.push_back(static_cast<std::uint8_t>(std::lround(channel * 255)));
      }
    }
  }
  save_png(path, width, height, rgba);
}

} // namespace sample
