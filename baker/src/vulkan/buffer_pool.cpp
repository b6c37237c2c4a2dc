#include "vulkan/buffer_pool.h"

#include <algorithm>

namespace fieldbake::vulkan {

Slice BufferPool::take(std::size_t words, MemoryUse use) {
  const VkDeviceSize size = 4 * VkDeviceSize{words};
  if (lent_ == entries_.size() || entries_[lent_].use != use ||
      entries_[lent_].buffer.size < size) {
    // The rest were made for a different search. Free them first, in case memory is short.
    entries_.resize(lent_);
    VkBufferUsageFlags usage = VK_BUFFER_USAGE_TRANSFER_SRC_BIT | VK_BUFFER_USAGE_TRANSFER_DST_BIT;
    if (use == MemoryUse::device) {
      usage |= VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT;
    }
    entries_.push_back({gpu_.make_buffer(size, usage, use), use});
  }
  const GpuBuffer& buffer = entries_[lent_++].buffer;
  return {buffer.handle, 0, size, reinterpret_cast<std::uint32_t*>(buffer.mapped)};
}

void BufferPool::recall(VkDeviceSize bytes_to_keep) {
  VkDeviceSize total = 0;
  const auto is_past = [&](const Entry& entry) {
    total += entry.buffer.size;
    return total > bytes_to_keep;
  };
  entries_.erase(std::find_if(entries_.begin(), entries_.end(), is_past), entries_.end());
  lent_ = 0;
}

} // namespace fieldbake::vulkan
