#include "encode/srgb.h"

#include <algorithm>
#include <array>

namespace fieldbake {
namespace {

/// IEC 61966-2-1. The power 2.4 is a square times its fifth root, found by Newton's method.
constexpr double decode_srgb(double encoded) {
  if (encoded <= 0.04045) {
    return encoded / 12.92;
  }
  const double base = (encoded + 0.055) / 1.055;
  const double square = base * base;
  double root = 1;
  for (int i = 0; i < 16; ++i) {
    root = (4 * root + square / (root * root * root * root)) / 5;
  }
  return square * root;
}

constexpr std::array<float, 256> light_at_codes(double offset) {
  std::array<float, 256> table{};
  for (int code = 0; code < 256; ++code) {
    table[code] = static_cast<float>(decode_srgb((code + offset) / 255));
  }
  return table;
}

constexpr auto code_light = light_at_codes(0);
constexpr auto code_upper_bound = light_at_codes(0.5);

/// Narrower than any code, so that a bucket holds at most one boundary between codes.
constexpr int light_buckets = 4096;

constexpr auto lowest_code_in_bucket = [] {
  std::array<std::uint8_t, light_buckets + 1> table{};
  std::uint8_t code = 0;
  for (int bucket = 0; bucket <= light_buckets; ++bucket) {
    if (static_cast<float>(bucket) / light_buckets >= code_upper_bound[code]) {
      ++code;
    }
    table[bucket] = code;
  }
  return table;
}();

} // namespace

float linear_from_srgb(std::uint8_t code) {
  return code_light[code];
}

std::uint8_t srgb_from_linear(float light) {
  light = light > 0 ? std::min(light, 1.0F) : 0;
  const std::uint8_t code = lowest_code_in_bucket[static_cast<int>(light * light_buckets)];
  return static_cast<std::uint8_t>(code + (light >= code_upper_bound[code] ? 1 : 0));
}

} // namespace fieldbake
