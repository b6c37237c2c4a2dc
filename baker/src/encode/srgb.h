// The sRGB transfer function, by tables that are the same with every compiler and C library.
#pragma once

#include <cstdint>

namespace fieldbake {

/// Linear light, from 0 to 1.
float linear_from_srgb(std::uint8_t code);

/// The nearest code. `light` is clamped to 0 to 1.
std::uint8_t srgb_from_linear(float light);

} // namespace fieldbake
