// The devices of this machine, as people see them. This needs no Vulkan header.
#pragma once

#include "core/names.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fieldbake::vulkan {

/// Best first.
enum class DeviceKind : std::uint8_t { discrete, integrated, virtualised, other, software };

inline constexpr auto device_kind_names = std::to_array<Named<DeviceKind>>({
    {"discrete GPU", DeviceKind::discrete},
    {"integrated GPU", DeviceKind::integrated},
    {"virtual GPU", DeviceKind::virtualised},
    {"other", DeviceKind::other},
    {"software", DeviceKind::software},
});

struct DeviceSummary {
  std::string name;
  DeviceKind kind = DeviceKind::other;
  std::string version;      ///< Of Vulkan, such as "1.3.230".
  std::uint64_t memory = 0; ///< Bytes in the largest device-local heap.
  std::string obstacle;     ///< Why it cannot bake; empty if it can.
};

/// In the loader's order. Throws a device `Error` that says why if there are none.
std::vector<DeviceSummary> list_devices();

/// One that can bake comes first, then the better kind, then the one with more memory.
bool outranks(const DeviceSummary& a, const DeviceSummary& b);

/// The index of the device that `selector` names: an index, or part of a name in any case.
/// Of several that match, the best. Throws `Error` if none does.
std::size_t choose_device(std::span<const DeviceSummary> devices, std::string_view selector);

} // namespace fieldbake::vulkan
