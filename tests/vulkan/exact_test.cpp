// A device compiles its pipelines anew, so each case checks many things on one device.

#include "checked_device.h"
#include "support/catch.h"
#include "support/transform_cases.h"
#include "transform/measure.h"
#include "transform/names.h"

#include <thread>

namespace fieldbake::test {

TEST_CASE("the exact algorithms on a device equal brute force") {
  const Algorithm algorithm = GENERATE(Algorithm::automatic, Algorithm::min_erosion);
  INFO(name_of(algorithm, algorithm_names));
  CheckedDevice device;
  TransformSettings settings = device.with(algorithm);
  CHECK(check_known_answers(settings) == "");
  CHECK(check_tiny_masks(settings, 1021) == "");
  CHECK(check_random_masks(settings, 84, 80) == "");
  CHECK(check_rolled_torus(settings) == "");
  if (algorithm == Algorithm::automatic) { // Erosion's turn is in large_test.cpp.
    CHECK(check_long_sides(settings) == "");
  }
}

TEST_CASE("the exact algorithms on a device equal brute force on each tiny mask", "[.]") {
  Device device;
  const Algorithm algorithm = GENERATE(Algorithm::automatic, Algorithm::min_erosion);
  CHECK(check_tiny_masks({.algorithm = algorithm, .device = &device}) == "");
}

TEST_CASE("auto on a device picks the CPU's seeds at every level of its search") {
  CheckedDevice device;
  TransformSettings settings = device.with(Algorithm::automatic);
  constexpr std::array reaches{infinity, infinity, 22.5F, 23.5F, 70.0F};
  int turn = 0;
  const auto check = [&](const Mask& mask) {
    settings.metric = static_cast<Metric>(turn % 3);
    settings.wrap = static_cast<Wrap>(turn % 4);
    settings.reach = reaches[turn % reaches.size()];
    CAPTURE(turn, mask.width(), mask.height());
    CHECK(matches_cpu(mask, settings));
    ++turn;
  };

  // Either side of the widths at which a level is added.
  Random random(3);
  for (const int width : {255, 256, 257, 1030, 4096, 4097, 9001}) {
    for (int i = 0; i < 12; ++i) {
      check(varied_mask(width, random.between(1, 40000 / width), random));
    }
  }
  for (const auto scenes : {benchmark_scenes(), awkward_scenes()}) {
    for (const Scene& scene : scenes) {
      check(scene.make(270));
    }
  }
  // One thread's span is then the whole row, and Mesa's software driver cuts long loops short.
  for (int i = 0; i < 12; ++i) {
    check(mask_with_seeds(65535, 2, {{0, 1}, {65534, 0}}));
  }
}

TEST_CASE("threads share a device") {
  CheckedDevice device;
  std::array<bool, 4> matched{};
  std::vector<std::thread> threads;
  threads.reserve(matched.size());
  for (std::size_t i = 0; i < matched.size(); ++i) {
    threads.emplace_back([&, i] {
      Random random(i);
      matched[i] = true;
      for (int bake = 0; bake < 10; ++bake) {
        const Mask mask = varied_mask(random.between(1, 200), random.between(1, 200), random);
        matched[i] = matches_cpu(mask, device.with(Algorithm::automatic)) && matched[i];
      }
    });
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
  CHECK(matched == std::array{true, true, true, true});
}

TEST_CASE("a device reads and writes strided views, and nothing beside them") {
  CheckedDevice device;
  Workspace workspace;
  Random random(8);
  const Mask whole = random_mask(50, 70, 0.02F, random);
  const View<const std::uint8_t> flipped{&whole(3, 60), 41, 55, -50};
  Grid<float> actual(50, 70, 7);
  Grid<float> expected(50, 70, 7);
  signed_distance(flipped, actual.view().crop(5, 2, 41, 55), device.with(Algorithm::automatic),
                  workspace);
  signed_distance(flipped, expected.view().crop(5, 2, 41, 55), {}, workspace);
  CHECK(std::equal(actual.values().begin(), actual.values().end(), expected.values().begin()));
}

TEST_CASE("a device refuses a metric that it cannot do") {
  CheckedDevice device;
  for (const Algorithm algorithm : device_algorithms) {
    TransformSettings settings = device.with(algorithm);
    settings.metric = lp_metric(3);
    CHECK_THROWS_WITH(points_of(Mask(4, 4, 1), settings),
                      mentions("cannot measure with l3") && mentions("--backend cpu"));
  }
}

} // namespace fieldbake::test
