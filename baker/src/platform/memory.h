#pragma once

#include <cstddef>
#include <span>

namespace fieldbake {

/// A hint, for a block that starts on a page boundary and has not been touched yet.
void prefer_huge_pages(std::span<std::byte> block);

} // namespace fieldbake
