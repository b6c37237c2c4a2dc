#pragma once

#include <memory>

namespace fieldbake {

/// Scratch memory and a thread limit. Keep one for many bakes; use it for one bake at a time.
class Workspace {
public:
  /// With `threads` 0, work runs in the caller's oneTBB arena: by default, on all cores.
  explicit Workspace(int threads = 0);
  Workspace(Workspace&& other) noexcept;
  Workspace& operator=(Workspace&& other) noexcept;
  ~Workspace();

  int threads() const { return threads_; }

private:
  friend class Scratch;
  struct Memory;
  std::unique_ptr<Memory> memory_;
  int threads_;
};

} // namespace fieldbake
