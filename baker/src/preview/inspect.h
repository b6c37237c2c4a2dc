// What `info` and `preview` both ask of an asset.
#pragma once

#include "core/bytes.h"

#include <fieldbake/runtime/texels.h>

#include <optional>

namespace fieldbake {

/// Throws an input `Error`, to which the caller adds the file's name.
[[noreturn]] void fail_to_load(LoadError error);

template <class T>
T opened(const Result<T>& result) {
  if (!result) {
    fail_to_load(result.error());
  }
  return *result;
}

inline Asset open_asset(ByteSpan file) {
  return opened(Asset::open(file.data(), file.size()));
}

inline bool has_colors(const Asset& asset) {
  return asset.format() == TexelFormat::rgba8 || asset.format() == TexelFormat::rgba8_srgb;
}

struct ValueRange {
  float lowest = 0;
  float highest = 0;
};

/// Widens `range` to hold every finite value. It stays empty if there are none.
void include_values(const Texels& texels, std::optional<ValueRange>& range);

} // namespace fieldbake
