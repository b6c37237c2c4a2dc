#include "support/catch.h"
#include "support/reference.h"
#include "support/scenes.h"

#include <fieldbake/bake.h>
#include <fieldbake/runtime/dynamic_field.h>

namespace fieldbake::test {
namespace {

struct Baked {
  Baked(const Mask& mask, FieldKind kind, Wrap wrap, std::optional<TexelFormat> format) {
    Workspace workspace(1);
    bytes = bake({mask.row(0), mask.width(), mask.height()},
                 {.kind = kind, .transform = {.wrap = wrap, .reach = 8}}, {format}, workspace);
    const auto opened = Asset::open(bytes.data(), bytes.size());
    REQUIRE(opened);
    asset = *opened;
    field = *Field::open(asset);
  }

  std::vector<std::uint8_t> bytes;
  Asset asset;
  Field field;
};

TEST_CASE("every baked format reads back as the transform's distances") {
  const auto [format, tolerance] = GENERATE(table<TexelFormat, float>({{TexelFormat::r32f, 0},
                                                                       {TexelFormat::r16f, 0.002F},
                                                                       {TexelFormat::r16, 0.0002F},
                                                                       {TexelFormat::r8, 0.032F},
                                                                       {TexelFormat::bc4, 0.45F}}));
  Random random(1);
  const Mask mask = random_mask(37, 22, 0.03F, random);
  const Transforms expected = reference_transforms(mask, {.wrap = Wrap::x, .reach = 8});
  const Baked with_sign(mask, FieldKind::signed_distance, Wrap::x, format);
  const Baked without(mask, FieldKind::unsigned_distance, Wrap::x, format);
  float worst = 0;
  for (int y = 0; y < 22; ++y) {
    for (int x = 0; x < 37; ++x) {
      const Vec2 at{x - 36.5F, y + 0.5F};
      worst =
          std::max({worst, std::abs(with_sign.field.distance(at) - expected.signed_distance(x, y)),
                    std::abs(without.field.distance(at) - expected.unsigned_distance(x, y))});
    }
  }
  CHECK(worst <= tolerance);
}

TEST_CASE("baked closest points read back, ties and seams included") {
  Random random(2);
  const Mask mask = random_mask(24, 18, 0.01F, random);
  const Transforms expected = reference_transforms(mask, {.wrap = Wrap::xy, .reach = 8});
  const Baked baked(mask, FieldKind::closest_point, Wrap::xy, {});
  for (int y = 0; y < 18; ++y) {
    for (int x = 0; x < 24; ++x) {
      const Vec2 at{x + 0.5F, y + 0.5F};
      REQUIRE(baked.field.distance(at) == Approx(expected.unsigned_distance(x, y)));
      if (const Point seed = expected.closest_points(x, y); seed != no_point) {
        const Vec2 point = baked.field.closest_point(at).value();
        REQUIRE(length(point - at) == Approx(expected.unsigned_distance(x, y)));
        REQUIRE(std::remainder(point.x - seed.x, 24) == 0.5F);
        REQUIRE(std::remainder(point.y - seed.y, 18) == 0.5F);
      }
    }
  }
}

TEST_CASE("a dynamic field recovers the mask of any kind of asset") {
  const FieldKind kind =
      GENERATE(FieldKind::signed_distance, FieldKind::unsigned_distance, FieldKind::closest_point);
  Random random(3);
  const Mask mask = random_mask(20, 12, 0.2F, random);
  const Baked baked(mask, kind, Wrap::y,
                    kind == FieldKind::closest_point ? std::nullopt
                                                     : std::optional(TexelFormat::r8));
  const auto level = DynamicField::open(baked.asset);
  REQUIRE(level);
  const Transforms expected = reference_transforms(mask, {.wrap = Wrap::y});
  CHECK(std::equal(level->distances(), level->distances() + 240, expected.signed_distance.row(0)));
}

TEST_CASE("block compression opens no crack in a diagonal wall") {
  const FieldKind kind = GENERATE(FieldKind::signed_distance, FieldKind::unsigned_distance);
  const int shift = GENERATE(0, 1, 2, 3);
  Mask mask(32, 32, 0);
  for (int y = 0; y + shift < 32; ++y) {
    mask(y + shift, y) = 255;
  }
  const Baked baked(mask, kind, Wrap::none, TexelFormat::bc4);
  int misses = 0;
  for (int i = 0; i < 512; ++i) {
    const float along = 8 + i / 32.0F;
    misses += cast_ray(baked.field, {along - 6, along + 6}, {along + 6, along - 6}) ? 0 : 1;
  }
  CHECK(misses == 0);
}

} // namespace
} // namespace fieldbake::test
