#include "asset_builder.h"
#include "core/random.h"
#include "support/catch.h"

#include <fieldbake/runtime/volume.h>

namespace fieldbake::test {
namespace {

constexpr Vec2 disc_centre{16, 16};

float disc(Vec2 at) {
  return length(at - disc_centre) - 9;
}

const std::vector any_format{TexelFormat::r32f, TexelFormat::r16f, TexelFormat::r16,
                             TexelFormat::r8, TexelFormat::rgba8};

Vec2 random_position(Random& random, float lowest, float highest) {
  return {lowest + random.unit() * (highest - lowest), lowest + random.unit() * (highest - lowest)};
}

TEST_CASE("a disc's distance, gradient and closest point are the analytic ones") {
  const TexelFormat format = GENERATE(from_range(any_format));
  const Vec3 spacing = GENERATE(Vec3{1, 1, 1}, Vec3{0.5F, 1, 1});
  const OwnedAsset owned(
      plan_distances(spacing.x < 1 ? 64 : 32, 32, disc, format, {.spacing = spacing}));
  const Placement placement = GENERATE(Placement{}, Placement{{-100, 40}, 0.25F});
  const Field field = owned.field().placed(placement);
  Random random(1);
  for (int i = 0; i < 100; ++i) {
    const Vec2 local = random_position(random, 1, 31);
    if (disc(local) < -4 || disc(local) > 6) {
      continue;
    }
    const Vec2 outward = (local - disc_centre) * (1 / length(local - disc_centre));
    const Vec2 at = placement.origin + local * placement.scale;
    const Vec2 surface = placement.origin + (disc_centre + outward * 9) * placement.scale;
    REQUIRE(field.distance(at) / placement.scale == Approx(disc(local)).margin(0.06));
    REQUIRE(length(field.gradient(at) - outward) < 0.13F);
    REQUIRE(length(field.closest_point(at).value() - surface) / placement.scale < 0.5F);
    REQUIRE(length(field.closest_point(at).value() - at) / placement.scale ==
            Approx(std::abs(disc(local))).margin(0.07));
  }
}

TEST_CASE("texel, UV and world coordinates convert both ways") {
  const OwnedAsset owned(plan_distances(8, 4, disc, TexelFormat::r32f, {.spacing = {1, 2, 1}}));
  const Field field = owned.field().placed({{5, 5}, 9}).placed({{10, 20}, 4});
  CHECK(length(field.from_uv({0.5F, 1}) - Vec2{26, 52}) == 0);
  CHECK(length(field.from_texel({4, 4}) - Vec2{26, 52}) == 0);
  CHECK(length(field.to_uv({26, 52}) - Vec2{0.5F, 1}) == 0);
  CHECK(length(field.to_texel({26, 52}) - Vec2{4, 4}) == 0);
}

TEST_CASE("single samples, batches and the general sampler give the same bits") {
  const Wrap wrap = GENERATE(Wrap::none, Wrap::xy);
  const TexelFormat format = GENERATE(from_range(any_format));
  const OwnedAsset owned(plan_distances(37, 29, disc, format, {.wrap = wrap}));
  const Field field = owned.field().placed({{-0.3F, 0.2F}, 1.1F});
  Random random(2);
  std::vector<Vec2> positions{{not_a_number, 3}, {3, -infinity}, {1e30F, 1e30F}};
  for (int i = 0; i < 1000; ++i) {
    positions.push_back(i < 500 ? random_position(random, 1, 30) : random_position(random, -3, 43));
  }
  std::vector<float> batch(positions.size());
  std::vector<float> single;
  std::vector<float> general;
  field.distances(positions.data(), positions.size(), batch.data());
  for (const Vec2 at : positions) {
    single.push_back(field.distance(at));
    general.push_back(field.distance(at, Filter::bilinear));
  }
  CHECK((batch == general));
  CHECK((single == general));

  for (std::size_t count = 0; count < 80; ++count) {
    std::vector<float> part(count + 1, 77);
    field.distances(positions.data(), count, part.data());
    REQUIRE((std::equal(&part[0], &part[count], general.begin()) && part[count] == 77));
  }
}

TEST_CASE("past a border the distance keeps growing, and the gradient is its slope") {
  const OwnedAsset owned(plan_distances(32, 20, disc)); // The disc crosses the bottom border.
  const Field field = owned.field();
  for (const Vec2 at : {Vec2{-30, 16}, Vec2{50, -40}, Vec2{12, 22}, Vec2{2, 300}}) {
    CHECK(field.distance(at) == Approx(disc(at)).epsilon(0.3).margin(0.6));
    const auto slope = [&](Vec2 step) {
      return (field.distance(at + step) - field.distance(at - step)) / (2 * length(step));
    };
    CHECK(length(field.gradient(at) - Vec2{slope({0.5F, 0}), slope({0, 0.5F})}) < 0.02F);
    CHECK(field.closest_point(at).has_value());
  }
}

TEST_CASE("a position that is not finite is infinitely far from everything") {
  const Wrap wrap = GENERATE(Wrap::none, Wrap::xy);
  const OwnedAsset owned(plan_distances(32, 32, disc, TexelFormat::r32f, {.wrap = wrap}));
  const Field field = owned.field();
  for (const Vec2 at : {Vec2{not_a_number, 16}, Vec2{16, infinity}, Vec2{-infinity, infinity}}) {
    CHECK(field.distance(at) == infinity);
    CHECK(length(field.gradient(at)) == 0);
    CHECK(length(normal(field, at)) == 0);
    CHECK(!field.closest_point(at));
    CHECK(!push_out(field, at, 1));
    CHECK(!cast_ray(field, at, disc_centre));
    CHECK(!cast_ray(field, disc_centre, at));
  }
}

TEST_CASE("empty and full fields are infinite, never NaN") {
  const float value = GENERATE(1.0F, -1.0F) * infinity;
  const auto format = GENERATE(TexelFormat::r32f, TexelFormat::r16f);
  const OwnedAsset owned(plan_distances(8, 8, [&](Vec2) { return value; }, format));
  const Field field = owned.field();
  const std::vector<Vec2> positions(40, {3.5F, 3.25F});
  std::vector<float> batch(40);
  field.distances(positions.data(), 40, batch.data());
  CHECK(batch == std::vector(40, value));
  CHECK(field.distance({-5, 4}, Filter::bicubic) == value);
  CHECK(length(field.gradient({4, 4})) == 0);
  CHECK(!field.closest_point({4, 4}));
  CHECK(cast_ray(field, {1, 1}, {7, 7}).has_value() == (value < 0));
  CHECK(length(push_out(field, {4, 4}, 1).value_or(Contact{{4, 4}}).position - Vec2{4, 4}) == 0);
  CHECK(Field().distance({0.5F, 0.5F}) == infinity);
}

TEST_CASE("a closest point across a seam is the near copy") {
  const OwnedAsset points({TexelFormat::rg16_uint,
                           8,
                           4,
                           {packed(std::vector<Point>(32, {0, 0}))},
                           {Kind::closest_point, Wrap::xy}});
  CHECK(points.field().distance({7.5F, 3.5F}) == Approx(1.41421));
  CHECK(length(points.field().closest_point({7.25F, 3.5F}).value() - Vec2{8.5F, 4.5F}) == 0);
  CHECK(length(points.field().closest_point({-17, 1}).value() - Vec2{-15.5F, 0.5F}) == 0);

  const auto wall = [](Vec2 at) { return std::abs(std::remainder(at.x - 3, 32.0F)) - 2; };
  const OwnedAsset distances(plan_distances(32, 8, wall, TexelFormat::r32f, {.wrap = Wrap::x}));
  CHECK(length(distances.field().closest_point({29, 4}).value() - Vec2{33, 4}) < 0.01F);
}

TEST_CASE("past a border, a closest point comes from the border's texels alone") {
  const OwnedAsset owned({TexelFormat::rg16_uint,
                          3,
                          1,
                          {packed<Point>({no_point, {1, 0}, no_point})},
                          {Kind::closest_point}});
  CHECK(owned.field().closest_point({0.75F, 0.5F}));
  CHECK(!owned.field().closest_point({-2, 0.5F}));
  CHECK(!owned.field().closest_point({5, 0.5F}));
}

TEST_CASE("a closest-point field measures in its own metric") {
  const auto [metric, expected] = GENERATE(table<Metric, double>(
      {{Metric::manhattan, 10}, {Metric::chessboard, 7}, {lp_metric(3), 7.17905}}));
  const OwnedAsset owned({TexelFormat::rg16_uint,
                          8,
                          4,
                          {packed(std::vector<Point>(32, {0, 0}))},
                          {.kind = Kind::closest_point, .metric = metric}});
  CHECK(owned.field().distance({7.5F, 3.5F}) == Approx(expected));
}

TEST_CASE("a volume is trilinear, and wraps along each axis alone") {
  std::vector<float> voxels(4 * 3 * 5);
  for (int i = 0; i < 60; ++i) {
    const int x = i % 4;
    const int y = i / 4 % 3;
    const int z = i / 12;
    voxels[i] = static_cast<float>(1 + x + 10 * y + 100 * z);
  }
  const OwnedAsset owned({.width = 4,
                          .height = 3,
                          .levels = {packed(voxels)},
                          .info = {.wrap = Wrap::z, .spacing = {1, 1, 2}},
                          .depth = 5});
  const Volume volume = *Volume::open(owned.asset);
  CHECK(volume.distance({1, 1.25F, 4}) == 1 + 0.5F + 7.5F + 150);
  CHECK(volume.distance({0.5F, 0.5F, -20}) == 201);
  CHECK(volume.distance({-3, 0.5F, 1}) == Approx(std::sqrt(10.0)));
  CHECK(volume.distance({1, not_a_number, 1}) == infinity);
  CHECK(volume.slice(-1).at(3, 2) == 424);

  const Volume placed = volume.placed({0, 0, 100}, 2);
  const Vec3 gradient = placed.gradient({2, 2.5F, 108});
  CHECK(placed.distance({2, 2.5F, 108}) == 318);
  CHECK(std::vector{gradient.x, gradient.y, gradient.z} == std::vector<float>{1, 10, 50});
  CHECK(volume.gradient({1, 1, 0}).z == -200);
}

TEST_CASE("a volume's closest point is the near copy, whether it is stored or not") {
  using Stored = std::array<std::uint16_t, 4>;
  const OwnedAsset points(
      {.format = TexelFormat::rgba16_uint,
       .width = 4,
       .levels = {packed(std::vector<Stored>(32, {3, 0, 0, 0}))},
       .info = {.kind = Kind::closest_point, .wrap = Wrap::z, .spacing = {1, 1, 2}},
       .depth = 8});
  const Volume seeds = *Volume::open(points.asset);
  const Vec3 seed = seeds.closest_point({0.5F, 0.5F, 13}).value();
  CHECK(std::vector{seed.x, seed.y, seed.z} == std::vector{3.5F, 0.5F, 17.0F});
  CHECK(seeds.distance({0.5F, 0.5F, 13}) == 5);

  const OwnedAsset distances(
      {.levels = {packed<float>({-0.5F, 0.5F, 1.5F, 2.5F, 2.5F, 1.5F, 0.5F, -0.5F})},
       .info = {.wrap = Wrap::z},
       .depth = 8});
  CHECK(Volume::open(distances.asset)->closest_point({0.5F, 0.5F, -2.25F}).value().z == -1);
}

} // namespace
} // namespace fieldbake::test
