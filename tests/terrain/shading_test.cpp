#include "maps.h"
#include "support/catch.h"
#include "support/textures.h"
#include "terrain/mesh.h"

namespace fieldbake::test {

TEST_CASE("a normal map leans downhill, with green either way") {
  // At 2 m a sample, the ground climbs 3 in 4 down the picture: it faces the top.
  const Layer ramp =
      terrain::tabulate({5, 5}, [](int, int y) { return 1.5F * static_cast<float>(y); });
  const Grid<Rgba> up = make_normal_map({ramp, Wrap::none, 2}, terrain::Green::up);
  const Grid<Rgba> down = make_normal_map({ramp, Wrap::none, 2}, terrain::Green::down);
  for (const int y : {0, 2, 4}) {
    CHECK(up(2, y).red == 128);
    CHECK(up(2, y).green == 204);
    CHECK(down(2, y).green == 51);
    CHECK(up(2, y).blue == Approx(229.5).margin(0.5));
  }
  const Layer to_the_right =
      terrain::tabulate({5, 5}, [](int x, int) { return 0.75F * static_cast<float>(x); });
  CHECK(make_normal_map({to_the_right}, terrain::Green::up)(2, 2).red == 51);
}

TEST_CASE("occlusion is the squared cosine of the horizon's elevation") {
  const float slope = GENERATE(0.0F, 0.5F, 2.0F, -1.0F);
  const Layer cone = terrain::tabulate({129, 129}, [&](int x, int y) {
    return 3 * slope * static_cast<float>(std::hypot(x - 64, y - 64));
  });
  const float expected = slope > 0 ? 1 / (1 + slope * slope) : 1;
  CHECK(terrain::make_occlusion({cone, Wrap::none, 3})(64, 64) == Approx(expected));
}

TEST_CASE("the lit picture has a blue sea, and a preview of the heights is the same picture") {
  const MapFolder folder;
  folder.bake("--size 120x80 -o h.ktx2 -o h.npy --format r32f --lit lit.png");
  REQUIRE(folder.run({"preview", "h.ktx2", "-o", "preview.png", "--size", "120x80"}).status == 0);
  const Layer heights = folder.npy("h.npy");
  const Layer red = folder.png("lit.png");
  const Layer blue = folder.png("lit.png", 2);
  const Layer preview = folder.png("preview.png");
  CHECK(count_where(
            red, [&](int x, int y) { return heights(x, y) < 0 && blue(x, y) <= red(x, y); }) == 0);
  REQUIRE(preview.width() == 120);
  CHECK(count_where(red, [&](int x, int y) { return std::abs(red(x, y) - preview(x, y)) > 1; }) ==
        0);
}

TEST_CASE("Unreal's normal maps have green down, unless told otherwise") {
  const MapFolder folder;
  folder.bake("--size 64 --engine unreal --normal-map down.png");
  folder.bake("--size 64 --engine unreal --normal-map up.png --green up");
  const Layer down = folder.png("down.png", 1);
  const Layer up = folder.png("up.png", 1);
  CHECK(highest_of(up) > 150);
  CHECK(count_where(up, [&](int x, int y) { return std::abs(up(x, y) + down(x, y) - 255) > 1; }) ==
        0);
}

TEST_CASE("a mesh lies on the samples, faces up, and shares its edge with the next tile") {
  const Layer heights = random_values(41, 21, -1, 1, 2);
  const terrain::Surface surface{heights, Wrap::none, 4};
  const Mesh left = make_mesh(surface, {0, 0, 21, 21}, 8);
  const Mesh right = make_mesh(surface, {20, 0, 21, 21}, 8);
  REQUIRE(left.positions.size() == 64);
  CHECK(std::ranges::all_of(right.positions, [&](Vec3 p) {
    return p.y == heights(static_cast<int>(p.x / 4), static_cast<int>(p.z / 4));
  }));
  float area = 0;
  for (std::size_t i = 0; i < left.indices.size(); i += 3) {
    const Vec3 a = left.positions[left.indices[i]];
    const Vec3 b = left.positions[left.indices[i + 1]];
    const Vec3 c = left.positions[left.indices[i + 2]];
    area += ((b.z - a.z) * (c.x - a.x) - (b.x - a.x) * (c.z - a.z)) / 2;
  }
  CHECK(area == 80 * 80);
  const auto parts = [](Vec3 v) { return std::array{v.x, v.y, v.z}; };
  for (std::size_t row = 0; row < 8; ++row) {
    CHECK(parts(left.positions[8 * row + 7]) == parts(right.positions[8 * row]));
    CHECK(parts(left.normals[8 * row + 7]) == parts(right.normals[8 * row]));
  }
}

} // namespace fieldbake::test
