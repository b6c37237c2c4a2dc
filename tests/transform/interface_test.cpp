#include "support/catch.h"
#include "support/reference.h"
#include "support/scenes.h"

#include <fieldbake/volume_transform.h>

#include <cmath>
#include <vector>

namespace fieldbake::test {

TEST_CASE("signed distance is half a pixel on each side of an edge") {
  std::vector<float> row(6);
  Workspace workspace;
  signed_distance(mask_with_seeds(6, 1, {{2, 0}, {3, 0}}), {row.data(), 6, 1}, {}, workspace);
  CHECK(row == std::vector{1.5F, 0.5F, -0.5F, -0.5F, 0.5F, 1.5F});
}

TEST_CASE("a transform reads and writes only its views, whatever their strides") {
  const TransformSettings settings{.algorithm =
                                       GENERATE(Algorithm::automatic, Algorithm::parabolas)};
  Random random(3);
  const Mask sheet = random_mask(120, 50, 0.01F, random);
  const View<const std::uint8_t> bottom_up{&sheet(5, 44), 99, 37, -120};
  const Grid<float> expected = reference_transforms(bottom_up, settings).signed_distance;

  constexpr float untouched = 12345;
  Grid<float> atlas(130, 60, untouched);
  Workspace workspace;
  signed_distance(bottom_up, atlas.view().crop(3, 7, 99, 37), settings, workspace);
  int wrong = 0;
  for (int i = 0; i < 130 * 60; ++i) {
    const int x = i % 130 - 3;
    const int y = i / 130 - 7;
    const bool within = x >= 0 && x < 99 && y >= 0 && y < 37;
    wrong += atlas.values()[i] == (within ? expected(x, y) : untouched) ? 0 : 1;
  }
  CHECK(wrong == 0);
}

TEST_CASE("slices follow one another in memory even if their rows run upwards") {
  const std::vector<std::uint8_t> mask{0, 1, 0, 0, 0, 0}; // The seed is the top of the first slice.
  std::vector<float> out(6);
  Workspace workspace;
  unsigned_distance(VolumeView<const std::uint8_t>{{&mask[1], 1, 2, -1}, 3},
                    VolumeView<float>{{&out[1], 1, 2, -1}, 3}, {.metric = Metric::manhattan},
                    workspace);
  CHECK(out == std::vector<float>{1, 0, 2, 1, 3, 2});
}

TEST_CASE("a view with no data, or an output that overlaps itself, is refused") {
  const Mask mask(4, 4, 1);
  Grid<float> out(4, 4, 0);
  Grid<Point> points(4, 4);
  Workspace workspace;
  CHECK_THROWS_WITH(unsigned_distance({nullptr, 4, 4}, out, {}, workspace), mentions("null"));
  CHECK_THROWS_WITH(closest_points(mask, {nullptr, 4, 4}, {}, workspace), mentions("null"));
  CHECK_THROWS_WITH(signed_distance(mask, {out.row(0), 4, 4, 3}, {}, workspace),
                    mentions("overlap"));
  const Grid<float> costs(4, 4, 0);
  CHECK_THROWS_WITH(least_costs(costs, out, {points.row(3), 4, 4, -3}, {}, workspace),
                    mentions("overlap"));

  // Every row and slice of this mask is the same memory, which is harmless in an input.
  const VolumeView<const std::uint8_t> voxels{{mask.row(0), 2, 2, 0}, 2};
  const auto bake = [&](std::ptrdiff_t stride, std::ptrdiff_t slice_stride) {
    unsigned_distance(voxels, VolumeView<float>{{out.row(0), 2, 2, stride}, 2, slice_stride}, {},
                      workspace);
  };
  CHECK_NOTHROW(bake(2, 4));
  CHECK_NOTHROW(bake(4, 2));
  CHECK_THROWS_WITH(bake(2, 3), mentions("slices of the output overlap"));
  CHECK_THROWS_WITH(bake(4, 1), mentions("slices of the output overlap"));
}

TEST_CASE("settings that cannot work are refused by name") {
  const Mask mask(4, 4, 0);
  Grid<float> out(4, 4, 0);
  Workspace workspace;
  const auto bake = [&](const TransformSettings& settings) {
    unsigned_distance(mask, out, settings, workspace);
  };
  CHECK_THROWS_WITH(Workspace(-1), mentions("-1 threads"));
  CHECK_THROWS_WITH(bake({.reach = 0}), mentions("reach"));
  CHECK_THROWS_WITH(bake({.reach = std::nanf("")}), mentions("reach"));
  CHECK_THROWS_WITH(bake({.wrap = Wrap::xz}), mentions("no z axis"));
  CHECK_THROWS_WITH(bake({.metric = lp_metric(17)}), mentions("l17"));
  CHECK_THROWS_WITH(bake({.algorithm = Algorithm::jump_flood}), mentions("only on Vulkan"));
  CHECK_THROWS_WITH(bake({.spacing = {0, 1, 1}}), mentions("spacing"));
  CHECK_THROWS_WITH(bake({.algorithm = Algorithm::bfs, .spacing = {2, 1, 1}}), mentions("auto"));
  CHECK_THROWS_WITH(bake({.obstacles = mask}), mentions("bfs"));
  CHECK_THROWS_WITH(bake({.algorithm = Algorithm::bfs, .obstacles = mask.view().crop(0, 0, 2, 4)}),
                    mentions("2 x 4"));
  CHECK_THROWS_WITH(unsigned_distance(mask, out.view().crop(0, 0, 4, 3), {}, workspace),
                    mentions("4 x 3"));
  CHECK_THROWS_WITH(unsigned_distance(VolumeView<const std::uint8_t>{mask, 1},
                                      VolumeView<float>{out, 2}, {}, workspace),
                    mentions("2 slices"));

  Grid<float> costs(4, 4, 0);
  costs(1, 2) = std::nanf("");
  CHECK_THROWS_WITH(least_costs(costs, out, {}, {}, workspace), mentions("(1, 2)"));
}

} // namespace fieldbake::test
