#pragma once

#include <functional>
#include <string_view>

namespace fieldbake {

/// How a bake talks to its caller. Either function may be left empty. Calls never overlap, but
/// they may come from any of the bake's threads. To cancel a bake, throw from `on_progress`.
struct Observer {
  std::function<void(std::string_view message)> on_warning{};
  std::function<void(float fraction_done)> on_progress{};
};

} // namespace fieldbake
