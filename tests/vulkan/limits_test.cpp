#include "checked_device.h"
#include "fake_driver.h"
#include "support/catch.h"
#include "transform/names.h"

namespace fieldbake::test {
namespace {

/// Every algorithm's points on tall masks, in each wrap. The last strip may be a single row.
std::vector<Grid<Point>> bake_tall_masks(CheckedDevice& device) {
  std::vector<Grid<Point>> results;
  for (const Algorithm algorithm : device_algorithms) {
    Random random(4);
    for (const int height : {193, 257, 200, 261}) {
      TransformSettings settings = device.with(algorithm);
      settings.wrap = static_cast<Wrap>(results.size() % 4);
      results.push_back(points_of(random_mask(45, height, 0.0004F, random), settings));
      results.push_back(points_of(varied_mask(64, height, random), settings));
      results.push_back(points_of(mask_with_seeds(33, height, {{32, 0}}), settings));
    }
  }
  return results;
}

} // namespace

TEST_CASE("lower limits split the work and leave the bytes alone") {
  const std::vector<Grid<Point>> expected = [] {
    CheckedDevice device;
    return bake_tall_masks(device);
  }();
  const auto check_same_bytes = [&](const vulkan::BackendSettings& settings) {
    CheckedDevice device(settings);
    const std::vector<Grid<Point>> actual = bake_tall_masks(device);
    for (std::size_t i = 0; i < actual.size(); ++i) {
      CAPTURE(i);
      CHECK(same_points(actual[i], expected[i]));
    }
  };

  {
    INFO("buffer range and group count");
    FakeDriver driver;
    driver.buffer_range = 64 * 4 * (128 + 32);
    driver.groups = 32;
    check_same_bytes(FakeDriver::settings());
    CHECK(driver.largest_binding == driver.buffer_range);
    CHECK(driver.most_groups <= driver.groups);
  }
  {
    INFO("submission budget");
    FakeDriver driver;
    vulkan::BackendSettings settings = FakeDriver::settings();
    settings.budget = 1000;
    check_same_bytes(settings);
    CHECK(driver.submissions > 50 * static_cast<int>(expected.size()));
  }
}

TEST_CASE("strips keep within each limit by itself") {
  constexpr std::int64_t plenty = std::int64_t{1} << 40;
  for (const int width : {1, 33, 1000, 8192, 16384, 32768, 65535}) {
    CAPTURE(width);
    const int height = static_cast<int>(std::min<std::int64_t>(max_side, max_pixels / width));

    const vulkan::Strips by_range(width, height, {1 << 27, plenty, plenty});
    CHECK(4 * by_range.words(by_range.full_rows() + 2 * vulkan::halo_rows) <= 1 << 27);

    const vulkan::Strips by_groups(width, height, {plenty, 65535, plenty});
    CHECK(vulkan::divide_up(width, 16) * (by_groups.full_rows() / 16) <= 65535);

    const vulkan::Strips by_budget(width, height, {plenty, plenty, 1 << 26});
    CHECK(std::int64_t{width} * by_budget.full_rows() * vulkan::heavy_work <= 1 << 26);
  }
}

TEST_CASE("erosion does not stall the device to ask whether it is done") {
  FakeDriver driver;
  CheckedDevice device(FakeDriver::settings());
  CHECK(matches_cpu(mask_with_seeds(3000, 3, {{1000, 1}}), device.with(Algorithm::min_erosion)));
  CHECK(device.statistics().rounds == 1 + 2000 / 16 + 1);
  CHECK(driver.stalls == 1); // for the result
  CHECK(driver.submissions < 20);
}

} // namespace fieldbake::test
