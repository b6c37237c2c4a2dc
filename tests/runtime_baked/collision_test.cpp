// Collision queries on ragged masks, against the mask itself.
#include "decode/decode.h"
#include "image/mask.h"
#include "support/catch.h"
#include "support/files.h"
#include "support/scenes.h"

#include <fieldbake/bake.h>
#include <fieldbake/runtime/field.h>

namespace fieldbake::test {
namespace {

/// How far the nearest centre of an inside texel is, if it is within `range`.
float to_nearest_seed(const Mask& mask, Vec2 at, int range) {
  float nearest = std::numeric_limits<float>::infinity();
  const int column = static_cast<int>(at.x);
  const int row = static_cast<int>(at.y);
  for (int y = std::max(row - range, 0); y <= std::min(row + range, mask.height() - 1); ++y) {
    for (int x = std::max(column - range, 0); x <= std::min(column + range, mask.width() - 1);
         ++x) {
      nearest =
          mask(x, y) != 0 ? std::min(nearest, length(Vec2{x + 0.5F, y + 0.5F} - at)) : nearest;
    }
  }
  return nearest;
}

struct Tally {
  int hits = 0;
  int tunnels = 0;    ///< Rays that came within a tenth of a texel of a seed's centre, and went on.
  int false_hits = 0; ///< Rays that stopped more than a texel from any.
  int lost_points = 0; ///< Closest points that are missing, or more than a texel too far.
  int buried = 0;      ///< Circles whose centres push-out left inside.
};

void try_queries(const Mask& mask, int count, Tally& tally) {
  Workspace workspace(1);
  const auto bytes = bake({mask.row(0), mask.width(), mask.height()}, {}, {}, workspace);
  const Field field = *Field::open(*Asset::open(bytes.data(), bytes.size()));
  Random random(1);
  for (int i = 0; i < count; ++i) {
    const Vec2 from = field.from_uv({random.unit(), random.unit()});
    const float distance = field.distance(from);
    if (std::abs(distance) < 64) {
      const auto point = field.closest_point(from);
      tally.lost_points += point && length(*point - from) < std::abs(distance) + 1 ? 0 : 1;
    }
    if (const auto contact = push_out(field, from, 2); contact && std::isfinite(distance)) {
      tally.buried += field.distance(contact->position) < 0 ? 1 : 0;
    }
    const Vec2 towards = field.from_uv({random.unit(), random.unit()}) - from;
    const Vec2 way = towards * std::min(40 / length(towards), 1.0F);
    if (distance > 0.2F && distance < 40) {
      const auto hit = cast_ray(field, from, from + way);
      tally.hits += hit ? 1 : 0;
      tally.false_hits += hit && to_nearest_seed(mask, hit->position, 1) > 1 ? 1 : 0;
      const Vec2 travelled = hit ? hit->position - from : way;
      for (int step = 0; step < 200; ++step) {
        tally.tunnels +=
            to_nearest_seed(mask, from + travelled * (step / 200.0F), 0) < 0.1F ? 1 : 0;
      }
    }
  }
}

void check_tally(const Tally& tally) {
  CHECK(tally.hits > 200);
  CHECK(tally.tunnels == 0);
  CHECK(tally.false_hits == 0);
  CHECK(tally.lost_points == 0);
  CHECK(tally.buried == 0);
}

TEST_CASE("queries agree with the mask on noise, boxes, discs and lines") {
  Tally tally;
  Random random(7);
  for (int i = 0; i < 30; ++i) {
    try_queries(varied_mask(48, 40, random), 100, tally);
  }
  check_tally(tally);
}

TEST_CASE("queries agree with the mask on real art", "[data]") {
  Tally tally;
  for (const std::string name :
       {"icon_snowflake", "decal_splat", "logo_text", "map_island", "level_cubicmap"}) {
    const Image image = decode_image(load(data_path("game-art/" + name + ".png")));
    try_queries(make_mask(image.view(), {}, {}), 2000, tally);
  }
  check_tally(tally);
}

} // namespace
} // namespace fieldbake::test
