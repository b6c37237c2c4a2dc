// One sample at a time. Its cost is the count of instructions, so x and y share a register, and
// then the two texels of each row do.
#include "interior.h"

namespace fieldbake {
namespace {

#ifdef FIELDBAKE_GNU_EXTENSIONS // GCC and Clang turn these into SSE2, NEON or the like.
using Floats2 = float __attribute__((vector_size(8)));
using Ints2 = std::int32_t __attribute__((vector_size(8)));

Ints2 truncated(Floats2 values) {
  return __builtin_convertvector(values, Ints2);
}

Floats2 to_floats(Ints2 values) {
  return __builtin_convertvector(values, Floats2);
}
#else
struct Floats2 {
  float lanes[2];

  float operator[](int lane) const { return lanes[lane]; }
  Floats2 operator+(Floats2 other) const { return {lanes[0] + other[0], lanes[1] + other[1]}; }
  Floats2 operator-(Floats2 other) const { return {lanes[0] - other[0], lanes[1] - other[1]}; }
  Floats2 operator*(Floats2 other) const { return {lanes[0] * other[0], lanes[1] * other[1]}; }
};
using Ints2 = std::array<std::int32_t, 2>;

Ints2 truncated(Floats2 values) {
  return {static_cast<std::int32_t>(values[0]), static_cast<std::int32_t>(values[1])};
}

Floats2 to_floats(Ints2 values) {
  return {static_cast<float>(values[0]), static_cast<float>(values[1])};
}
#endif

struct TexelQuad {
  Floats2 top;
  Floats2 bottom;
};

template <class Stored>
TexelQuad read_quad(Stored, const std::uint8_t* top, const std::uint8_t* bottom) {
  const auto pair = [](const std::uint8_t* at) {
    return Floats2{to_float(read_le<Stored>(at)), to_float(read_le<Stored>(at + sizeof(Stored)))};
  };
  return {pair(top), pair(bottom)};
}

#ifdef FIELDBAKE_AVX2
/// A `Half` that the processor converts.
enum class NativeHalf : std::uint16_t {};

[[FIELDBAKE_AVX2]] inline TexelQuad read_quad(NativeHalf, const std::uint8_t* top,
                                              const std::uint8_t* bottom) {
  const __m128 all =
      _mm_cvtph_ps(_mm_insert_epi32(_mm_cvtsi32_si128(read_le<int>(top)), read_le<int>(bottom), 1));
  return {Floats2{all[0], all[1]}, Floats2{all[2], all[3]}};
}

[[FIELDBAKE_AVX2, gnu::flatten]] float one_native_half(const Field& field, Vec2 position) {
  return Interior::one<NativeHalf>(field, position);
}
#endif

} // namespace

#ifdef FIELDBAKE_GNU_EXTENSIONS
[[gnu::noinline]] // Or the fast paths would build its stack frame.
#endif
float Interior::anywhere(const Field& field, Vec2 position) {
  return field.distance(position, Filter::bilinear);
}

template <class Stored>
float Interior::one(const Field& field, Vec2 position) {
  const Floats2 offset = same_bits<Floats2>(position) - same_bits<Floats2>(field.placement_.origin);
  const Floats2 at = offset * same_bits<Floats2>(field.texels_per_unit_) - Floats2{0.5F, 0.5F};
  if (below(at[0], field.interior_.x) && below(at[1], field.interior_.y)) {
    const Ints2 first = truncated(at);
    const Floats2 fraction = at - to_floats(first);
    const auto width = static_cast<std::uint32_t>(field.texels_.width_);
    const std::uint8_t* top = field.texels_.data_ + (first[1] * width + first[0]) * sizeof(Stored);
    const TexelQuad quad = read_quad(Stored{}, top, top + width * sizeof(Stored));
    const Floats2 sides = blend(quad.top, quad.bottom, Floats2{fraction[1], fraction[1]});
    const float value = decode(field, blend(sides[0], sides[1], fraction[0]));
    if (std::isfinite(value)) {
      return value;
    }
  }
  return anywhere(field, position);
}

Field::Sampler Field::choose_sampler(const Texels& texels) {
  const auto fastest = [](auto stored) -> Sampler {
#ifdef FIELDBAKE_AVX2
    if (std::is_same_v<decltype(stored), Half> && __builtin_cpu_supports("avx2")) {
      return &one_native_half;
    }
#endif
    return &Interior::one<decltype(stored)>;
  };
  return Interior::choose(texels, fastest, &Interior::anywhere);
}

} // namespace fieldbake
