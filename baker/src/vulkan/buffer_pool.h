#pragma once

#include "vulkan/gpu.h"

#include <cassert>

namespace fieldbake::vulkan {

/// A run of 32-bit words in a buffer that someone else owns.
struct Slice {
  VkBuffer buffer = VK_NULL_HANDLE;
  VkDeviceSize offset = 0; ///< Bytes.
  VkDeviceSize size = 0;   ///< Bytes.
  std::uint32_t* mapped = nullptr;

  Slice part(std::size_t first_word, std::size_t words) const {
    assert(4 * (first_word + words) <= size);
    return {buffer, offset + 4 * first_word, 4 * words,
            mapped != nullptr ? mapped + first_word : nullptr};
  }
};

/// Lends buffers to one search at a time, and keeps them for the next, which most likely asks for
/// the same ones in the same order.
class BufferPool {
public:
  explicit BufferPool(const Gpu& gpu) : gpu_(gpu) {}

  /// Its contents are undefined.
  Slice take(std::size_t words, MemoryUse use);

  /// Takes back all that was lent, which the device must have finished with, and frees what is
  /// past the first `bytes_to_keep`.
  void recall(VkDeviceSize bytes_to_keep);

private:
  struct Entry {
    GpuBuffer buffer;
    MemoryUse use;
  };

  const Gpu& gpu_;
  std::vector<Entry> entries_;
  std::size_t lent_ = 0;
};

} // namespace fieldbake::vulkan
