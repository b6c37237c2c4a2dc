#include "asset_builder.h"
#include "core/random.h"
#include "support/catch.h"

#include <fieldbake/runtime/shapes.h>

namespace fieldbake::test {
namespace {

/// A 24 x 24 picture.
std::vector<std::string> drawn(const std::function<bool(int, int)>& inside) {
  std::vector<std::string> rows(24, std::string(24, '.'));
  for (int i = 0; i < 24 * 24; ++i) {
    rows[i / 24][i % 24] = inside(i % 24, i / 24) ? '#' : '.';
  }
  return rows;
}

/// A floor below y = 16, and a wall left of x = 4.
OwnedAsset room(float spread = 8) {
  return OwnedAsset(plan_picture(drawn([](int x, int y) { return x < 4 || y >= 16; }),
                                 TexelFormat::r16, {.spread = spread}));
}

TEST_CASE("no ray or circle passes through a wall one texel thick") {
  const auto format = GENERATE(TexelFormat::r32f, TexelFormat::r8);
  const Kind kind = GENERATE(Kind::signed_distance, Kind::unsigned_distance);
  const int lean = GENERATE(0, 1, 2); // Upright, slanting, and texels that touch only at corners.
  const auto wall = [&](int x, int y) { return x == 12 + (y - 12) * lean / 2; };
  const OwnedAsset owned(plan_picture(drawn(wall), format, {.kind = kind, .spread = 64}));
  const Field field = owned.field();
  Random random(3);
  int misses = 0;
  for (int i = 0; i < 400; ++i) {
    const Vec2 from{1 + 4 * random.unit(), 10 + 12 * random.unit()};
    const Vec2 to{19 + 4 * random.unit(), 2 + 12 * random.unit()};
    misses += cast_circle(field, from, to, i % 4 == 0 ? random.unit() : 0) ? 0 : 1;
  }
  CHECK(misses == 0);
  CHECK(cast_ray(field, {4, 20}, {20, 4})); // Exactly through a corner.
  CHECK(!cast_ray(field, {1, 8}, {8, 22}));
}

TEST_CASE("a ray passes through a hole one texel wide") {
  const auto wall = [](int x, int y) { return x == 12 && y != 7; };
  const Kind kind = GENERATE(Kind::signed_distance, Kind::unsigned_distance);
  const OwnedAsset owned(plan_picture(drawn(wall), TexelFormat::r32f, {kind}));
  CHECK(!cast_ray(owned.field(), {1, 7.5F}, {23, 7.5F}));
  CHECK(cast_circle(owned.field(), {1, 7.5F}, {23, 7.5F}, 1.1F));
}

TEST_CASE("casts stop where the geometry says") {
  const Circle ball{{16, 16}, 9};
  const OwnedAsset owned(plan_distances(32, 32, [&](Vec2 at) { return ball.distance(at); }));
  const Field field = owned.field();
  const float radius = GENERATE(0.0F, 3.0F);
  const float aside = GENERATE(0.0F, 4.3F, 8.0F);
  const float x = 16 - std::sqrt((9 + radius) * (9 + radius) - aside * aside);
  for (const ShapeRef shape : {ShapeRef(ball), ShapeRef(field)}) {
    const Contact hit = cast_circle(shape, {-1000, 16 + aside}, {1000, 16 + aside}, radius).value();
    CHECK(hit.position.x == Approx(x).margin(0.04));
    CHECK(hit.distance == Approx(1000 + x).margin(0.04));
    CHECK(length(hit.normal - Vec2{x - 16, aside} * (1 / (9 + radius))) < 0.02F);
    CHECK(!cast_circle(shape, {-1000, 16 + aside}, {x - 0.1F, 16 + aside}, radius));
    CHECK(!cast_circle(shape, {-1000, 25.2F + radius}, {1000, 25.2F + radius}, radius));
  }
}

TEST_CASE("a circle at rest can slide or leave, but not sink") {
  const OwnedAsset owned = room();
  const Field field = owned.field();
  const Vec2 rest = push_out(field, {14, 15}, 2).value().position;
  CHECK(!cast_circle(field, rest, rest + Vec2{6, 0}, 2));
  CHECK(!cast_circle(field, rest, rest + Vec2{1, -5}, 2));
  CHECK(cast_circle(field, rest, rest + Vec2{6, 1}, 2).value().distance < 0.05F);
  CHECK(cast_circle(field, rest, rest + Vec2{-20, 0}, 2).value().position.x ==
        Approx(6).margin(0.55));
  CHECK(cast_ray(field, {14, 20}, {20, 20}).value().distance == 0);
}

TEST_CASE("a cast goes round a torus, and ends even if it never meets anything") {
  const Circle post{{4, 4}, 1};
  const OwnedAsset owned(plan_distances(8, 8, [&](Vec2 at) { return post.distance(at); },
                                        TexelFormat::r32f, {.wrap = Wrap::xy}));
  CHECK(cast_ray(owned.field(), {86, 4}, {200, 4}).value().position.x == Approx(91).margin(0.2));
  CHECK(!cast_ray(owned.field(), {0, 0}, {5000, 0}));
  CHECK(cast_ray(owned.field(), {0, 0}, {1e30F, 0}).value().distance > 1e6F);
}

TEST_CASE("push-out leaves a circle just touching") {
  const OwnedAsset owned = room();
  const Field field = owned.field();
  CHECK(!push_out(field, {14, 13.9F}, 2));
  const Contact floor = push_out(field, {14, 17}, 2).value();
  CHECK(length(floor.position - Vec2{14, 14}) < 0.01F);
  CHECK(length(floor.normal - Vec2{0, -1}) < 0.01F);
  CHECK(floor.distance == Approx(3).margin(0.01));
  CHECK(length(push_out(field, {4.5F, 15}, 3).value().position - Vec2{7, 13}) < 0.4F);
}

TEST_CASE("push-out escapes the middle of a wall, and depths beyond the spread") {
  const int thickness = GENERATE(1, 2, 3, 16);
  const auto wall = [&](int x, int) { return x >= 4 && x < 4 + thickness; };
  const OwnedAsset owned(plan_picture(drawn(wall), TexelFormat::r8, {.spread = 3}));
  const float half = static_cast<float>(thickness) / 2;
  const Contact contact = push_out(owned.field(), {4 + half, 12}, 1).value();
  CHECK(std::abs(contact.position.x - 4 - half) == Approx(half + 1).margin(0.05));
  CHECK(contact.position.y == Approx(12).margin(0.05));
}

TEST_CASE("in a gap that is too narrow, push-out settles in the middle") {
  const auto walls = [](int x, int) { return x < 10 || x >= 13; };
  const OwnedAsset owned(plan_picture(drawn(walls), TexelFormat::r32f, {}));
  const float x = GENERATE(10.2F, 11.0F, 12.9F);
  CHECK(push_out(owned.field(), {x, 12}, 3).value().position.x == Approx(11.5).margin(0.05));
}

TEST_CASE("a circle larger than the spread does not collide with open space") {
  const OwnedAsset owned = room(2);
  CHECK(!push_out(owned.field(), {14, 6}, 5));
  CHECK(!owned.field().closest_point({14, 6}));
  CHECK(cast_circle(owned.field(), {14, 6}, {14, 20}, 5).value().position.y ==
        Approx(14).margin(0.6));
}

TEST_CASE("half way between two walls, the closest point is on one of them") {
  const auto walls = [](int x, int) { return x < 4 || x >= 20; };
  const OwnedAsset owned(plan_picture(drawn(walls), TexelFormat::r32f, {}));
  const Vec2 point = owned.field().closest_point({12, 12}).value();
  CHECK(length(point - Vec2{12, 12}) == Approx(8).margin(0.01));
}

TEST_CASE("primitives have exact distances") {
  CHECK(Circle{{1, 1}, 2}.distance({4, 5}) == 3);
  CHECK(Capsule{{0, 0}, {10, 0}, 1}.distance({5, -3}) == 2);
  CHECK(Capsule{{0, 0}, {10, 0}, 1}.distance({13, 4}) == 4);
  CHECK(Capsule{{0, 0}, {0, 0}, 1}.distance({3, 4}) == 4);
  CHECK(Box{{0, 0, 10, 6}}.distance({13, -4}) == 5);
  CHECK(Box{{0, 0, 10, 6}}.distance({5, 4}) == -2);
  CHECK(Box{{0, 0, 10, 6}}.distance({5, not_a_number}) == infinity);
}

TEST_CASE("combinations are shapes, which queries see through") {
  const OwnedAsset owned = room();
  const Field field = owned.field();
  const Box door{{12, 10, 4, 8}};
  const auto depth_reached = [](ShapeRef shape) {
    return cast_ray(shape, {14, 1}, {14, 23}).value().position.y;
  };
  CHECK(depth_reached(unite(field, door)) == Approx(10).margin(0.01));
  CHECK(depth_reached(subtract(field, door)) == Approx(18).margin(0.01));
  CHECK(depth_reached(intersect(field, door)) == Approx(16).margin(0.01));
  CHECK(depth_reached(grow(field, 2)) == Approx(14).margin(0.01));
  CHECK(depth_reached(grow(unite(field, field.placed({{0, -3}})), -1)) == Approx(14).margin(0.01));
}

} // namespace
} // namespace fieldbake::test
