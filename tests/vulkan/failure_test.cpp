#include "checked_device.h"
#include "fake_driver.h"
#include "support/catch.h"

namespace fieldbake::test {
namespace {

/// Fails the first call that can fail, then the second, and so on until `work` gets through.
/// Returns how often it failed.
int fail_each_call(FakeDriver& driver, const std::string& cause,
                   const std::function<void()>& work) {
  for (int calls = 0;; ++calls) {
    driver.calls_until_failure = calls;
    try {
      work();
      CHECK(driver.calls_until_failure >= 0); // No failure was swallowed.
      return calls;
    } catch (const Error& error) {
      CAPTURE(calls);
      CHECK(error.kind() == ErrorKind::device);
      CHECK_THAT(error.what(), mentions(cause) && mentions("--backend cpu"));
    }
  }
}

} // namespace

TEST_CASE("a failure at any call of a transform is a clear error, and the device bakes again") {
  FakeDriver driver;
  vulkan::BackendSettings settings = FakeDriver::settings();
  settings.budget = 1000;
  CheckedDevice device(settings);
  const Mask mask = mask_with_seeds(20, 70, {{3, 4}, {11, 66}});
  const auto bake_with = [&](Algorithm algorithm) {
    return [&, algorithm] {
      const bool matched = matches_cpu(mask, device.with(algorithm));
      CHECK(matched);
    };
  };

  driver.failure = VK_ERROR_OUT_OF_DEVICE_MEMORY;
  CHECK(fail_each_call(driver, "ran out of device memory", bake_with(Algorithm::automatic)) > 50);
  driver.failure = VK_ERROR_DEVICE_LOST;
  CHECK(fail_each_call(driver, "device was lost", bake_with(Algorithm::min_erosion)) > 50);
}

TEST_CASE("a failure while a device opens is a clear error, and leaks nothing") {
  FakeDriver driver;
  driver.failure = VK_ERROR_OUT_OF_HOST_MEMORY;
  std::string messages;
  vulkan::BackendSettings settings = FakeDriver::settings();
  settings.instance.on_validation_message = [&](std::string_view text) { messages += text; };
  CHECK(fail_each_call(driver, "ran out of host memory",
                       [&] { const vulkan::Backend backend(settings); }) == 4);
  CHECK(messages == "");
}

TEST_CASE("the validation layers notice missing barriers") {
  FakeDriver driver;
  driver.drops_barriers = true;
  CheckedDevice device(FakeDriver::settings());
  points_of(Mask(8, 8, 1), device.with(Algorithm::jump_flood));
  CHECK_THAT(device.take_messages(), mentions("SYNC-HAZARD"));
}

} // namespace fieldbake::test
