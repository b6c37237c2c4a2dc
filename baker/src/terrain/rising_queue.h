#pragma once

#include "core/buffer.h"

#include <fieldbake/runtime/types.h>

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstdint>
#include <vector>

namespace fieldbake::terrain {

/// A priority queue for keys that never fall, sorted to one part in 512. A key's bucket is the
/// top of its bit pattern, so lowlands are sorted as finely, for their height, as summits.
class RisingQueue {
public:
  struct Entry {
    float key;
    Point cell;
    std::uint32_t next;
  };

  /// Memory is touched only as it is used, so `most_pushes` may be generous.
  explicit RisingQueue(std::size_t most_pushes) : entries_(most_pushes) {}

  void push(float key, Point cell) {
    const std::uint32_t rank = std::bit_cast<std::uint32_t>(key) >> dropped_bits;
    const std::uint32_t bucket =
        std::min(std::max(rank, first_rank + current_ + 1) - first_rank, buckets - 1);
    assert(pushes_ < entries_.size());
    entries_[pushes_] = {key, cell, heads_[bucket]};
    heads_[bucket] = ++pushes_;
  }

  bool pop(Entry& entry) {
    while (heads_[current_] == 0) {
      if (++current_ == buckets) {
        return false;
      }
    }
    entry = entries_[heads_[current_] - 1];
    heads_[current_] = entry.next;
    return true;
  }

private:
  static constexpr int dropped_bits = 14;
  static constexpr std::uint32_t first_rank =
      std::bit_cast<std::uint32_t>(0x1p-16F) >> dropped_bits;
  static constexpr std::uint32_t buckets = 32 << (23 - dropped_bits);

  Buffer<Entry> entries_;
  std::uint32_t pushes_ = 0;
  std::vector<std::uint32_t> heads_ = std::vector<std::uint32_t>(buckets); ///< Indices plus 1.
  std::uint32_t current_ = 0;
};

} // namespace fieldbake::terrain
