// What a game's engine would do for these samples: read files, and show a picture.
#pragma once

#include <fieldbake/runtime/asset.h>
#include <fieldbake/runtime/vec2.h>

#include <functional>
#include <vector>

namespace sample {

/// Ends the program with a message unless `condition` holds. The samples run as tests this way.
void require(bool condition, const char* otherwise);

template <class T>
T or_exit(fieldbake::Result<T> result) {
  require(static_cast<bool>(result), describe(result.error()));
  return std::move(*result);
}

/// An asset, and the bytes that it looks at.
struct AssetFile {
  explicit AssetFile(const char* path);
  AssetFile(const AssetFile&) = delete;

  std::vector<std::uint8_t> bytes;
  fieldbake::Asset asset;
};

/// sRGB, from 0 to 1.
struct Color {
  float red = 0;
  float green = 0;
  float blue = 0;
};

/// `part` is clamped to the range 0 to 1.
Color mix(Color from, Color to, float part);

/// Walls, and open space with contour lines. `distance` is in the picture's pixels.
Color level_color(float distance);

void save_png(const char* path, int width, int height, const std::vector<std::uint8_t>& rgba);

/// Saves the colour at each pixel's centre.
void save_png(const char* path, int width, int height,
              const std::function<Color(fieldbake::Vec2)>& color_at);

} // namespace sample
