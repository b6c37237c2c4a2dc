#pragma once

#include "core/buffer.h"

#include <fieldbake/volume_transform.h>

namespace fieldbake {

/// A box of values with no gaps, x fastest: what a `VolumeView` looks at.
template <class T>
struct Voxels {
  Voxels() = default;

  /// The values start uninitialised.
  Voxels(int columns, int rows, int slices)
      : width(columns), height(rows), depth(slices),
        values(static_cast<std::size_t>(columns) * rows * slices) {}

  VolumeView<T> view() { return {{values.data(), width, height}, depth}; }
  VolumeView<const T> view() const { return {{values.data(), width, height}, depth}; }

  int width = 0;
  int height = 0;
  int depth = 0;
  Buffer<T> values;
};

} // namespace fieldbake
