// Vulkan's types, with no link to its loader: functions are called through the tables of an
// `Instance` and a `Gpu`.
#pragma once

#include <volk_prefix.h>

#include <volk.h>

#include <cstdint>
#include <functional>
#include <string_view>
#include <utility>
#include <vector>

namespace fieldbake::vulkan {

/// Throws a device `Error` unless `result` is a success. `action` completes "while ...".
void check(VkResult result, std::string_view action);

/// Calls one of Vulkan's functions that end with `uint32_t* count, T* items`.
template <class T, class Function, class... Args>
std::vector<T> enumerate(Function function, Args... args) {
  std::vector<T> items;
  VkResult result = VK_INCOMPLETE;
  while (result == VK_INCOMPLETE) {
    std::uint32_t count = 0;
    check(function(args..., &count, nullptr), "listing what Vulkan offers");
    items.resize(count);
    result = function(args..., &count, items.data());
    items.resize(count);
  }
  check(result, "listing what Vulkan offers");
  return items;
}

/// Owns one Vulkan object.
template <class T>
class Handle {
public:
  Handle() = default;
  Handle(T object, std::function<void(T)> destroy)
      : object_(object), destroy_(std::move(destroy)) {}
  Handle(Handle&& other) noexcept { *this = std::move(other); }
  Handle& operator=(Handle&& other) noexcept {
    std::swap(object_, other.object_);
    std::swap(destroy_, other.destroy_);
    return *this;
  }
  ~Handle() {
    if (object_ != VK_NULL_HANDLE) {
      destroy_(object_);
    }
  }

  operator T() const { return object_; }

  /// For the functions that take an array of objects.
  const T* address() const { return &object_; }

private:
  T object_ = VK_NULL_HANDLE;
  std::function<void(T)> destroy_;
};

} // namespace fieldbake::vulkan
