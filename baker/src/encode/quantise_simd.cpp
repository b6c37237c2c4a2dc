#include "encode/quantise.h"

#include <algorithm>
#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "encode/quantise_simd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fieldbake::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr float infinity = std::numeric_limits<float>::infinity();

template <class D>
HWY_INLINE auto unorm_codes(D d, hn::Vec<D> values, Decoding decoding, float top) {
  // Multiplying first keeps exact ties exact.
  const auto scaled = hn::Mul(hn::Sub(values, hn::Set(d, decoding.bias)), hn::Set(d, top));
  const auto codes = hn::Div(scaled, hn::Set(d, decoding.scale));
  const auto clamped =
      hn::Min(hn::IfThenElseZero(hn::Gt(codes, hn::Zero(d)), codes), hn::Set(d, top));
  return hn::ConvertTo(hn::RebindToSigned<D>(), hn::Add(clamped, hn::Set(d, 0.5F)));
}

/// By integer arithmetic, because Highway's own conversion rounds on some targets and truncates on
/// others.
template <class D>
HWY_INLINE auto half_codes(D d, hn::Vec<D> values, float limit) {
  const hn::RebindToSigned<D> di;
  const auto magnitude = hn::Min(hn::Abs(values), hn::Set(d, limit));
  const auto finite = hn::Min(magnitude, hn::Set(d, 65504.0F));
  const auto bits = hn::BitCast(di, finite);

  // Change the exponent's bias from 127 to 15, and round away 13 bits of the mantissa.
  const auto odd = hn::And(hn::ShiftRight<13>(bits), hn::Set(di, 1));
  const auto normal =
      hn::ShiftRight<13>(hn::Add(hn::Add(bits, odd), hn::Set(di, 0xFFF - (112 << 23))));

  // Floats near 0.5 are spaced like subnormal halves, so an addition does the rounding.
  const auto one_half = hn::Set(d, 0.5F);
  const auto subnormal =
      hn::Sub(hn::BitCast(di, hn::Add(finite, one_half)), hn::BitCast(di, one_half));

  const auto is_tiny = hn::RebindMask(di, hn::Lt(finite, hn::Set(d, 0x1p-14F)));
  const auto is_infinite = hn::RebindMask(di, hn::Eq(magnitude, hn::Set(d, infinity)));
  const auto code =
      hn::IfThenElse(is_infinite, hn::Set(di, 0x7C00), hn::IfThenElse(is_tiny, subnormal, normal));
  return hn::Or(code, hn::And(hn::ShiftRight<16>(hn::BitCast(di, values)), hn::Set(di, 0x8000)));
}

/// `Code` is a byte or a 16-bit word. The last few values take the same path, one lane at a time.
template <class Code>
void unorm_row(std::span<const float> values, Decoding decoding, Code* out) {
  constexpr float top = std::numeric_limits<Code>::max();
  const hn::ScalableTag<float> d;
  const hn::Rebind<Code, decltype(d)> narrow;
  std::size_t i = 0;
  for (; i + hn::Lanes(d) <= values.size(); i += hn::Lanes(d)) {
    const auto codes = unorm_codes(d, hn::LoadU(d, &values[i]), decoding, top);
    hn::StoreU(hn::DemoteTo(narrow, codes), narrow, out + i);
  }
  for (; i < values.size(); ++i) {
    out[i] = static_cast<Code>(hn::GetLane(unorm_codes(d, hn::Set(d, values[i]), decoding, top)));
  }
}

void unorm8_row(std::span<const float> values, Decoding decoding, std::uint8_t* out) {
  unorm_row(values, decoding, out);
}

void unorm16_row(std::span<const float> values, Decoding decoding, std::uint16_t* out) {
  unorm_row(values, decoding, out);
}

void half_row(std::span<const float> values, float limit, std::uint16_t* out) {
  const hn::ScalableTag<float> d;
  const hn::Rebind<std::uint16_t, decltype(d)> narrow;
  std::size_t i = 0;
  for (; i + hn::Lanes(d) <= values.size(); i += hn::Lanes(d)) {
    const auto codes = half_codes(d, hn::LoadU(d, &values[i]), limit);
    hn::StoreU(hn::DemoteTo(narrow, codes), narrow, out + i);
  }
  for (; i < values.size(); ++i) {
    out[i] = static_cast<std::uint16_t>(hn::GetLane(half_codes(d, hn::Set(d, values[i]), limit)));
  }
}

Magnitudes row_magnitudes(std::span<const float> values) {
  const hn::ScalableTag<float> d;
  auto largest = hn::Zero(d);
  auto largest_finite = hn::Zero(d);
  for (std::size_t i = 0; i < values.size();) {
    const bool whole = i + hn::Lanes(d) <= values.size();
    const auto magnitude = hn::Abs(whole ? hn::LoadU(d, &values[i]) : hn::Set(d, values[i]));
    const auto is_finite = hn::Lt(magnitude, hn::Set(d, infinity));
    largest = hn::Max(largest, magnitude);
    largest_finite = hn::Max(largest_finite, hn::IfThenElseZero(is_finite, magnitude));
    i += whole ? hn::Lanes(d) : 1;
  }
  return {hn::GetLane(hn::MaxOfLanes(d, largest_finite)),
          hn::GetLane(hn::MaxOfLanes(d, largest)) == infinity};
}

} // namespace
} // namespace fieldbake::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake {

HWY_EXPORT(unorm8_row);
HWY_EXPORT(unorm16_row);
HWY_EXPORT(half_row);
HWY_EXPORT(row_magnitudes);

void to_unorm(std::span<const float> values, Decoding decoding, std::uint8_t* out) {
  HWY_DYNAMIC_DISPATCH(unorm8_row)(values, decoding, out);
}

void to_unorm(std::span<const float> values, Decoding decoding, std::uint16_t* out) {
  HWY_DYNAMIC_DISPATCH(unorm16_row)(values, decoding, out);
}

void to_half(std::span<const float> values, float limit, std::uint16_t* out) {
  HWY_DYNAMIC_DISPATCH(half_row)(values, limit, out);
}

Magnitudes magnitudes_of(std::span<const float> values) {
  return HWY_DYNAMIC_DISPATCH(row_magnitudes)(values);
}

} // namespace fieldbake
#endif
