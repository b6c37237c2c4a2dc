#include "vulkan/instance.h"

#include "core/fail.h"

#include <algorithm>
#include <mutex>

namespace fieldbake::vulkan {
namespace {

/// volk passes its results through globals. They are copied out under this lock, and never called.
std::mutex volk_mutex;

VKAPI_ATTR VkBool32 VKAPI_CALL forward_message(VkDebugUtilsMessageSeverityFlagBitsEXT,
                                               VkDebugUtilsMessageTypeFlagsEXT,
                                               const VkDebugUtilsMessengerCallbackDataEXT* data,
                                               void* settings) {
  // The loader's own remarks are about what is installed, not about this program.
  if (data->pMessageIdName == nullptr ||
      std::string_view(data->pMessageIdName) != "Loader Message") {
    static_cast<InstanceSettings*>(settings)->on_validation_message(data->pMessage);
  }
  return VK_FALSE;
}

DeviceKind kind_of(VkPhysicalDeviceType type) {
  switch (type) {
  case VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU:
    return DeviceKind::discrete;
  case VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU:
    return DeviceKind::integrated;
  case VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU:
    return DeviceKind::virtualised;
  case VK_PHYSICAL_DEVICE_TYPE_CPU:
    return DeviceKind::software;
  default:
    return DeviceKind::other;
  }
}

} // namespace

PFN_vkGetInstanceProcAddr system_loader() {
  const std::lock_guard lock(volk_mutex);
  if (volkInitialize() != VK_SUCCESS) {
    fail(ErrorKind::device,
         "no Vulkan loader is installed; install a Vulkan driver or use --backend cpu");
  }
  return vkGetInstanceProcAddr;
}

Instance::Instance(InstanceSettings settings) : settings_(std::move(settings)) {
  if (settings_.loader == nullptr) {
    settings_.loader = system_loader();
  }
  if (function("vkEnumerateInstanceVersion") == nullptr) {
    fail(ErrorKind::device, "the Vulkan loader is older than 1.1; update it or use --backend cpu");
  }

  const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                      .pEngineName = "fieldbake",
                                      .apiVersion = VK_API_VERSION_1_1};
  VkInstanceCreateInfo info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                            .pApplicationInfo = &application};
  std::vector<const char*> extensions = settings_.extensions;

  // Without this the loader hides drivers such as MoltenVK.
  const auto offered = enumerate<VkExtensionProperties>(
      FIELDBAKE_VK(*this, vkEnumerateInstanceExtensionProperties), nullptr);
  if (has_extension(offered, VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME)) {
    extensions.push_back(VK_KHR_PORTABILITY_ENUMERATION_EXTENSION_NAME);
    info.flags |= VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR;
  }

  const char* const layer = "VK_LAYER_KHRONOS_validation";
  const VkDebugUtilsMessengerCreateInfoEXT messenger_info{
      .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
      .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT |
                         VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
      .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT |
                     VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT |
                     VK_DEBUG_UTILS_MESSAGE_TYPE_PERFORMANCE_BIT_EXT,
      .pfnUserCallback = forward_message,
      .pUserData = &settings_};
  const auto synchronisation = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
  const VkValidationFeaturesEXT features{.sType = VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT,
                                         .pNext = &messenger_info,
                                         .enabledValidationFeatureCount = 1,
                                         .pEnabledValidationFeatures = &synchronisation};
  if (settings_.on_validation_message) {
    extensions.push_back(VK_EXT_DEBUG_UTILS_EXTENSION_NAME);
    extensions.push_back(VK_EXT_VALIDATION_FEATURES_EXTENSION_NAME);
    info.pNext = &features;
    info.enabledLayerCount = 1;
    info.ppEnabledLayerNames = &layer;
  }
  info.enabledExtensionCount = static_cast<std::uint32_t>(extensions.size());
  info.ppEnabledExtensionNames = extensions.data();

  VkInstance instance = VK_NULL_HANDLE;
  check(FIELDBAKE_VK(*this, vkCreateInstance)(&info, nullptr, &instance),
        info.enabledLayerCount > 0 ? "starting with the validation layers" : "starting");
  instance_ = {instance, [this](VkInstance object) {
                 FIELDBAKE_VK(*this, vkDestroyInstance)(object, nullptr);
               }};

  if (settings_.on_validation_message) {
    VkDebugUtilsMessengerEXT messenger = VK_NULL_HANDLE;
    check(FIELDBAKE_VK(*this, vkCreateDebugUtilsMessengerEXT)(instance, &messenger_info, nullptr,
                                                              &messenger),
          "connecting to the validation layers");
    messenger_ = {messenger, [this](VkDebugUtilsMessengerEXT object) {
                    FIELDBAKE_VK(*this, vkDestroyDebugUtilsMessengerEXT)(*this, object, nullptr);
                  }};
  }
}

Adapter Instance::describe(VkPhysicalDevice device) const {
  Adapter adapter{.handle = device};
  VkPhysicalDeviceProperties properties{};
  FIELDBAKE_VK(*this, vkGetPhysicalDeviceProperties)(device, &properties);
  FIELDBAKE_VK(*this, vkGetPhysicalDeviceMemoryProperties)(device, &adapter.memory);
  adapter.limits = properties.limits;

  const auto get_families = FIELDBAKE_VK(*this, vkGetPhysicalDeviceQueueFamilyProperties);
  std::uint32_t count = 0;
  get_families(device, &count, nullptr);
  adapter.queue_families.resize(count);
  get_families(device, &count, adapter.queue_families.data());

  DeviceSummary& summary = adapter.summary;
  const std::uint32_t version = properties.apiVersion;
  summary.name = properties.deviceName;
  summary.kind = kind_of(properties.deviceType);
  summary.version = fmt::format("{}.{}.{}", VK_API_VERSION_MAJOR(version),
                                VK_API_VERSION_MINOR(version), VK_API_VERSION_PATCH(version));
  for (const VkMemoryHeap& heap :
       std::span(adapter.memory.memoryHeaps, adapter.memory.memoryHeapCount)) {
    if ((heap.flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT) != 0) {
      summary.memory = std::max<std::uint64_t>(summary.memory, heap.size);
    }
  }
  const auto computes = [](const VkQueueFamilyProperties& family) {
    return (family.queueFlags & VK_QUEUE_COMPUTE_BIT) != 0;
  };
  if (version < VK_API_VERSION_1_1) {
    summary.obstacle = "it lacks Vulkan 1.1";
  } else if (std::none_of(adapter.queue_families.begin(), adapter.queue_families.end(), computes)) {
    summary.obstacle = "it has no compute queue";
  }
  return adapter;
}

std::vector<Adapter> Instance::adapters() const {
  const auto list = [this](std::uint32_t* count, VkPhysicalDevice* devices) {
    const VkResult result = FIELDBAKE_VK(*this, vkEnumeratePhysicalDevices)(*this, count, devices);
    // This is how the loader says that drivers are installed but found no hardware.
    if (result == VK_ERROR_INITIALIZATION_FAILED) {
      *count = 0;
      return VK_SUCCESS;
    }
    return result;
  };
  std::vector<Adapter> adapters;
  for (VkPhysicalDevice device : enumerate<VkPhysicalDevice>(list)) {
    adapters.push_back(describe(device));
  }
  if (adapters.empty()) {
    fail(ErrorKind::device,
         "no Vulkan driver found a device; install your GPU's driver or use --backend cpu");
  }
  return adapters;
}

Adapter Instance::choose(std::string_view selector) const {
  const std::vector<Adapter> all = adapters();
  return all[choose_device(summaries(all), selector)];
}

VolkDeviceTable Instance::load_functions(VkDevice device) const {
  const std::lock_guard lock(volk_mutex);
  VolkDeviceTable table{};
  volkInitializeCustom(settings_.loader);
  volkLoadInstanceOnly(instance_);
  volkLoadDeviceTable(&table, device);
  return table;
}

std::vector<DeviceSummary> summaries(std::span<const Adapter> adapters) {
  std::vector<DeviceSummary> result;
  result.reserve(adapters.size());
  for (const Adapter& adapter : adapters) {
    result.push_back(adapter.summary);
  }
  return result;
}

bool has_extension(std::span<const VkExtensionProperties> extensions, std::string_view name) {
  return std::any_of(extensions.begin(), extensions.end(), [&](const VkExtensionProperties& entry) {
    return entry.extensionName == name;
  });
}

} // namespace fieldbake::vulkan
