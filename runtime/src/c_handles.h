// What the files of the C API share.
#pragma once

#include "sampler.h"

#include <fieldbake/runtime/c_api.h>

#include <cstdlib>
#include <new>
#include <optional>

namespace fieldbake {
inline namespace runtime {

inline Vec2 from_c(FieldbakeVec2 v) {
  return {v.x, v.y};
}

inline Vec3 from_c(FieldbakeVec3 v) {
  return {v.x, v.y, v.z};
}

inline FieldbakeVec2 to_c(Vec2 v) {
  return {v.x, v.y};
}

inline FieldbakeVec3 to_c(Vec3 v) {
  return {v.x, v.y, v.z};
}

inline FieldbakeRect to_c(Rect rect) {
  return {rect.x, rect.y, rect.width, rect.height};
}

/// A handle is a struct whose one member, `view`, is what `open` makes from the asset. It comes
/// from malloc, so that a C program links without the C++ library.
template <class Handle, class Open>
FieldbakeError open_handle(const void* bytes, std::size_t size, Handle** handle, Open open) {
  static_assert(std::is_trivially_destructible_v<Handle>);
  *handle = nullptr;
  const auto asset = Asset::open(bytes, size);
  const auto view = asset ? open(*asset) : asset.error();
  if (!view) {
    return static_cast<FieldbakeError>(view.error());
  }
  void* const memory = std::malloc(sizeof(Handle));
  if (!memory) {
    return FIELDBAKE_ERROR_OUT_OF_MEMORY;
  }
  *handle = new (memory) Handle{*view};
  return FIELDBAKE_OK;
}

/// Copies an answer, if there is one, to the C struct with the same members.
template <class T, class Out>
std::int32_t give(const std::optional<T>& answer, Out* out) {
  if (answer) {
    *out = same_bits<Out>(*answer);
  }
  return answer ? 1 : 0;
}

/// Copies the members that both versions of a struct have, and leaves `struct_size` as it is.
template <class Growing>
void copy_known_members(const Growing& from, Growing* to) {
  constexpr std::size_t first = sizeof from.struct_size;
  const std::size_t end = std::min(from.struct_size, to->struct_size);
  assert(end > first && "set struct_size first");
  if (end > first) {
    std::memcpy(reinterpret_cast<char*>(to) + first, reinterpret_cast<const char*>(&from) + first,
                end - first);
  }
}

} // namespace runtime
} // namespace fieldbake
