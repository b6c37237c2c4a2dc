// One transform, as every algorithm on every back end receives it.
#pragma once

#include <fieldbake/device.h>
#include <fieldbake/transform.h>

#include <string>

namespace fieldbake {

enum class Product : std::uint8_t { unsigned_distance, signed_distance, closest_points };

/// The kind of pixel that a pass measures to. Signed distance makes a pass for each.
enum class Target : std::uint8_t { inside, outside };

/// The sizes and settings have been checked.
struct TransformTask {
  Product product = Product::unsigned_distance;
  View<const std::uint8_t> mask;
  View<float> distances; ///< The output of the two distances.
  View<Point> points;    ///< The output of `Product::closest_points`.
  TransformSettings settings;
};

/// What stands behind a `Device`.
class DeviceBackend {
public:
  virtual ~DeviceBackend() = default;

  virtual std::string name() const = 0;

  /// Safe to call from several threads at once.
  virtual void run(const TransformTask& task) = 0;

  static DeviceBackend& of(Device& device) { return *device.backend_; }
};

} // namespace fieldbake
