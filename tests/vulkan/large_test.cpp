// The cases that take seconds. Those tagged [large] have a CTest entry and label of their own.

#include "checked_device.h"
#include "fake_driver.h"
#include "support/catch.h"
#include "support/transform_cases.h"

namespace fieldbake::test {

TEST_CASE("images too large for one buffer, or for 32-bit squares, are exact", "[.][large]") {
  FakeDriver driver;
  vulkan::BackendSettings settings = FakeDriver::settings();
  settings.budget = std::int64_t{1} << 40;
  CheckedDevice device(settings);

  Random random(6);
  Mask large(8192, 8192, 0);
  for (int i = 0; i < 3000; ++i) {
    large(random.between(0, 8191), random.between(0, 8191)) = 1;
  }
  CHECK(matches_cpu(large, device.with(Algorithm::automatic)));
  CHECK(driver.largest_binding <= driver.buffer_range);

  // From the bottom right corner, the square of the distance to (0, 0) is just past 2^32.
  CHECK(matches_cpu(mask_with_seeds(65535, 514, {{0, 0}, {1, 513}}),
                    device.with(Algorithm::automatic)));
}

TEST_CASE("the exact algorithms are right on a mosaic of every 4 x 4 mask", "[.][large]") {
  // They are far enough apart that a pixel's nearest seed is in its own mask.
  Mask mosaic(2048, 2048, 0);
  for (int bits = 0; bits < 65536; ++bits) {
    for (int i = 0; i < 16; ++i) {
      mosaic(bits % 256 * 8 + i % 4, bits / 256 * 8 + i / 4) = bits >> i & 1;
    }
  }
  CheckedDevice device;
  for (const Algorithm algorithm : {Algorithm::automatic, Algorithm::min_erosion}) {
    TransformSettings settings = device.with(algorithm);
    settings.reach = 5;
    CHECK(matches_cpu(mosaic, settings));
  }
}

TEST_CASE("erosion crosses the longest sides", "[.][large]") {
  // Tens of thousands of rounds, all like those that other cases show to the validation layers.
  Device device;
  CHECK(check_long_sides({.algorithm = Algorithm::min_erosion, .device = &device}) == "");
}

} // namespace fieldbake::test
