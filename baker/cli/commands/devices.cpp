#include "job/context.h"
#include "job/job.h"
#include "vulkan/catalogue.h"

#include <fmt/core.h>

#include <algorithm>

namespace fieldbake::cli {
namespace {

class DevicesJob final : public Job {
public:
  void describe(Options&) override {}
  void check(const Options&) const override {}

  void run(JobContext& context) override {
    std::vector<vulkan::DeviceSummary> devices;
    try {
      devices = vulkan::list_devices();
    } catch (const Error& error) {
      // That there are none is an answer, not a failure.
      context.print(error.what());
      return;
    }
    const auto best = std::min_element(devices.begin(), devices.end(), vulkan::outranks);
    for (std::size_t i = 0; i < devices.size(); ++i) {
      const vulkan::DeviceSummary& device = devices[i];
      const std::string remark = !device.obstacle.empty() ? "; cannot bake: " + device.obstacle
                                 : &device == &*best      ? "; the default"
                                                          : "";
      context.print(fmt::format("{}  {}: {}, Vulkan {}, {} MiB{}", i, device.name,
                                name_of(device.kind, vulkan::device_kind_names), device.version,
                                device.memory >> 20, remark));
    }
  }
};

} // namespace

Command devices_command() {
  return {.name = "devices",
          .summary = "List the Vulkan devices that --device chooses from",
          .example = "fieldbake devices",
          .kind = CommandKind::tool,
          .make_job = make_job<DevicesJob>};
}

} // namespace fieldbake::cli
