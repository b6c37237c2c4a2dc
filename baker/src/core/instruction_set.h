#pragma once

#include <string_view>

namespace fieldbake {

/// The instruction set that SIMD kernels run on, by Highway's name for it: "AVX2", "NEON".
std::string_view instruction_set();

} // namespace fieldbake
