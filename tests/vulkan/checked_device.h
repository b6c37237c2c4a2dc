#pragma once

#include "support/scenes.h"
#include "vulkan/backend.h"

#include <string>

namespace fieldbake::test {

inline constexpr std::array device_algorithms{Algorithm::automatic, Algorithm::jump_flood,
                                              Algorithm::min_erosion, Algorithm::raster_tiles};

/// The library's closest points, which decide the distances too.
Grid<Point> points_of(const Mask& mask, const TransformSettings& settings);

bool same_points(const Grid<Point>& a, const Grid<Point>& b);

/// Whether the device finds the very points that the CPU does.
bool matches_cpu(const Mask& mask, const TransformSettings& settings);

/// A device under the validation layers. When it closes, any message from them fails the test.
/// With no device or no layers the test fails too: it is never skipped.
class CheckedDevice {
public:
  explicit CheckedDevice(vulkan::BackendSettings settings = {});
  CheckedDevice(const CheckedDevice&) = delete;
  CheckedDevice& operator=(const CheckedDevice&) = delete;
  ~CheckedDevice();

  TransformSettings with(Algorithm algorithm) {
    return {.algorithm = algorithm, .device = &*device_};
  }

  vulkan::Statistics statistics() const { return backend_->statistics(); }

  /// For a test that provokes messages.
  std::string take_messages() { return std::exchange(messages_, {}); }

private:
  std::string messages_;
  vulkan::Backend* backend_ = nullptr;
  std::optional<Device> device_;
};

} // namespace fieldbake::test
