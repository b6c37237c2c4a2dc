#pragma once

#include <functional>
#include <string_view>

namespace fieldbake::test {

/// Calls `check` once for each instruction set that this machine offers, with SIMD kernels
/// forced onto it.
void for_each_instruction_set(const std::function<void(std::string_view name)>& check);

} // namespace fieldbake::test
