#pragma once

#include "core/buffer.h"

#include <fieldbake/view.h>
#include <fieldbake/workspace.h>

#include <cassert>

namespace fieldbake {

/// A block of a workspace's memory, borrowed until this object ends. Any thread may borrow.
class Scratch {
public:
  Scratch(Workspace& workspace, std::size_t bytes);
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  /// What `take<T>(count)` uses up: whole cache lines.
  template <class T>
  static constexpr std::size_t bytes_for(std::size_t count) {
    return (count * sizeof(T) + 63) / 64 * 64;
  }

  /// The next `count` values of the block, uninitialised and aligned to a cache line.
  template <class T>
  T* take(std::size_t count) {
    T* values = reinterpret_cast<T*>(block_.data() + used_);
    used_ += bytes_for<T>(count);
    assert(used_ <= block_.size());
    return values;
  }

private:
  Workspace::Memory& memory_;
  Buffer<std::byte> block_;
  std::size_t used_ = 0;
};

/// A `Scratch` that holds one rectangle of values.
template <class T>
class ScratchGrid {
public:
  ScratchGrid(Workspace& workspace, int width, int height)
      : scratch_(workspace, Scratch::bytes_for<T>(static_cast<std::size_t>(width) * height)),
        view_{scratch_.take<T>(static_cast<std::size_t>(width) * height), width, height} {}

  View<T> view() const { return view_; }

private:
  Scratch scratch_;
  View<T> view_;
};

} // namespace fieldbake
