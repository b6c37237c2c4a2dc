// Digs a tunnel through a level, blasts craters in it, and keeps a texture up to date.
#include "support/sample.h"

#include <fieldbake/runtime/dynamic_field.h>
#include <fieldbake/runtime/shapes.h>

#include <algorithm>

using namespace fieldbake;

int main(int argc, char** argv) {
  sample::require(argc == 3, "usage: sample_digging LEVEL.ktx2 OUT.png");
  const sample::AssetFile file(argv[1]);

  DynamicField level = sample::or_exit(DynamicField::open(file.asset, {.reach = 32}));
  const Field field = level.field(); // It sees every later edit.

  // This array stands for a GPU's texture.
  std::vector<float> texture(level.distances(), level.distances() + level.width() * level.height());
  const auto upload = [&](const ChangedRects& changes) {
    for (const TexelRect& rect : changes) {
      for (int y = rect.y; y < rect.y + rect.height; ++y) {
        const int start = y * level.width() + rect.x;
        std::copy_n(level.distances() + start, rect.width, &texture[start]);
      }
    }
  };

  const Vec2 west = field.from_uv({-0.1F, 0.75F});
  const Vec2 east = field.from_uv({0.6F, 0.3F});
  sample::require(cast_circle(field, west, east, 3).has_value(), "nothing is in the way");
  upload(level.remove(Capsule{west, east, 5}));
  sample::require(!cast_circle(field, west, east, 3), "the tunnel is blocked");

  for (int shot = 0; shot < 9; ++shot) {
    const auto angle = static_cast<float>(shot) * 0.7F;
    const Vec2 target = east + Vec2{std::cos(angle), std::sin(angle)} * 200;
    if (const auto hit = cast_ray(field, east, target)) {
      upload(level.remove(Circle{hit->position, 7}));
    }
  }
  upload(level.add(subtract(Circle{east, 9}, Circle{east, 5})));

  sample::require(std::equal(texture.begin(), texture.end(), level.distances()),
                  "an upload was missed");
  sample::save_png(argv[2], 2 * level.width(), 2 * level.height(), [&](Vec2 pixel) {
    return sample::level_color(2 * field.distance(pixel * 0.5F));
  });
}
