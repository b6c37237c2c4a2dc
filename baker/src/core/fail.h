#pragma once

#include <fieldbake/error.h>

#include <fmt/core.h>

#include <cstdint>
#include <utility>

namespace fieldbake {

/// Throws an `Error`. A message reads "cause; remedy", in lower case and with no full stop.
template <class... Args>
[[noreturn]] void fail(ErrorKind kind, fmt::format_string<Args...> message, Args&&... args) {
  throw Error(kind, fmt::format(message, std::forward<Args>(args)...));
}

/// Refuses a picture that is empty or past `max_side` or `max_pixels`. Call it before allocating.
void check_dimensions(ErrorKind kind, std::int64_t width, std::int64_t height);

} // namespace fieldbake
