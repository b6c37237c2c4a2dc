#include "checked_device.h"
#include "fake_driver.h"
#include "support/catch.h"

namespace fieldbake::test {

TEST_CASE("a selector is an index or part of a name, and the best match wins") {
  using vulkan::DeviceKind;
  const std::vector<vulkan::DeviceSummary> devices{
      {"llvmpipe (LLVM 15)", DeviceKind::software, "1.3.0", 64},
      {"Acme Old", DeviceKind::discrete, "1.0.0", 32, "it lacks Vulkan 1.1"},
      {"Acme Onboard", DeviceKind::integrated, "1.3.0", 16},
      {"Zeta 3060", DeviceKind::discrete, "1.3.0", 4},
      {"Zeta 4090", DeviceKind::discrete, "1.3.0", 8},
  };
  CHECK(choose_device(devices, "") == 4);
  CHECK(choose_device(devices, "0") == 0);
  CHECK(choose_device(devices, "3") == 3);
  CHECK(choose_device(devices, "3060") == 3);
  CHECK(choose_device(devices, "LLVMpipe") == 0);
  CHECK(choose_device(devices, "acme") == 2);
  CHECK_THROWS_WITH(choose_device(devices, "old"), mentions("Acme Old cannot bake: it lacks"));
  CHECK_THROWS_WITH(choose_device(devices, "9"), mentions("4 for Zeta 4090"));
  CHECK_THROWS_WITH(choose_device(devices, "radeon"), mentions("matches \"radeon\""));
}

TEST_CASE("a real device is preferred to a software one that is listed first") {
  FakeDriver driver;
  driver.beside_a_gpu = true;
  vulkan::BackendSettings settings = FakeDriver::settings();
  CHECK(vulkan::Backend(settings).name() == "Hard 4090");
  settings.selector = "soft";
  CHECK(vulkan::Backend(settings).name() == "Soft");
}

TEST_CASE("a portability driver works, with a clock or without") {
  FakeDriver driver;
  driver.portability_only = true;
  driver.has_clock = GENERATE(true, false);
  CheckedDevice device(FakeDriver::settings());
  CHECK(matches_cpu(mask_with_seeds(9, 9, {{2, 3}}), device.with(Algorithm::automatic)));
  CHECK((device.statistics().kernel_seconds > 0) == driver.has_clock);
  CHECK((device.statistics().transfer_seconds > 0) == driver.has_clock);
}

} // namespace fieldbake::test
