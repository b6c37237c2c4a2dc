#pragma once

#include <fieldbake/runtime/types.h>

#include <algorithm>
#include <bit>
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

  explicit RisingQueue(std::size_t expected) { entries_.reserve(expected); }

  void push(float key, Point cell) {
    const std::uint32_t rank = std::bit_cast<std::uint32_t>(key) >> dropped_bits;
    const std::uint32_t bucket =
        std::min(std::max(rank, first_rank + current_ + 1) - first_rank, buckets - 1);
    entries_.push_back({key, cell, heads_[bucket]});
    heads_[bucket] = static_cast<std::uint32_t>(entries_.size());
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

  std::vector<Entry> entries_;
  std::vector<std::uint32_t> heads_ = std::vector<std::uint32_t>(buckets); ///< Indices plus 1.
  std::uint32_t current_ = 0;
};

} // namespace fieldbake::terrain
