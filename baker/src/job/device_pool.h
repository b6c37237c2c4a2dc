#pragma once

#include <fieldbake/device.h>
#include <fieldbake/error.h>

#include <map>
#include <mutex>
#include <string>
#include <variant>

namespace fieldbake {

/// Opens each device when a job first asks for it, and shares it with the jobs that follow.
class DevicePool {
public:
  /// A device that failed to open is not tried again: its error is thrown each time.
  Device& open(std::string_view selector);

private:
  std::mutex mutex_;
  std::map<std::string, std::variant<Device, Error>, std::less<>> devices_;
};

} // namespace fieldbake
