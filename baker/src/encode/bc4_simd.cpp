// BC4 compression, with one block in each SIMD lane.
//
// A block is two end points and a 3-bit index for each of its 16 texels. In one mode the indices
// choose among 8 even steps between the end points; in the other, among 6 steps, 0 and 255, which
// suits the rim of a clamped field. Both modes are searched from the block's own range, against
// values that have not been rounded to 8 bits, and the least squared error wins.
#include "encode/bc4.h"

#include <algorithm>
#include <array>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "encode/bc4_simd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fieldbake::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr int max_blocks = 16;
using D = hn::CappedTag<float, max_blocks>;
using V = hn::Vec<D>;

/// One number for each block of a batch.
struct alignas(64) Lanes {
  std::array<float, max_blocks> of;

  HWY_INLINE V get() const { return hn::Load(D(), of.data()); }
  HWY_INLINE void set(V values) { hn::Store(values, D(), of.data()); }
};

/// From 0 to 255, in reading order.
using Texels = std::array<Lanes, 16>;

/// The best encoding so far.
struct Fit {
  Lanes error;
  Lanes low;
  Lanes high;
};

/// The intervals between the end points.
enum class Mode : std::uint8_t { with_extremes = 5, plain = 7 };

HWY_INLINE V splat(float value) {
  return hn::Set(D(), value);
}

/// For values from 0 to 2^22. Highway's `Round` is far slower on its portable targets.
HWY_INLINE V nearest_whole(V value) {
  return hn::Sub(hn::Add(value, splat(0x1p23F)), splat(0x1p23F));
}

HWY_INLINE V clamp_to(V value, float top) {
  return hn::Min(hn::Max(value, splat(0)), splat(top));
}

/// The step that is nearest to `texel`, counted from `low`.
HWY_INLINE V nearest_step(V texel, V low, V per_code, Mode mode) {
  return nearest_whole(clamp_to(hn::Mul(hn::Sub(texel, low), per_code), static_cast<float>(mode)));
}

HWY_INLINE V miss_to_extremes(V texel) {
  return hn::Min(texel, hn::Sub(splat(255), texel));
}

/// Keeps these end points wherever they beat `fit`.
template <Mode mode>
HWY_INLINE void try_ends(const Texels& texels, V wanted_low, V wanted_high, Fit& fit) {
  const V low = clamp_to(wanted_low, 254);
  const V high = hn::Max(clamp_to(wanted_high, 255), hn::Add(low, splat(1)));
  const V step = hn::Div(hn::Sub(high, low), splat(static_cast<float>(mode)));
  const V per_code = hn::Div(splat(1), step);
  V error = splat(0);
  for (const Lanes& lanes : texels) {
    const V texel = lanes.get();
    const V decoded = hn::Add(low, hn::Mul(nearest_step(texel, low, per_code, mode), step));
    V miss = hn::Abs(hn::Sub(texel, decoded));
    if constexpr (mode == Mode::with_extremes) {
      miss = hn::Min(miss, miss_to_extremes(texel));
    }
    error = hn::Add(error, hn::Mul(miss, miss));
  }
  const auto better = hn::Lt(error, fit.error.get());
  fit.error.set(hn::IfThenElse(better, error, fit.error.get()));
  fit.low.set(hn::IfThenElse(better, low, fit.low.get()));
  fit.high.set(hn::IfThenElse(better, high, fit.high.get()));
}

template <Mode mode>
Fit search(const Texels& texels) {
  // The range that the end points must span. Texels close to an extreme can use that instead.
  V least = splat(255);
  V most = splat(0);
  for (const Lanes& lanes : texels) {
    const V texel = lanes.get();
    const auto counts = hn::Gt(miss_to_extremes(texel), splat(mode == Mode::plain ? -1 : 2));
    least = hn::Min(least, hn::IfThenElse(counts, texel, least));
    most = hn::Max(most, hn::IfThenElse(counts, texel, most));
  }
  Fit fit{};
  fit.error.set(splat(1e9F));
  try_ends<mode>(texels, nearest_whole(least), nearest_whole(most), fit);
  if (hn::AllTrue(D(), hn::Eq(fit.error.get(), splat(0)))) {
    return fit;
  }

  // Coarsely, in fractions of a step: a ramp along an axis has four values, which are met exactly
  // by leaving a step unused. Then finely, around the best.
  const V step = hn::Div(hn::Max(hn::Sub(most, least), splat(0)), splat(static_cast<float>(mode)));
  constexpr std::array<float, 5> insets{-1.15F, -0.4F, 0, 0.25F, 0.5F};
  for (const float low_inset : insets) {
    for (const float high_inset : insets) {
      const V low = clamp_to(hn::Add(least, hn::Mul(step, splat(low_inset))), 255);
      const V high = clamp_to(hn::Sub(most, hn::Mul(step, splat(high_inset))), 255);
      try_ends<mode>(texels, nearest_whole(low), nearest_whole(high), fit);
    }
  }
  for (int round = 0; round < 2; ++round) {
    const V low = fit.low.get();
    const V high = fit.high.get();
    for (const float low_nudge : {-1.0F, 0.0F, 1.0F}) {
      for (const float high_nudge : {-1.0F, 0.0F, 1.0F}) {
        try_ends<mode>(texels, hn::Add(low, splat(low_nudge)), hn::Add(high, splat(high_nudge)),
                       fit);
      }
    }
  }
  return fit;
}

/// A block's bytes as numbers: its two end points, and the indices of eight texels twice.
struct Packed {
  Lanes first;
  Lanes second;
  std::array<Lanes, 2> indices;
};

Packed pack(const Texels& texels, const Fit& fit, Mode mode) {
  const V low = fit.low.get();
  const V high = fit.high.get();
  const V steps = splat(static_cast<float>(mode));
  const V step = hn::Div(hn::Sub(high, low), steps);
  const V per_code = hn::Div(splat(1), step);

  // The order of the end points tells the mode. Indices 0 and 1 are the end points themselves,
  // and the rest count from the first to the second.
  Packed packed{};
  packed.first.set(mode == Mode::plain ? high : low);
  packed.second.set(mode == Mode::plain ? low : high);
  for (int i = 15; i >= 0; --i) {
    const V texel = texels[i].get();
    const V from_low = nearest_step(texel, low, per_code, mode);
    const V from_first = mode == Mode::plain ? hn::Sub(steps, from_low) : from_low;
    V index = hn::IfThenElse(hn::Eq(from_first, steps), splat(1), hn::Add(from_first, splat(1)));
    index = hn::IfThenZeroElse(hn::Eq(from_first, splat(0)), index);
    if (mode == Mode::with_extremes) {
      const V miss = hn::Abs(hn::Sub(texel, hn::Add(low, hn::Mul(from_low, step))));
      const V extreme = hn::IfThenElse(hn::Lt(texel, splat(128)), splat(6), splat(7));
      index = hn::IfThenElse(hn::Lt(miss_to_extremes(texel), miss), extreme, index);
    }
    Lanes& bits = packed.indices[i / 8]; // 24 bits, which a float holds exactly
    bits.set(hn::Add(hn::Mul(bits.get(), splat(8)), index));
  }
  return packed;
}

/// Blocks that overhang the image repeat its last row and column.
void gather_blocks(View<const float> rows, Decoding decoding, int first_block, Texels& texels) {
  const int count = static_cast<int>(hn::Lanes(D()));
  for (int i = 0; i < 16; ++i) {
    const float* row = rows.row(std::min(i / 4, rows.height - 1));
    for (int block = 0; block < count; ++block) {
      texels[i].of[block] = row[std::min(4 * (first_block + block) + i % 4, rows.width - 1)];
    }
    const V scaled = hn::Mul(hn::Sub(texels[i].get(), splat(decoding.bias)), splat(255));
    const V code = hn::Div(scaled, splat(decoding.scale));
    texels[i].set(hn::Min(hn::IfThenElseZero(hn::Gt(code, splat(0)), code), splat(255)));
  }
}

void bc4_row(View<const float> rows, Decoding decoding, std::uint8_t* out) {
  const int blocks = (rows.width + 3) / 4;
  const int batch = static_cast<int>(hn::Lanes(D()));
  Texels texels;
  for (int first = 0; first < blocks; first += batch) {
    gather_blocks(rows, decoding, first, texels);
    const Fit plain = search<Mode::plain>(texels);
    const bool perfect = hn::AllTrue(D(), hn::Eq(plain.error.get(), splat(0)));
    const Fit rim = perfect ? plain : search<Mode::with_extremes>(texels);
    const Packed packed_plain = pack(texels, plain, Mode::plain);
    const Packed packed_rim = perfect ? packed_plain : pack(texels, rim, Mode::with_extremes);
    for (int i = 0; i < std::min(batch, blocks - first); ++i) {
      const Packed& best = rim.error.of[i] < plain.error.of[i] ? packed_rim : packed_plain;
      const auto field = [i](const Lanes& lanes) {
        return std::uint64_t{static_cast<std::uint32_t>(lanes.of[i])};
      };
      const std::uint64_t block = field(best.first) | field(best.second) << 8 |
                                  field(best.indices[0]) << 16 | field(best.indices[1]) << 40;
      std::memcpy(out + 8 * (first + i), &block, 8);
    }
  }
}

} // namespace
} // namespace fieldbake::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake {

HWY_EXPORT(bc4_row);

void to_bc4(View<const float> rows, Decoding decoding, std::uint8_t* out) {
  assert(rows.height >= 1 && rows.height <= 4);
  HWY_DYNAMIC_DISPATCH(bc4_row)(rows, decoding, out);
}

} // namespace fieldbake
#endif
