#include "vulkan/catalogue.h"

#include "core/ascii.h"
#include "core/fail.h"

#include <algorithm>
#include <optional>
#include <tuple>

namespace fieldbake::vulkan {
namespace {

bool selects(std::string_view selector, std::size_t index, std::string_view name) {
  // Names are full of model numbers, so only a short number is an index: "4090" is a name.
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  if (!selector.empty() && selector.size() <= 2 &&
      std::all_of(selector.begin(), selector.end(), is_digit)) {
    return std::stoul(std::string(selector)) == index;
  }
  const auto same = [](char a, char b) { return lower_case(a) == lower_case(b); };
  return selector.empty() || std::search(name.begin(), name.end(), selector.begin(), selector.end(),
                                         same) != name.end();
}

} // namespace

bool outranks(const DeviceSummary& a, const DeviceSummary& b) {
  return std::tuple(!a.obstacle.empty(), a.kind, b.memory) <
         std::tuple(!b.obstacle.empty(), b.kind, a.memory);
}

std::size_t choose_device(std::span<const DeviceSummary> devices, std::string_view selector) {
  std::optional<std::size_t> best;
  std::string choices;
  for (std::size_t i = 0; i < devices.size(); ++i) {
    choices += fmt::format("{}{} for {}", i == 0 ? "" : ", ", i, devices[i].name);
    if (selects(selector, i, devices[i].name) && (!best || outranks(devices[i], devices[*best]))) {
      best = i;
    }
  }
  if (!best) {
    fail(ErrorKind::device,
         "no Vulkan device matches \"{}\"; give --device {}, or use --backend cpu", selector,
         choices);
  }
  if (!devices[*best].obstacle.empty()) {
    fail(ErrorKind::device, "{} cannot bake: {}; use another --device or --backend cpu",
         devices[*best].name, devices[*best].obstacle);
  }
  return *best;
}

} // namespace fieldbake::vulkan
