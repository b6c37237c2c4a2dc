#include "job/device_pool.h"

namespace fieldbake {

Device& DevicePool::open(std::string_view selector) {
  const std::scoped_lock lock(mutex_);
  auto entry = devices_.find(selector);
  if (entry == devices_.end()) {
    try {
      entry = devices_.emplace(selector, Device(selector)).first;
    } catch (const Error& error) {
      entry = devices_.emplace(selector, error).first;
    }
  }
  if (const Error* error = std::get_if<Error>(&entry->second)) {
    throw *error;
  }
  return std::get<Device>(entry->second);
}

} // namespace fieldbake
