#include "core/buffer.h"

#include "platform/memory.h"

#include <algorithm>
#include <new>

namespace fieldbake {
namespace {

constexpr std::size_t cache_line = 64;
constexpr std::size_t huge_page = std::size_t{2} << 20;

/// A block that nearly fills a huge page takes a whole one: one fault, in place of hundreds.
constexpr std::size_t least_huge_block = huge_page / 4 * 3;

std::align_val_t block_alignment(std::size_t size) {
  return std::align_val_t{size >= least_huge_block ? huge_page : cache_line};
}

} // namespace

std::byte* allocate_block(std::size_t size) {
  size = size >= least_huge_block ? std::max(size, huge_page) : size;
  auto* block = static_cast<std::byte*>(::operator new(size, block_alignment(size)));
  if (size >= huge_page) {
    prefer_huge_pages({block, size});
  }
  return block;
}

void FreeBlock::operator()(std::byte* block) const {
  ::operator delete(block, block_alignment(size));
}

} // namespace fieldbake
