// What the public transforms refuse. Each throws an `Error`.
#pragma once

#include "core/fail.h"

#include <fieldbake/transform.h>

#include <cstdlib>
#include <string_view>

namespace fieldbake {

/// Within these, the 16th power of any distance fits in a double and its square in a float.
inline constexpr float min_spacing = 1e-9F;
inline constexpr float max_spacing = 1e9F;

/// Settings that no transform takes, or that contradict each other.
void check_settings(const TransformSettings& settings);

/// Refuses a volume that is empty or past `max_side` or `max_pixels`.
void check_volume_dimensions(std::int64_t width, std::int64_t height, std::int64_t depth);

/// For a transform, named in the error, that has no other algorithm or back end.
void check_automatic_on_cpu(const TransformSettings& settings, std::string_view transform);

template <class T>
void check_has_data(View<T> view, std::string_view name) {
  if (view.data == nullptr) {
    fail(ErrorKind::usage, "the {} has a size but its data is null; point it at the values", name);
  }
}

template <class T>
void check_flat(View<T> input, const TransformSettings& settings) {
  check_dimensions(ErrorKind::input, input.width, input.height);
  check_has_data(input, "input");
  check_settings(settings);
  if (wraps(settings.wrap, Wrap::z)) {
    fail(ErrorKind::usage, "an image has no z axis to wrap; use x, y or xy");
  }
}

template <class T, class U>
void check_same_size(View<T> input, View<U> other, std::string_view other_name) {
  if (other.width != input.width || other.height != input.height) {
    fail(ErrorKind::usage, "the {} is {} x {} but the input is {} x {}; they must match",
         other_name, other.width, other.height, input.width, input.height);
  }
}

/// Rows that are only read may share memory. Those of an output would be a race between threads.
template <class T, class U>
void check_output(View<T> input, View<U> out, std::string_view name) {
  check_same_size(input, out, name);
  check_has_data(out, name);
  if (out.height > 1 && std::abs(out.stride) < out.width) {
    fail(ErrorKind::usage, "the rows of the {} overlap; give it a stride of {} or more, not {}",
         name, out.width, out.stride);
  }
}

inline bool has_unit_pixels(const TransformSettings& settings) {
  return settings.spacing.x == 1 && settings.spacing.y == 1;
}

} // namespace fieldbake
