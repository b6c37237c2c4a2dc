#include "art.h"

#include "formats/container.h"
#include "support/catch.h"

#include <cmath>

namespace fieldbake::test {

Rgba random_color(Random& random) {
  const auto sample = [&] { return static_cast<std::uint8_t>(random.bits()); };
  return {sample(), sample(), sample(), 255};
}

Grid<Rgba> matted_disc(int side, float radius, Rgba color, Random& random) {
  Grid<Rgba> art(side, side);
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      const double from_centre = std::hypot(x + 0.5 - side / 2.0, y + 0.5 - side / 2.0);
      const double coverage = std::clamp(radius + 0.5 - from_centre, 0.0, 1.0);
      const auto part = [&](int whole) {
        return static_cast<std::uint8_t>(std::lround(whole * coverage));
      };
      art(x, y) = part(255) > 0 ? Rgba{part(color.red), part(color.green), part(color.blue), 0}
                                : random_color(random);
      art(x, y).alpha = part(255);
    }
  }
  return art;
}

ImageView image_of(const Grid<Rgba>& art) {
  return {bytes_of(art.values()).data(), art.width(), art.height(), Channels::rgba};
}

decal::Decal decal_of(const Grid<Rgba>& art, const FieldSettings& settings) {
  Workspace workspace;
  return decal::bake_decal(image_of(art), settings, workspace, {});
}

Bytes ktx2_of(const Texture& texture) {
  MemorySink file;
  write_texture(texture, Container::ktx2, file);
  return file.bytes;
}

Asset open_asset(const Bytes& file) {
  const Result<Asset> asset = Asset::open(file.data(), file.size());
  REQUIRE(asset.error() == LoadError::none);
  return *asset;
}

View<const Rgba> texels_of(const Asset& asset, int page, int level) {
  const Level found = asset.level(level);
  return {reinterpret_cast<const Rgba*>(found.texels.data) + page * found.width * found.height,
          found.width, found.height};
}

bool is_all(View<const Rgba> texels, Rgba color) {
  for (int y = 0; y < texels.height; ++y) {
    for (int x = 0; x < texels.width; ++x) {
      if (opaque(texels(x, y)) != color) {
        return false;
      }
    }
  }
  return true;
}

bool same_texels(View<const Rgba> a, View<const Rgba> b) {
  bool same = a.width == b.width && a.height == b.height;
  for (int y = 0; same && y < a.height; ++y) {
    same = std::equal(a.row(y), a.row(y) + a.width, b.row(y));
  }
  return same;
}

} // namespace fieldbake::test
