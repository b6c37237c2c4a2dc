#include "support/catch.h"
#include "support/reference.h"
#include "support/scenes.h"

#include <cmath>
#include <queue>

namespace fieldbake::test {
namespace {

/// The forward search: from one pixel, ring by ring, until a seed turns up.
float steps_to_seed(const Mask& seeds, const Mask& walls, Wrap wrap, int start_x, int start_y) {
  const int width = seeds.width();
  const int height = seeds.height();
  Grid<int> steps(width, height, -1);
  std::queue<std::pair<int, int>> open;
  const auto visit = [&](int x, int y, int count) {
    x = wraps(wrap, Wrap::x) ? (x + width) % width : x;
    y = wraps(wrap, Wrap::y) ? (y + height) % height : y;
    if (x >= 0 && x < width && y >= 0 && y < height && walls(x, y) == 0 && steps(x, y) < 0) {
      steps(x, y) = count;
      open.emplace(x, y);
    }
  };
  for (visit(start_x, start_y, 0); !open.empty(); open.pop()) {
    const auto [x, y] = open.front();
    if (seeds(x, y) != 0) {
      return static_cast<float>(steps(x, y));
    }
    for (const int side : {-1, 1}) {
      visit(x + side, y, steps(x, y) + 1);
      visit(x, y + side, steps(x, y) + 1);
    }
  }
  return std::numeric_limits<float>::infinity();
}

} // namespace

TEST_CASE("chamfer and bfs are exact for the Manhattan and chessboard metrics") {
  const Algorithm algorithm = GENERATE(Algorithm::chamfer, Algorithm::bfs);
  Workspace workspace;
  for (int seed = 0; seed < 120; ++seed) {
    Random random(seed);
    const int width = random.between(1, 40);
    const Mask mask = varied_mask(width, random.between(1, 40), random);
    const TransformSettings settings{.metric = static_cast<Metric>(seed / 4 % 2),
                                     .wrap = static_cast<Wrap>(seed % 4),
                                     .reach = seed % 3 == 0 ? 3.7F : 1e9F,
                                     .algorithm = algorithm};
    INFO("seed " << seed);
    REQUIRE(first_difference(transform_all(mask, settings, workspace),
                             reference_transforms(mask, settings)) == "");
  }
}

TEST_CASE("chamfer and bfs are never short of the Euclidean distance, and at most 2.8% over") {
  const TransformSettings settings{.wrap = GENERATE(Wrap::none, Wrap::xy),
                                   .algorithm = GENERATE(Algorithm::chamfer, Algorithm::bfs)};
  const Mask mask = mask_with_seeds(90, 70, {{20, 30}, {81, 3}});
  Workspace workspace;
  const Grid<float> walked = transform_all(mask, settings, workspace).unsigned_distance;
  const Grid<float> exact = reference_transforms(mask, settings).unsigned_distance;
  float lowest = 1;
  float highest = 1;
  for (std::size_t i = 0; i < exact.values().size(); ++i) {
    const float ratio = mask.values()[i] != 0 ? 1 : walked.values()[i] / exact.values()[i];
    lowest = std::min(lowest, ratio);
    highest = std::max(highest, ratio);
  }
  CHECK(lowest > 0.999999F);
  CHECK(highest < 1.028F);
}

TEST_CASE("bfs walks round obstacles as a forward search from each pixel does") {
  Workspace workspace;
  for (int seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const Mask seeds = random_mask(23, 17, 0.02F, random);
    const Mask walls = random_mask(23, 17, 0.3F, random);
    const auto wrap = static_cast<Wrap>(seed % 4);
    Grid<float> walked(23, 17);
    unsigned_distance(seeds, walked,
                      {.metric = Metric::manhattan,
                       .wrap = wrap,
                       .algorithm = Algorithm::bfs,
                       .obstacles = walls},
                      workspace);
    for (int i = 0; i < 23 * 17; ++i) {
      REQUIRE(walked.values()[i] == steps_to_seed(seeds, walls, wrap, i % 23, i / 23));
    }
  }
}

TEST_CASE("no step crosses a wall one pixel thick, straight or diagonal") {
  const int slope = GENERATE(0, 1);
  const Metric metric = GENERATE(Metric::euclidean, Metric::chessboard);
  Mask walls(12, 12, 0);
  for (int y = 0; y < 12; ++y) {
    walls(slope == 0 ? 5 : y, y) = 1;
  }
  Grid<float> walked(12, 12);
  Workspace workspace;
  unsigned_distance(mask_with_seeds(12, 12, {{0, 11}}), walked,
                    {.metric = metric, .algorithm = Algorithm::bfs, .obstacles = walls}, workspace);
  for (int i = 0; i < 12 * 12; ++i) {
    const int x = i % 12;
    const int y = i / 12;
    REQUIRE(std::isfinite(walked(x, y)) == (x < (slope == 0 ? 5 : y)));
  }
}

} // namespace fieldbake::test
