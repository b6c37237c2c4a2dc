#pragma once

#include <cstdint>

namespace fieldbake {

/// SplitMix64. The standard library's distributions differ between compilers; this does not.
class Random {
public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t bits() {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31);
  }

  /// From `lowest` to `highest`, both included.
  int between(int lowest, int highest) {
    const auto count = static_cast<std::uint64_t>(std::int64_t{highest} - lowest + 1);
    return static_cast<int>(lowest + static_cast<std::int64_t>(bits() % count));
  }

  /// From 0 up to, but not including, 1.
  float unit() { return static_cast<float>(bits() >> 40) * 0x1p-24F; }

private:
  std::uint64_t state_;
};

} // namespace fieldbake
