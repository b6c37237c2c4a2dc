#pragma once

#include "vulkan/backend.h"

#include <limits>

namespace fieldbake::test {

/// Stands between the back end and the real loader, to make the device seem what it is not and to
/// watch what is asked of it. Vulkan's functions carry no context, so there is one at a time.
struct FakeDriver {
  FakeDriver();
  FakeDriver(const FakeDriver&) = delete;
  FakeDriver& operator=(const FakeDriver&) = delete;
  ~FakeDriver();

  static vulkan::BackendSettings settings();

  // Read when a device is opened.
  std::uint32_t buffer_range = 1 << 27;
  std::uint32_t groups = 65535;
  bool beside_a_gpu = false; ///< Lists "Soft" and, after it, the discrete "Hard 4090".
  bool portability_only = false;
  bool has_clock = true;

  bool drops_barriers = false;

  /// After this many more calls that can fail, they all do, with `failure`.
  std::int64_t calls_until_failure = std::numeric_limits<std::int64_t>::max();
  VkResult failure = VK_ERROR_OUT_OF_DEVICE_MEMORY;

  // What it saw.
  VkDeviceSize largest_binding = 0;
  std::uint32_t most_groups = 0;
  int submissions = 0;
  int stalls = 0; ///< Waits for the newest submission, after which the device has nothing to do.

  // Its own notes.
  int devices_described = 0;
  bool portability_enumerated = false;
  VkFence newest_fence = VK_NULL_HANDLE;
};

} // namespace fieldbake::test
