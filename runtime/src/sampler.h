// How each format's texels become numbers, and how positions become texels.
#pragma once

#include "bytes.h"

#include <fieldbake/runtime/texels.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace fieldbake {
inline namespace runtime {

inline constexpr float unreachable = std::numeric_limits<float>::infinity();

/// A bound on a distance's slope. Blended texels and Manhattan distance reach the square root of 2;
/// the rest allows for rounding in the texels.
inline constexpr float steepest_slope = 1.5F;

inline float never_nan(float distance) {
  return std::isnan(distance) ? unreachable : distance;
}

template <class To, class From>
To same_bits(From from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

/// An IEEE 754 binary16 number, as it is stored.
enum class Half : std::uint16_t {};

template <class T>
float to_float(T stored) {
  return static_cast<float>(stored);
}

inline float to_float(Half stored) {
  // Sign extension and a shift put the sign, exponent and mantissa in a float's places, and the
  // product then corrects the exponent's bias.
  const auto extended = static_cast<std::uint32_t>(static_cast<std::int16_t>(stored));
  std::uint32_t bits = (extended << 13) & 0x8FFFE000U;
  bits |= (extended & 0x7C00U) == 0x7C00U ? 0x7F800000U : 0U;
  return same_bits<float>(bits) * 0x1p112F;
}

template <class Number>
Number blend(Number from, Number to, Number fraction) {
  return from + (to - from) * fraction;
}

/// Baseline x86-64 has no instruction for `floor`. The result must fit.
inline int round_down(float value) {
  const auto truncated = static_cast<int>(value);
  return truncated - (static_cast<float>(truncated) > value ? 1 : 0);
}

/// What `fmod` gives, but sooner, and 0 for a coordinate that is not finite.
float within_one_turn(float coordinate, int size);

/// A place along one axis: `fraction` of the way from one texel's centre to the next one's.
struct Between {
  int first;
  float fraction;
};

struct Axis {
  int size;
  bool wrapping;

  /// The texel that stands for any index.
  int address(int index) const {
    if (index >= 0 && index < size) {
      return index;
    }
    if (!wrapping) {
      return index < 0 ? 0 : size - 1;
    }
    const int remainder = index % size;
    return remainder < 0 ? remainder + size : remainder;
  }

  /// An equivalent coordinate that is small enough to keep its fraction and to fit an int.
  float reduce(float coordinate) const {
    const auto extent = static_cast<float>(size);
    if (!wrapping) {
      return coordinate > 0.5F ? std::min(coordinate, extent - 0.5F) : 0.5F;
    }
    return coordinate >= 0 && coordinate < extent ? coordinate : within_one_turn(coordinate, size);
  }

  Between locate(float coordinate) const {
    const float from_centre = reduce(coordinate) - 0.5F;
    const int first = round_down(from_centre);
    return {first, from_centre - static_cast<float>(first)};
  }

  int nearest(float coordinate) const { return round_down(reduce(coordinate)); }

  /// The change in `value_at` across one texel. Beside a border that texel moves inward, so that
  /// a ramp has its slope everywhere.
  template <class Function>
  float slope(float coordinate, Function value_at) const {
    float centre = reduce(coordinate);
    if (!wrapping) {
      centre = std::max(std::min(centre, static_cast<float>(size - 1)), 1.0F);
    }
    const float change = value_at(centre + 0.5F) - value_at(centre - 0.5F);
    return std::isfinite(change) ? change : 0;
  }

  /// How far a coordinate lies beyond the borders, with its sign.
  float excess(float coordinate) const {
    return wrapping ? 0 : coordinate - std::clamp(coordinate, 0.0F, static_cast<float>(size));
  }

  /// The texel that holds a coordinate, and then its neighbour on the coordinate's side.
  std::array<int, 2> around(float coordinate) const {
    const int own = nearest(coordinate);
    const bool before_first = !wrapping && coordinate < 0.5F;
    return {own, before_first ? -1 : 2 * locate(coordinate).first + 1 - own};
  }

  /// From a coordinate to the centre of a texel, the short way round.
  float way_to(float coordinate, int texel) const {
    const float centre = static_cast<float>(texel) + 0.5F;
    if (!wrapping) {
      return centre - coordinate;
    }
    const auto extent = static_cast<float>(size);
    const float direct = centre - reduce(coordinate);
    return direct - extent * std::floor(direct / extent + 0.5F);
  }

  /// `to - from` for two texels: the short way round, and half way round is negative.
  int offset(int from, int to) const {
    const int direct = to - from;
    if (wrapping && 2 * direct >= size) {
      return direct - size;
    }
    return wrapping && 2 * direct < -size ? direct + size : direct;
  }
};

inline Axis x_axis(const Texels& texels) {
  return {texels.width(), wraps(texels.wrap(), Wrap::x)};
}

inline Axis y_axis(const Texels& texels) {
  return {texels.height(), wraps(texels.wrap(), Wrap::y)};
}

/// The length of an offset.
float measure(Metric metric, double x, double y, double z = 0);

/// The distance at a position `beyond` past the border, where it is `at_border`. Outside the shape
/// this is the least that the true distance can be; inside, the shape ends as deep as it is.
inline float extend(float at_border, float beyond) {
  if (at_border <= 0) {
    return at_border + beyond;
  }
  return static_cast<float>(std::sqrt(double{at_border} * at_border + double{beyond} * beyond));
}

/// One component of the gradient of `extend(at_border, beyond)`, from that component of the slope
/// at the border and of the way from there.
inline float extended_slope(float slope, float excess, float at_border, float beyond) {
  if (beyond > 0) {
    const float along = excess == 0 ? slope : 0;
    slope = at_border > 0 ? (along * at_border + excess) / extend(at_border, beyond)
                          : along + excess / beyond;
  }
  return std::isfinite(slope) ? slope : 0;
}

} // namespace runtime
} // namespace fieldbake
