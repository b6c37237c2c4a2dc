// Bilinear distance between the outermost texel centres, which is where nearly all queries fall.
// There nothing wraps or clamps, and the four texels are two adjacent pairs. Every other case goes
// to the general sampler, which does the same arithmetic in the same order.
#pragma once

#include "sampler.h"

#include <fieldbake/runtime/field.h>

// The tests define FIELDBAKE_STANDARD_CXX to build what other compilers get.
#if defined(__GNUC__) && !defined(FIELDBAKE_STANDARD_CXX)
#define FIELDBAKE_GNU_EXTENSIONS
#endif

// Code for AVX2 is compiled in, and used if the processor has it. All that do have F16C too.
#if defined(FIELDBAKE_GNU_EXTENSIONS) && defined(__x86_64__)
#define FIELDBAKE_AVX2 gnu::target("avx2,f16c")
#include <immintrin.h>
#endif

namespace fieldbake {
inline namespace runtime {

/// An RGBA8 texel whose alpha is the value.
enum class AlphaByte : std::uint32_t {};

inline float to_float(AlphaByte stored) {
  return static_cast<float>(static_cast<std::int32_t>(static_cast<std::uint32_t>(stored) >> 24));
}

/// Whether 0 <= value < limit. As unsigned bits, NaN and negative numbers are above any limit.
inline bool below(float value, float limit) {
  return same_bits<std::uint32_t>(value) < same_bits<std::uint32_t>(limit);
}

} // namespace runtime

struct Interior {
  /// Calls `function` with a value of the type that the texels are stored as. Returns `otherwise`
  /// if they have no interior, or no fast path.
  template <class Function, class Answer>
  static Answer choose(const Texels& texels, Function function, Answer otherwise) {
    if (texels.width_ < 2 || texels.height_ < 2) {
      return otherwise;
    }
    switch (texels.format_) {
    case TexelFormat::r32f:
      return function(float{});
    case TexelFormat::r16f:
      return function(Half{});
    case TexelFormat::r16:
      return function(std::uint16_t{});
    case TexelFormat::r8:
      return function(std::uint8_t{});
    default:
      return texels.info_.channel == ValueChannel::alpha ? function(AlphaByte{}) : otherwise;
    }
  }

  static float decode(const Field& field, float stored) {
    const AssetInfo& info = field.texels_.info_;
    return (stored * info.scale + info.bias) * field.placement_.scale;
  }

  /// The general sampler.
  static float anywhere(const Field& field, Vec2 position);

  template <class Stored>
  static float one(const Field& field, Vec2 position);

  /// These leave the last few positions, and return how many they did. Outside the interior they
  /// blend the first texels by NaN, and any result that is not finite is then found by `anywhere`.
  template <class Stored>
  static std::size_t many(const Field& field, const Vec2* positions, std::size_t count, float* out);
#ifdef FIELDBAKE_AVX2
  template <class Stored>
  [[FIELDBAKE_AVX2]] static std::size_t many_with_avx2(const Field& field, const Vec2* positions,
                                                       std::size_t count, float* out);
#endif
};

} // namespace fieldbake
