#include "checked_device.h"
#include "decode/decode.h"
#include "image/mask.h"
#include "support/catch.h"
#include "support/distance_errors.h"
#include "support/files.h"
#include "support/transform_cases.h"
#include "transform/names.h"

namespace fieldbake::test {
namespace {

void check_nearly_exact(const Mask& mask, const TransformSettings& settings,
                        double wrong_share = 1e-4) {
  Workspace workspace;
  Grid<float> actual(mask.width(), mask.height());
  Grid<float> exact(mask.width(), mask.height());
  unsigned_distance(mask, actual, settings, workspace);
  unsigned_distance(mask, exact,
                    {.metric = settings.metric, .wrap = settings.wrap, .reach = settings.reach},
                    workspace);
  const DistanceErrors errors = measure_errors(actual, exact);
  CHECK(errors.too_small == 0);
  CHECK(errors.wrong_share < wrong_share);
  CHECK(errors.worst <= 0.25F);
}

} // namespace

TEST_CASE("the approximate algorithms are never too near, and hardly ever too far") {
  const Algorithm algorithm = GENERATE(Algorithm::jump_flood, Algorithm::raster_tiles);
  INFO(name_of(algorithm, algorithm_names));
  CheckedDevice device;
  TransformSettings settings = device.with(algorithm);
  CHECK(check_known_answers(settings) == "");
  for (const Scene& scene : benchmark_scenes()) {
    INFO(scene.name);
    check_nearly_exact(scene.make(256), settings);
  }

  constexpr std::array reaches{1e9F, 1e9F, 0.3F, 8.0F, 20.0F};
  Random random(11);
  for (int turn = 0; turn < 60; ++turn) {
    CAPTURE(turn);
    settings.metric = static_cast<Metric>(turn % 3);
    settings.wrap = static_cast<Wrap>(turn % 4);
    settings.reach = reaches[turn % reaches.size()];
    check_nearly_exact(varied_mask(random.between(1, 100), random.between(1, 100), random),
                       settings);
  }
}

TEST_CASE("the approximate algorithms are nearly exact on real art", "[data]") {
  const Algorithm algorithm = GENERATE(Algorithm::jump_flood, Algorithm::raster_tiles);
  CheckedDevice device;
  for (const std::string name : {"icon_snowflake", "decal_splat", "logo_text", "sprite_player"}) {
    INFO(name_of(algorithm, algorithm_names) << " on " << name);
    const Image image = decode_image(load(data_path("game-art/" + name + ".png")));
    check_nearly_exact(make_mask(image.view(), {}, {}), device.with(algorithm));
  }
}

TEST_CASE("the repairs bring back a small island that jump flooding lost over a whole patch") {
  struct Island {
    int x;
    int y;
    int radius;
  };
  Mask mask(512, 512, 0);
  for (const Island island :
       {Island{286, 476, 39}, {185, 438, 3}, {265, 441, 29}, {130, 301, 36}, {222, 439, 5}}) {
    for (int y = island.y - island.radius; y <= std::min(island.y + island.radius, 511); ++y) {
      for (int x = island.x - island.radius; x <= island.x + island.radius; ++x) {
        const int dx = x - island.x;
        const int dy = y - island.y;
        mask(x, y) |= dx * dx + dy * dy <= island.radius * island.radius ? 1 : 0;
      }
    }
  }
  CheckedDevice device;
  check_nearly_exact(mask, device.with(Algorithm::jump_flood));
}

TEST_CASE("the repairs find the slivers that meet in the middle of a large disc", "[.][large]") {
  const Scene& disc = benchmark_scenes().back();
  REQUIRE(disc.name == "disc");
  CheckedDevice device;
  check_nearly_exact(disc.make(1024), device.with(Algorithm::raster_tiles), 5e-6);
}

TEST_CASE("a spread saves passes") {
  CheckedDevice device;
  const Mask mask = mask_with_seeds(512, 40, {{0, 0}});
  const auto rounds = [&](Algorithm algorithm, float reach) {
    TransformSettings settings = device.with(algorithm);
    settings.reach = reach;
    CHECK(matches_cpu(mask, settings));
    return device.statistics().rounds;
  };
  CHECK(rounds(Algorithm::jump_flood, 1000) == 1 + 9 + 4); // 1; 256 to 1; 8 to 1
  CHECK(rounds(Algorithm::jump_flood, 6) == 1 + 3 + 2);    // 1; 4 to 1; 2 to 1
  CHECK(rounds(Algorithm::min_erosion, 1000) == 3 + 32);   // 16 passes to a round
  CHECK(rounds(Algorithm::min_erosion, 6) == 1 + 1);
  CHECK(rounds(Algorithm::raster_tiles, 1000) > 512 / 32); // a block to a round
  CHECK(rounds(Algorithm::raster_tiles, 6) == 2);
}

TEST_CASE("raster-tiles settles as its paper says, and wakes a block that it retired") {
  const vulkan::Tiling tiling =
      GENERATE(vulkan::Tiling{4, 8}, vulkan::Tiling{2, 8}, vulkan::Tiling{4, 4});
  CAPTURE(tiling.tile_side, tiling.block_tiles);
  CheckedDevice device({.tiling = tiling});
  TransformSettings settings = device.with(Algorithm::raster_tiles);
  Random random(2);
  for (const float density : {0.01F, 0.1F, 0.5F, 0.9F}) {
    CAPTURE(density);
    CHECK(matches_cpu(random_mask(200, 200, density, random), settings));
    CHECK(device.statistics().rounds >= 2);
    CHECK(device.statistics().rounds <= 5);
  }

  // The top left block soon settles on the seed in its corner. The other seed is nearer to its far
  // corner, but is news that has to come round through other blocks. The reach is too short for the
  // repairs to hide a fault.
  const auto side = static_cast<std::uint16_t>(tiling.block_side());
  const auto near = static_cast<std::uint16_t>(side - 8);
  const auto beyond = static_cast<std::uint16_t>(side + 1);
  settings.reach = 10;
  CHECK(matches_cpu(mask_with_seeds(70, 70, {{near, near}, {beyond, beyond}}), settings));

  // The same from afar: every block between the seeds is still for many rounds before it hears.
  settings.reach = 1000;
  CHECK(matches_cpu(mask_with_seeds(400, 90, {{0, 0}, {399, 89}, {100, 80}}), settings));
}

} // namespace fieldbake::test
