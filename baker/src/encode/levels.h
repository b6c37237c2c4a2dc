// How the encoders add levels to a texture.
#pragma once

#include "core/parallel.h"
#include "formats/texture.h"

#include <fieldbake/view.h>

namespace fieldbake {

/// Adds a level of `width` x `height` values of type `T`, and calls `fill(y, T* row)` for each of
/// its rows, in parallel.
template <class T, class Fill>
void add_level(Texture& texture, int width, int height, Fill fill) {
  auto& bytes = texture.storage.emplace_back(sizeof(T) * width * height);
  texture.levels.emplace_back(bytes.span());
  const View<T> level{reinterpret_cast<T*>(bytes.data()), width, height};
  parallel_rows(width * static_cast<int>(sizeof(T)), height, [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      fill(y, level.row(y));
    }
  });
}

/// Adds values that need no encoding. They are copied only if their rows have gaps.
template <class T>
void borrow_level(Texture& texture, View<const T> values) {
  if (values.stride == values.width) {
    const std::size_t count = static_cast<std::size_t>(values.width) * values.height;
    texture.levels.push_back(bytes_of(std::span(values.data, count)));
  } else {
    add_level<T>(texture, values.width, values.height,
                 [&](int y, T* row) { std::copy_n(values.row(y), values.width, row); });
  }
}

template <class T>
Texture empty_texture(View<const T> values, TexelFormat format, const AssetInfo& info) {
  return {.format = format, .width = values.width, .height = values.height, .info = info};
}

} // namespace fieldbake
