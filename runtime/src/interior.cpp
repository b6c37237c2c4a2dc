// Bilinear distance between the outermost texel centres, which is where nearly all queries fall.
// There nothing wraps or clamps, and the four texels are two adjacent pairs. Every other case goes
// to the general sampler, which does the same arithmetic in the same order.
#include <fieldbake/runtime/field.h>

#include "sampler.h"

#include <array>

namespace fieldbake {
namespace {

/// One channel of an RGBA8 texel.
template <int Channel>
struct ColorByte {
  std::uint8_t channels[4];
};

template <int Channel>
float to_float(ColorByte<Channel> stored) {
  return stored.channels[Channel];
}

#if defined(__GNUC__) // Four lanes, which GCC and Clang turn into SSE2, NEON or the like.
using Floats = float __attribute__((vector_size(16)));
using Ints = std::int32_t __attribute__((vector_size(16)));
using Words = std::uint32_t __attribute__((vector_size(16)));
using LongWords = std::uint64_t __attribute__((vector_size(16)));

bool all_lanes(Ints mask) {
  const auto halves = same_bits<LongWords>(mask);
  return (halves[0] & halves[1]) == ~std::uint64_t{0};
}

/// Parts four pairs, two from each argument, into their firsts and their seconds.
std::array<Floats, 2> unzip(Floats low, Floats high) {
  return {Floats{low[0], low[2], high[0], high[2]}, Floats{low[1], low[3], high[1], high[3]}};
}

/// `to_float` for a texel in the low bits of each lane.
template <class Stored>
Floats to_floats(Words words) {
  if constexpr (std::is_same_v<Stored, float>) {
    return same_bits<Floats>(words);
  } else if constexpr (std::is_same_v<Stored, Half>) {
    const auto bits = same_bits<Words>(same_bits<Ints>(words << 16) >> 3) & 0x8FFFE000U;
    const auto infinite = same_bits<Words>((words & 0x7C00U) == 0x7C00U) & 0x7F800000U;
    return same_bits<Floats>(bits | infinite) * 0x1p112F;
  } else {
    const Words shifted = std::is_same_v<Stored, ColorByte<3>> ? words >> 24 : words;
    const std::uint32_t mask = std::is_same_v<Stored, std::uint16_t> ? 0xFFFFU : 0xFFU;
    return __builtin_convertvector(same_bits<Ints>(shifted & mask), Floats);
  }
}

/// For each lane, the texel at an index and the one to its right.
template <class Stored>
inline std::array<Floats, 2> read_pairs(const std::uint8_t* data, Words index) {
  using Pair =
      std::conditional_t<sizeof(Stored) == 4, std::uint64_t,
                         std::conditional_t<sizeof(Stored) == 2, std::uint32_t, std::uint16_t>>;
  const auto pair = [&](int lane) { return read_le<Pair>(data + index[lane] * sizeof(Stored)); };
  if constexpr (sizeof(Stored) == 4) {
    const auto [left, right] = unzip(same_bits<Floats>(LongWords{pair(0), pair(1)}),
                                     same_bits<Floats>(LongWords{pair(2), pair(3)}));
    return {to_floats<Stored>(same_bits<Words>(left)), to_floats<Stored>(same_bits<Words>(right))};
  } else {
    const Words pairs{pair(0), pair(1), pair(2), pair(3)};
    return {to_floats<Stored>(pairs), to_floats<Stored>(pairs >> 8 * sizeof(Stored))};
  }
}
#endif

/// Whether 0 <= value < limit. As unsigned bits, NaN and negative numbers are above any limit.
bool below(float value, float limit) {
  return same_bits<std::uint32_t>(value) < same_bits<std::uint32_t>(limit);
}

} // namespace

struct Interior {
  /// Calls `function` with a value of the type that the field's texels are stored as.
  template <class Function>
  static auto with_stored_type(const Field& field, Function function) {
    const TexelFormat format = field.texels_.format_;
    if (format == TexelFormat::r32f) {
      return function(float{});
    }
    if (format == TexelFormat::r16f) {
      return function(Half{});
    }
    if (format == TexelFormat::r8) {
      return function(std::uint8_t{});
    }
    if (format == TexelFormat::r16 || format == TexelFormat::r16_uint) {
      return function(std::uint16_t{});
    }
    const bool alpha = field.texels_.info_.channel == ValueChannel::alpha;
    return alpha ? function(ColorByte<3>{}) : function(ColorByte<0>{});
  }

  template <class Number>
  static Number decode(const Field& field, Number stored) {
    const AssetInfo& info = field.texels_.info_;
    return (stored * info.scale + info.bias) * field.placement_.scale;
  }

  template <class Stored>
  static float one(const Field& field, float x, float y) {
    const auto column = static_cast<int>(x);
    const auto row = static_cast<int>(y);
    const std::size_t width = field.texels_.width_;
    const std::uint8_t* top = field.texels_.data_ + (row * width + column) * sizeof(Stored);
    const auto along = [&](const std::uint8_t* pair) {
      return blend(to_float(read_le<Stored>(pair)),
                   to_float(read_le<Stored>(pair + sizeof(Stored))),
                   x - static_cast<float>(column));
    };
    return blend(along(top), along(top + width * sizeof(Stored)), y - static_cast<float>(row));
  }

#if defined(__GNUC__)
  /// Samples in fours for as long as all four are in the interior. Returns how many it did.
  template <class Stored>
  static std::size_t many(const Field& original, const Vec2* positions, std::size_t count,
                          float* out) {
    const Field field = original; // A copy, which `out` cannot alias, stays in registers.
    const auto width = static_cast<std::uint32_t>(field.texels_.width_);
    const std::uint8_t* data = field.texels_.data_;
    std::size_t done = 0;
    for (; done + 4 <= count; done += 4) {
      const auto* bytes = reinterpret_cast<const std::uint8_t*>(positions + done);
      const auto [xs, ys] = unzip(read_le<Floats>(bytes), read_le<Floats>(bytes + sizeof(Floats)));
      const Floats x = (xs - field.placement_.origin.x) * field.texels_per_unit_.x - 0.5F;
      const Floats y = (ys - field.placement_.origin.y) * field.texels_per_unit_.y - 0.5F;
      if (!all_lanes((x >= 0) & (x < field.interior_.x) & (y >= 0) & (y < field.interior_.y))) {
        break;
      }
      const Ints column = __builtin_convertvector(x, Ints);
      const Ints row = __builtin_convertvector(y, Ints);
      const Words index = same_bits<Words>(row) * width + same_bits<Words>(column);
      const auto top = read_pairs<Stored>(data, index);
      const auto bottom = read_pairs<Stored>(data + width * sizeof(Stored), index);
      const Floats across = x - __builtin_convertvector(column, Floats);
      const Floats down = y - __builtin_convertvector(row, Floats);
      const Floats value = decode(
          field, blend(blend(top[0], top[1], across), blend(bottom[0], bottom[1], across), down));
      if (!all_lanes(value * 0 == 0)) { // Not finite.
        break;
      }
      std::memcpy(out + done, &value, sizeof value);
    }
    return done;
  }
#else
  template <class Stored>
  static std::size_t many(const Field&, const Vec2*, std::size_t, float*) {
    return 0;
  }
#endif
};

float Field::distance(Vec2 position) const {
  const float x = (position.x - placement_.origin.x) * texels_per_unit_.x - 0.5F;
  const float y = (position.y - placement_.origin.y) * texels_per_unit_.y - 0.5F;
  if (below(x, interior_.x) && below(y, interior_.y)) {
    const float value = Interior::decode(*this, Interior::with_stored_type(*this, [&](auto stored) {
      return Interior::one<decltype(stored)>(*this, x, y);
    }));
    if (std::isfinite(value)) {
      return value;
    }
  }
  return distance(position, Filter::bilinear);
}

void Field::distances(const Vec2* positions, std::size_t count, float* out) const {
  const auto many = Interior::with_stored_type(
      *this, [](auto stored) { return &Interior::many<decltype(stored)>; });
  for (std::size_t done = 0; done < count;) {
    done += many(*this, positions + done, count - done, out + done);
    for (const std::size_t end = std::min(done + 4, count); done < end; ++done) {
      out[done] = distance(positions[done]);
    }
  }
}

} // namespace fieldbake
