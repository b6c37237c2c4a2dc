#pragma once

#include "vulkan/api.h"
#include "vulkan/catalogue.h"

#include <span>

namespace fieldbake::vulkan {

/// The entry point of the system's Vulkan loader. Throws a device `Error` if there is none.
PFN_vkGetInstanceProcAddr system_loader();

struct InstanceSettings {
  /// Every Vulkan call is found through this. Null means `system_loader()`.
  PFN_vkGetInstanceProcAddr loader = nullptr;

  std::vector<const char*> extensions;

  /// If set, the validation layers must be installed. They run, with synchronisation validation,
  /// and this receives their warnings and errors.
  std::function<void(std::string_view message)> on_validation_message;
};

/// A physical device, and what it can do.
struct Adapter {
  VkPhysicalDevice handle = VK_NULL_HANDLE;
  DeviceSummary summary;
  VkPhysicalDeviceLimits limits{};
  VkPhysicalDeviceMemoryProperties memory{};
  std::vector<VkQueueFamilyProperties> queue_families;
};

/// An instance-level function by name: `FIELDBAKE_VK(instance, vkCreateDevice)(...)`.
#define FIELDBAKE_VK(instance, name) reinterpret_cast<PFN_##name>((instance).function(#name))

class Instance {
public:
  explicit Instance(InstanceSettings settings = {});
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;

  operator VkInstance() const { return instance_; }

  PFN_vkVoidFunction function(const char* name) const { return settings_.loader(instance_, name); }

  /// Never empty: that is a device `Error`.
  std::vector<Adapter> adapters() const;

  /// See `choose_device`.
  Adapter choose(std::string_view selector = {}) const;

  /// The functions of a device made from this instance.
  VolkDeviceTable load_functions(VkDevice device) const;

private:
  Adapter describe(VkPhysicalDevice device) const;

  InstanceSettings settings_;
  Handle<VkInstance> instance_;
  Handle<VkDebugUtilsMessengerEXT> messenger_;
};

std::vector<DeviceSummary> summaries(std::span<const Adapter> adapters);

bool has_extension(std::span<const VkExtensionProperties> extensions, std::string_view name);

} // namespace fieldbake::vulkan
