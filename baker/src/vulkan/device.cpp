// The ways into this module, which are all that a build without Vulkan compiles.

#include "core/fail.h"
#include "transform/task.h"
#include "vulkan/catalogue.h"

#if FIELDBAKE_VULKAN
#include "vulkan/backend.h"
#endif

namespace fieldbake {
namespace {

#if FIELDBAKE_VULKAN

std::unique_ptr<DeviceBackend> open_backend(std::string_view selector) {
  return std::make_unique<vulkan::Backend>(vulkan::BackendSettings{std::string(selector)});
}

std::vector<vulkan::DeviceSummary> find_devices() {
  return vulkan::summaries(vulkan::Instance().adapters());
}

#else

[[noreturn]] void refuse_vulkan() {
  fail(ErrorKind::device, "this fieldbake was built without Vulkan; use --backend cpu, or build it "
                          "with FIELDBAKE_VULKAN=ON");
}

std::unique_ptr<DeviceBackend> open_backend(std::string_view) {
  refuse_vulkan();
}

std::vector<vulkan::DeviceSummary> find_devices() {
  refuse_vulkan();
}

#endif

} // namespace

std::vector<vulkan::DeviceSummary> vulkan::list_devices() {
  return find_devices();
}

Device::Device(std::string_view selector) : backend_(open_backend(selector)) {}
Device::Device(std::unique_ptr<DeviceBackend> backend) : backend_(std::move(backend)) {}
Device::Device(Device&& other) noexcept = default;
Device& Device::operator=(Device&& other) noexcept = default;
Device::~Device() = default;

Device device_with(std::unique_ptr<DeviceBackend> backend) {
  return Device(std::move(backend));
}

std::string Device::name() const {
  return backend_->name();
}

} // namespace fieldbake
