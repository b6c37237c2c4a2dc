// Changes that flipping bytes seldom finds: extreme floats, and other sizes that are still valid.
#include "core/random.h"

#include <fieldbake/runtime/types.h>

#include <cmath>
#include <cstring>
#include <string_view>

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t capacity);

namespace fieldbake::fuzz {
namespace {

template <class T, std::size_t Count>
T one_of(const T (&values)[Count], Random& random) {
  return values[random.bits() % Count];
}

void write_extreme_float(std::uint8_t* place, Random& random) {
  const float size =
      one_of({0.0F, 1e-45F, 1e-38F, 1e-20F, 1e-6F, 1e6F, 1e20F, 3.4e38F, INFINITY, NAN}, random);
  const float value = random.between(0, 2) == 0 ? -size : size;
  std::memcpy(place, &value, sizeof value);
}

/// Makes the end of the file one level of a new size, and sometimes of a new format.
void reshape(std::uint8_t* data, std::size_t size, Random& random) {
  const auto side = [&] { return static_cast<std::uint32_t>(random.between(1, 7)); };
  const std::uint32_t sides[] = {side(), side(), random.between(0, 2) == 0 ? side() : 1, 0, 1, 1};
  const std::uint64_t length = sides[0] * sides[1] * sides[2] << random.between(0, 3);
  const std::uint64_t level[] = {size - length, length, length};
  std::memcpy(data + 20, sides, sizeof sides);
  std::memcpy(data + 80, level, sizeof level);
  if (random.between(0, 1) == 0) {
    const auto format =
        one_of({TexelFormat::r8, TexelFormat::r16f, TexelFormat::r32f, TexelFormat::rgba8}, random);
    std::memcpy(data + 12, &format, sizeof format);
  }
}

} // namespace
} // namespace fieldbake::fuzz

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t capacity, unsigned seed) {
  using namespace fieldbake;
  Random random(seed);
  // The key and version. Scale, bias, spread and spacing start 18 bytes on.
  const std::size_t entry =
      std::string_view(reinterpret_cast<const char*>(data), size).find({"fieldbake\0\1", 11});
  const int choice = random.between(0, 7);
  if (size < 128 || entry > size - 64 || choice > 3) {
    return LLVMFuzzerMutate(data, size, capacity);
  }
  if (choice == 0) {
    fuzz::reshape(data, size, random);
  } else if (choice == 1) {
    fuzz::write_extreme_float(data + size - 4 * random.between(1, 32), random);
  } else {
    fuzz::write_extreme_float(data + entry + 18 + 4 * random.between(0, 5), random);
  }
  return size;
}
