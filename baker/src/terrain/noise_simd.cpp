// Perlin's gradient noise ("Improving Noise", 2002) with hashed gradients in place of his table,
// Musgrave's ridged multifractal, and a wave that lies across the slope, for gullies.
#include "terrain/noise_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "terrain/noise_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fieldbake::terrain::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<float, widest_vector> floats;
constexpr hn::RebindToSigned<decltype(floats)> ints;
constexpr hn::RebindToUnsigned<decltype(floats)> words;
using Floats = hn::Vec<decltype(floats)>;
using Words = hn::Vec<decltype(words)>;

HWY_INLINE Floats all(float value) {
  return hn::Set(floats, value);
}

HWY_INLINE Floats blend(Floats from, Floats to, Floats share) {
  return hn::Add(from, hn::Mul(hn::Sub(to, from), share));
}

HWY_INLINE Floats dot(Floats ax, Floats ay, Floats bx, Floats by) {
  return hn::Add(hn::Mul(ax, bx), hn::Mul(ay, by));
}

/// 6t^5 - 15t^4 + 10t^3, whose slope and curvature are 0 at both ends.
HWY_INLINE Floats fade(Floats t) {
  const Floats inner = hn::Add(hn::Mul(t, hn::Sub(hn::Mul(t, all(6)), all(15))), all(10));
  return hn::Mul(hn::Mul(hn::Mul(t, t), t), inner);
}

/// Returns the position within its cell, and gives the cell's two sides a number each.
HWY_INLINE Floats locate(Floats position, const OctaveAxis& axis, std::uint32_t prime, Words& low,
                         Words& high) {
  const Floats scaled = hn::Add(hn::Mul(position, all(axis.cells)), all(axis.offset));
  const Floats corner = hn::Floor(scaled);
  const auto period = hn::Set(ints, axis.period);
  auto cell = hn::ConvertTo(ints, corner);
  cell = hn::Sub(cell, hn::IfThenZeroElse(hn::Lt(cell, period), period));
  auto next = hn::Add(cell, hn::Set(ints, 1));
  next = hn::IfThenElseZero(hn::Lt(next, period), next);
  low = hn::Mul(hn::BitCast(words, cell), hn::Set(words, prime));
  high = hn::Mul(hn::BitCast(words, next), hn::Set(words, prime));
  return hn::Sub(scaled, corner);
}

HWY_INLINE Words scramble(Words column, Words row) {
  Words bits = hn::Xor(column, row);
  bits = hn::Mul(hn::Xor(bits, hn::ShiftRight<15>(bits)), hn::Set(words, 0x2C1B3C6DU));
  return hn::Xor(bits, hn::ShiftRight<16>(bits));
}

/// The top 16 bits as -1 to 1.
HWY_INLINE Floats signed_unit(Words bits) {
  return hn::Mul(hn::ConvertTo(floats, hn::ShiftRight<16>(hn::BitCast(ints, bits))), all(0x1p-15F));
}

/// Blends `corner(bits, dx, dy)` over the four corners of the cell around each position.
template <class Corner>
HWY_INLINE Floats blend_corners(Floats u, Floats v, const Octave& octave, const Corner& corner) {
  Words left;
  Words right;
  Words top;
  Words bottom;
  const Floats x0 = locate(u, octave.x, 0x9E3779B1U, left, right);
  const Floats y0 = locate(v, octave.y, 0x85EBCA77U, top, bottom);
  top = hn::Add(top, hn::Set(words, octave.key));
  bottom = hn::Add(bottom, hn::Set(words, octave.key));
  const Floats x1 = hn::Sub(x0, all(1));
  const Floats y1 = hn::Sub(y0, all(1));
  const Floats across = fade(x0);
  const Floats upper =
      blend(corner(scramble(left, top), x0, y0), corner(scramble(right, top), x1, y0), across);
  const Floats lower = blend(corner(scramble(left, bottom), x0, y1),
                             corner(scramble(right, bottom), x1, y1), across);
  return blend(upper, lower, fade(y0));
}

/// A random plane through the corner. A random height there, which Perlin's noise lacks, keeps
/// the zeros of the noise, and so its ridges, off the lattice.
struct Plane {
  HWY_INLINE Floats operator()(Words bits, Floats dx, Floats dy) const {
    const Floats slope = dot(signed_unit(bits), signed_unit(hn::ShiftLeft<11>(bits)), dx, dy);
    return hn::Add(hn::Mul(slope, all(1.6F)),
                   hn::Mul(signed_unit(hn::ShiftLeft<22>(bits)), all(0.4F)));
  }
};

/// A triangle wave along (x, y). Its phase, strength and level are random, or slopes would look
/// combed.
struct Wave {
  const Floats& x;
  const Floats& y;

  HWY_INLINE Floats operator()(Words bits, Floats dx, Floats dy) const {
    const Floats phase = hn::Add(dot(x, y, dx, dy), signed_unit(bits));
    const Floats within = hn::Sub(hn::Sub(phase, hn::Floor(phase)), all(0.5F));
    const Floats wave = hn::Sub(hn::Mul(hn::Abs(within), all(4)), all(1));
    const Floats strength =
        hn::Add(all(0.8F), hn::Mul(signed_unit(hn::ShiftLeft<11>(bits)), all(0.6F)));
    return hn::Add(hn::Mul(wave, strength),
                   hn::Mul(signed_unit(hn::ShiftLeft<22>(bits)), all(0.5F)));
  }
};

} // namespace

void rolling_noise(const NoiseRow& row, std::span<const Octave> octaves) {
  for (int i = 0; i < row.count; i += static_cast<int>(hn::Lanes(floats))) {
    const Floats u = hn::LoadU(floats, row.u + i);
    const Floats v = hn::LoadU(floats, row.v + i);
    Floats sum = all(0);
    for (const Octave& octave : octaves) {
      sum = hn::Add(sum, hn::Mul(blend_corners(u, v, octave, Plane{}), all(octave.amplitude)));
    }
    hn::StoreU(sum, floats, row.out + i);
  }
}

void ridged_noise(const NoiseRow& row, std::span<const Octave> octaves) {
  for (int i = 0; i < row.count; i += static_cast<int>(hn::Lanes(floats))) {
    const Floats u = hn::LoadU(floats, row.u + i);
    const Floats v = hn::LoadU(floats, row.v + i);
    Floats sum = all(0);
    Floats weight = all(1);
    for (const Octave& octave : octaves) {
      const Floats noise = hn::Abs(blend_corners(u, v, octave, Plane{}));
      const Floats ridge = hn::Max(hn::Sub(all(1), hn::Mul(noise, all(1.1F))), all(0));
      const Floats signal = hn::Mul(hn::Mul(ridge, ridge), weight);
      sum = hn::Add(sum, hn::Mul(signal, all(octave.amplitude)));
      // Finer ridges branch from coarser ones, and leave the basins between them smooth.
      weight = hn::Min(hn::Add(signal, signal), all(1));
    }
    hn::StoreU(sum, floats, row.out + i);
  }
}

void gullies(const NoiseRow& row, const float* slope_x, const float* slope_y, float steep,
             const Octave& octave) {
  constexpr float waves_per_cell = 0.7F;
  for (int i = 0; i < row.count; i += static_cast<int>(hn::Lanes(floats))) {
    const Floats height = hn::LoadU(floats, row.out + i);
    const auto land = hn::Gt(height, all(0));
    if (hn::AllFalse(floats, land)) {
      continue;
    }
    const Floats gx = hn::LoadU(floats, slope_x + i);
    const Floats gy = hn::LoadU(floats, slope_y + i);
    const Floats slope = hn::Sqrt(dot(gx, gy, gx, gy));
    const Floats scale = hn::Div(all(waves_per_cell), hn::Add(slope, all(1e-12F)));
    const Floats across_x = hn::Neg(hn::Mul(gy, scale));
    const Floats across_y = hn::Mul(gx, scale);
    const Floats wave = blend_corners(hn::LoadU(floats, row.u + i), hn::LoadU(floats, row.v + i),
                                      octave, Wave{across_x, across_y});
    const Floats runoff = hn::Mul(slope, hn::Min(hn::Div(slope, all(steep)), all(1)));
    const Floats change = hn::Mul(hn::Mul(wave, runoff), all(octave.amplitude));
    hn::StoreU(hn::IfThenElse(land, hn::Add(height, change), height), floats, row.out + i);
  }
}

} // namespace fieldbake::terrain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake::terrain {

HWY_EXPORT(rolling_noise);
HWY_EXPORT(ridged_noise);
HWY_EXPORT(gullies);

void rolling_noise_row(const NoiseRow& row, std::span<const Octave> octaves) {
  HWY_DYNAMIC_DISPATCH(rolling_noise)(row, octaves);
}

void ridged_noise_row(const NoiseRow& row, std::span<const Octave> octaves) {
  HWY_DYNAMIC_DISPATCH(ridged_noise)(row, octaves);
}

void gully_row(const NoiseRow& row, const float* slope_x, const float* slope_y, float steep,
               const Octave& octave) {
  HWY_DYNAMIC_DISPATCH(gullies)(row, slope_x, slope_y, steep, octave);
}

} // namespace fieldbake::terrain
#endif
