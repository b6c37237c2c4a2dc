#include "transform/scratch.h"

#include "core/fail.h"

#include <mutex>
#include <vector>

namespace fieldbake {

/// Blocks that have been handed back, the latest last. A bake borrows and returns them in nested
/// order, so the next one of the same size finds each block where it needs it.
struct Workspace::Memory {
  std::mutex mutex;
  std::vector<Buffer<std::byte>> spare;
  std::size_t block_count = 0;
};

Workspace::Workspace(int threads) : memory_(std::make_unique<Memory>()), threads_(threads) {
  if (threads < 0) {
    fail(ErrorKind::usage, "a workspace cannot have {} threads; give 0 for all cores", threads);
  }
}

Workspace::Workspace(Workspace&&) noexcept = default;
Workspace& Workspace::operator=(Workspace&&) noexcept = default;
Workspace::~Workspace() = default;

Scratch::Scratch(Workspace& workspace, std::size_t bytes) : memory_(*workspace.memory_) {
  {
    const std::lock_guard lock(memory_.mutex);
    if (memory_.spare.empty()) {
      memory_.spare.reserve(++memory_.block_count); // so that the destructor cannot fail
    } else {
      block_ = std::move(memory_.spare.back());
      memory_.spare.pop_back();
    }
  }
  if (block_.size() < bytes) {
    block_ = {};
    block_ = Buffer<std::byte>(bytes);
  }
}

Scratch::~Scratch() {
  const std::lock_guard lock(memory_.mutex);
  memory_.spare.push_back(std::move(block_));
}

} // namespace fieldbake
