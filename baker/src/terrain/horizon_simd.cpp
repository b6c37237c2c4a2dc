#include "terrain/horizon.h"

#include "terrain/noise_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "terrain/horizon_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fieldbake::terrain::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

void open_sky(const float* heights, std::span<const HorizonStep> steps, float* sky, int count) {
  const hn::CappedTag<float, widest_vector> floats;
  const auto one = hn::Set(floats, 1);
  for (int x = 0; x < count; x += static_cast<int>(hn::Lanes(floats))) {
    const auto here = hn::LoadU(floats, heights + x);
    auto tangent = hn::Zero(floats);
    for (const HorizonStep& step : steps) {
      const auto rise = hn::Sub(hn::LoadU(floats, heights + x + step.offset), here);
      tangent = hn::Max(tangent, hn::Mul(rise, hn::Set(floats, step.inverse_distance)));
    }
    const auto open = hn::Div(one, hn::Add(one, hn::Mul(tangent, tangent)));
    hn::StoreU(hn::Add(hn::LoadU(floats, sky + x), open), floats, sky + x);
  }
}

} // namespace fieldbake::terrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake::terrain {

HWY_EXPORT(open_sky);

void add_open_sky(const float* heights, std::span<const HorizonStep> steps, float* sky, int count) {
  HWY_DYNAMIC_DISPATCH(open_sky)(heights, steps, sky, count);
}

} // namespace fieldbake::terrain
#endif
