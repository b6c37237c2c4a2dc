#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace fieldbake {

class DeviceBackend;

/// A Vulkan device with its pipelines. Open one and share it: any thread may bake with it.
class Device {
public:
  /// `selector` is an index from `fieldbake devices` or part of a name. An empty one picks the
  /// best device. Throws `Error` if there is none, or if the library was built without Vulkan.
  explicit Device(std::string_view selector = {});
  Device(Device&& other) noexcept;
  Device& operator=(Device&& other) noexcept;
  ~Device();

  std::string name() const;

private:
  friend class DeviceBackend;
  friend Device device_with(std::unique_ptr<DeviceBackend> backend);
  explicit Device(std::unique_ptr<DeviceBackend> backend);

  std::unique_ptr<DeviceBackend> backend_;
};

} // namespace fieldbake
