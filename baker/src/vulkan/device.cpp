// The ways into this module, which are all that a build without Vulkan compiles.

#include "core/fail.h"
#include "transform/task.h"
#include "vulkan/catalogue.h"

#if FIELDBAKE_VULKAN
#include "vulkan/gpu.h"
#endif

namespace fieldbake {
namespace {

#if FIELDBAKE_VULKAN

class Backend final : public DeviceBackend {
public:
  explicit Backend(std::string_view selector) : gpu_(instance_, instance_.choose(selector)) {}

  std::string name() const override { return gpu_.adapter().summary.name; }

  void run(const TransformTask&) override {
    fail(ErrorKind::device, "{} has no kernel for this algorithm; use --backend cpu", name());
  }

private:
  vulkan::Instance instance_;
  vulkan::Gpu gpu_;
};

std::unique_ptr<DeviceBackend> open_backend(std::string_view selector) {
  return std::make_unique<Backend>(selector);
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
Device::Device(Device&& other) noexcept = default;
Device& Device::operator=(Device&& other) noexcept = default;
Device::~Device() = default;

std::string Device::name() const {
  return backend_->name();
}

} // namespace fieldbake
