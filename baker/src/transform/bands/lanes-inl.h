// What the band kernels share. Highway includes this once for each instruction set.
#if defined(FIELDBAKE_BANDS_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef FIELDBAKE_BANDS_LANES_INL_H
#undef FIELDBAKE_BANDS_LANES_INL_H
#else
#define FIELDBAKE_BANDS_LANES_INL_H
#endif

#include "transform/bands/bands.h"

#include <hwy/highway.h>

#include <type_traits>

HWY_BEFORE_NAMESPACE();
namespace fieldbake::bands::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using IntTag = hn::CappedTag<std::int32_t, band_rows>;
using Ints = hn::Vec<IntTag>;
using IntMask = hn::Mask<IntTag>;
constexpr IntTag ints;
constexpr hn::Rebind<float, IntTag> floats;
using Floats = hn::Vec<hn::Rebind<float, IntTag>>;
constexpr int lanes = hn::MaxLanes(ints);

HWY_INLINE Ints all(std::int32_t value) {
  return hn::Set(ints, value);
}

/// Highway's own `Iota` of a variable goes through memory, a lane at a time.
HWY_INLINE Ints counting_from(std::int32_t first) {
  return hn::Add(hn::Iota(ints, 0), all(first));
}

HWY_INLINE Ints load_widened(const std::uint16_t* values) {
  return hn::PromoteTo(ints, hn::LoadU(hn::Rebind<std::uint16_t, IntTag>(), values));
}

/// The cost of an offset along one axis, which is not negative.
template <Metric M>
HWY_INLINE Ints axis_cost(Ints offset) {
  return M == Metric::euclidean ? hn::Mul(offset, offset) : offset;
}

template <Metric M>
HWY_INLINE Ints total_cost(Ints across, Ints vertical) {
  return M == Metric::chessboard ? hn::Max(across, vertical) : hn::Add(across, vertical);
}

/// Calls `function` with the metric as a compile-time constant.
template <class Function>
HWY_INLINE auto with_metric(Metric metric, const Function& function) {
  if (metric == Metric::euclidean) {
    return function(std::integral_constant<Metric, Metric::euclidean>());
  }
  return metric == Metric::manhattan
             ? function(std::integral_constant<Metric, Metric::manhattan>())
             : function(std::integral_constant<Metric, Metric::chessboard>());
}

} // namespace fieldbake::bands::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
