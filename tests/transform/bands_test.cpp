// The tuned path on masks too large for brute force, against marching parabolas.

#include "support/catch.h"
#include "support/instruction_sets.h"
#include "support/reference.h"
#include "support/scenes.h"
#include "support/transform_cases.h"

#include <array>

namespace fieldbake::test {
namespace {

Transforms by_parabolas(const Mask& mask, TransformSettings settings) {
  Workspace workspace;
  settings.algorithm = Algorithm::parabolas;
  return transform_all(mask, settings, workspace);
}

} // namespace

TEST_CASE("the tuned path gives the same bytes on every instruction set") {
  constexpr std::array reaches{1e9F, 1e9F, 1e9F, 3.0F, 40.5F};
  Workspace workspace;
  for (int seed = 0; seed < 120; ++seed) {
    Random random(seed);
    const int width = random.between(1, 500);
    const Mask mask = varied_mask(width, random.between(1, 120), random);
    const TransformSettings settings{.metric = static_cast<Metric>(std::min(seed / 4 % 6, 2)),
                                     .wrap = static_cast<Wrap>(seed % 4),
                                     .reach = reaches[seed % 5]};
    const Transforms expected = by_parabolas(mask, settings);
    for_each_instruction_set([&](std::string_view name) {
      INFO(name << ", seed " << seed);
      REQUIRE(first_difference(transform_all(mask, settings, workspace), expected) == "");
    });
  }
}

TEST_CASE("the tuned path gives the same bytes at 1, 2 and 7 threads") {
  const TransformSettings settings{.wrap = GENERATE(Wrap::none, Wrap::xy)};
  const Mask mask = benchmark_scenes()[5].make(700);
  const Transforms expected = by_parabolas(mask, settings);
  for (const int threads : {1, 2, 7}) {
    Workspace workspace(threads);
    CHECK(first_difference(transform_all(mask, settings, workspace), expected) == "");
  }
}

TEST_CASE("the tuned path is exact on the benchmark's scenes") {
  const TransformSettings settings{.wrap = GENERATE(Wrap::none, Wrap::xy)};
  Workspace workspace;
  for (const auto scenes : {benchmark_scenes(), awkward_scenes()}) {
    for (const Scene& scene : scenes) {
      INFO(scene.name);
      const Mask mask = scene.make(328);
      CHECK(first_difference(transform_all(mask, settings, workspace),
                             by_parabolas(mask, settings)) == "");
    }
  }
}

TEST_CASE("the tuned path is exact on output that it streams past the cache") {
  constexpr int side = 1536;
  const TransformSettings settings{.wrap = GENERATE(Wrap::none, Wrap::xy)};
  Workspace workspace;
  Random random(1);
  Grid<float> distances(side, side);
  for (const int scene : {0, 5}) {
    const Mask mask = benchmark_scenes()[scene].make(side);
    unsigned_distance(mask, distances, settings, workspace);
    for (int sample = 0; sample < 200; ++sample) {
      const int x = random.between(0, side - 1);
      const int y = random.between(0, side - 1);
      INFO("scene " << scene << " at " << x << ", " << y);
      REQUIRE(distances(x, y) == search_outward(mask, x, y, settings.wrap));
    }
  }
}

TEST_CASE("the tuned path is exact where offsets outgrow 32-bit squares") {
  const Mask mask = GENERATE(0, 1) == 0
                        ? mask_with_seeds(65535, 18, {{20000, 3}, {40000, 17}, {60000, 0}})
                        : mask_with_seeds(18, 65535, {{3, 100}, {17, 28000}});
  const TransformSettings settings{.wrap = GENERATE(Wrap::none, Wrap::xy)};
  Workspace workspace;
  CHECK(first_difference(transform_all(mask, settings, workspace),
                         reference_transforms(mask, settings)) == "");
}

} // namespace fieldbake::test
