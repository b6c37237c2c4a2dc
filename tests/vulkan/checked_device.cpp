#include "checked_device.h"

#include "support/catch.h"

#include <cstring>

namespace fieldbake::test {

Grid<Point> points_of(const Mask& mask, const TransformSettings& settings) {
  Grid<Point> points(mask.width(), mask.height());
  Workspace workspace;
  closest_points(mask, points, settings, workspace);
  return points;
}

bool same_points(const Grid<Point>& a, const Grid<Point>& b) {
  return std::memcmp(a.row(0), b.row(0), a.values().size_bytes()) == 0;
}

bool matches_cpu(const Mask& mask, const TransformSettings& settings) {
  const TransformSettings on_cpu{
      .metric = settings.metric, .wrap = settings.wrap, .reach = settings.reach};
  return same_points(points_of(mask, settings), points_of(mask, on_cpu));
}

CheckedDevice::CheckedDevice(vulkan::BackendSettings settings) {
  settings.instance.on_validation_message = [this](std::string_view message) {
    constexpr std::size_t enough_to_read = 4000;
    if (messages_.size() < enough_to_read) {
      messages_.append(message).push_back('\n');
    }
  };
  auto backend = std::make_unique<vulkan::Backend>(settings);
  backend_ = backend.get();
  device_ = device_with(std::move(backend));
}

CheckedDevice::~CheckedDevice() {
  // First, so that objects that are leaked or destroyed too early count.
  device_.reset();
  CHECK(messages_ == "");
}

} // namespace fieldbake::test
