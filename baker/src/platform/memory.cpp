#include "platform/memory.h"

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace fieldbake {

// Windows grants large pages only to privileged processes, so there is nothing to ask for there.
void prefer_huge_pages([[maybe_unused]] std::span<std::byte> block) {
#ifdef __linux__
  madvise(block.data(), block.size(), MADV_HUGEPAGE);
#endif
}

} // namespace fieldbake
