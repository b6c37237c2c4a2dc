#include "terrain/fit_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "terrain/fit_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fieldbake::terrain::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

template <class D>
HWY_INLINE hn::Vec<D> for_side(D d, hn::Vec<D> distance, BySide values) {
  return hn::IfThenElse(hn::Lt(distance, hn::Zero(d)), hn::Set(d, values.land),
                        hn::Set(d, values.sea));
}

struct ToShare {
  BySide scale;
  BySide least;
  float inverse_margin;

  template <class D>
  HWY_INLINE hn::Vec<D> operator()(D d, hn::Vec<D> relief, hn::Vec<D> distance) const {
    const auto one = hn::Set(d, 1);
    const auto share = hn::Min(hn::Mul(relief, for_side(d, distance, scale)), one);
    const auto away = hn::Min(hn::Mul(hn::Abs(distance), hn::Set(d, inverse_margin)), one);
    const auto eased = hn::Mul(away, hn::Sub(hn::Set(d, 2), away));
    return hn::Mul(hn::Max(share, for_side(d, distance, least)), eased);
  }
};

struct ToHeight {
  BySide range;
  float clearance;

  template <class D>
  HWY_INLINE hn::Vec<D> operator()(D d, hn::Vec<D> share, hn::Vec<D> distance) const {
    const auto metres = hn::Mul(share, for_side(d, distance, range));
    return hn::CopySign(hn::Max(metres, hn::Set(d, clearance)), hn::Neg(distance));
  }
};

template <class Step>
void apply_to_row(std::span<float> row, const float* distances, Step step) {
  const hn::ScalableTag<float> many;
  const hn::CappedTag<float, 1> one;
  std::size_t x = 0;
  for (; x + hn::Lanes(many) <= row.size(); x += hn::Lanes(many)) {
    hn::StoreU(step(many, hn::LoadU(many, &row[x]), hn::LoadU(many, distances + x)), many, &row[x]);
  }
  for (; x < row.size(); ++x) {
    hn::StoreU(step(one, hn::LoadU(one, &row[x]), hn::LoadU(one, distances + x)), one, &row[x]);
  }
}

} // namespace

void to_shares(std::span<float> row, const float* distances, BySide scale, BySide least,
               float margin) {
  apply_to_row(row, distances, ToShare{scale, least, 1 / margin});
}

void to_heights(std::span<float> row, const float* distances, BySide range, float clearance) {
  apply_to_row(row, distances, ToHeight{range, clearance});
}

} // namespace fieldbake::terrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake::terrain {

HWY_EXPORT(to_shares);
HWY_EXPORT(to_heights);

void relief_to_shares(std::span<float> row, const float* distances, BySide scale, BySide least,
                      float margin) {
  HWY_DYNAMIC_DISPATCH(to_shares)(row, distances, scale, least, margin);
}

void shares_to_heights(std::span<float> row, const float* distances, BySide range,
                       float clearance) {
  HWY_DYNAMIC_DISPATCH(to_heights)(row, distances, range, clearance);
}

} // namespace fieldbake::terrain
#endif
