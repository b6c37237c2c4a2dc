// Distances and heights.
#include "encode/bc4.h"
#include "encode/encode.h"
#include "encode/levels.h"
#include "encode/mips.h"
#include "encode/quantise.h"

#include <cmath>
#include <limits>

namespace fieldbake {
namespace {

constexpr float no_limit = std::numeric_limits<float>::infinity();

std::span<const float> row_span(View<const float> values, int y) {
  return {values.row(y), static_cast<std::size_t>(values.width)};
}

Magnitudes field_magnitudes(View<const float> values) {
  std::vector<Magnitudes> rows(values.height);
  parallel_rows(values.width, values.height, [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      rows[y] = magnitudes_of(row_span(values, y));
    }
  });
  Magnitudes all;
  for (const Magnitudes& row : rows) {
    all.largest_finite = std::max(all.largest_finite, row.largest_finite);
    all.any_infinite |= row.any_infinite;
  }
  return all;
}

bool lies_within(View<const float> values, float limit) {
  if (limit == no_limit) {
    return true;
  }
  const Magnitudes found = field_magnitudes(values);
  return !found.any_infinite && found.largest_finite <= limit;
}

float spread_to_fit(View<const float> distances) {
  const Magnitudes found = field_magnitudes(distances);
  if (found.largest_finite > 0) {
    return found.largest_finite;
  }
  // Nothing but zeros and infinities. Any scale will do, but "far" should not decode as near.
  return static_cast<float>(distances.width + distances.height);
}

/// A float format clamps to `limit` on both sides; a normalised one, to what it can hold.
void add_scalar_level(Texture& texture, View<const float> values, float limit) {
  const Decoding decoding{texture.info.scale, texture.info.bias};
  const int width = values.width;
  const int height = values.height;
  const auto unorm = [&](int y, auto* row) { to_unorm(row_span(values, y), decoding, row); };
  switch (texture.format) {
  case TexelFormat::r8:
    return add_level<std::uint8_t>(texture, width, height, unorm);
  case TexelFormat::r16:
    return add_level<std::uint16_t>(texture, width, height, unorm);
  case TexelFormat::r16f:
    return add_level<std::uint16_t>(texture, width, height, [&](int y, std::uint16_t* row) {
      to_half(row_span(values, y), limit, row);
    });
  case TexelFormat::r32f:
    return add_level<float>(texture, width, height, [&](int y, float* row) {
      std::transform(values.row(y), values.row(y) + width, row,
                     [limit](float value) { return std::clamp(value, -limit, limit); });
    });
  default:
    assert(texture.format == TexelFormat::bc4);
    return add_level<std::uint8_t>(
        texture, (width + 3) / 4 * 8, (height + 3) / 4, [&](int y, std::uint8_t* row) {
          to_bc4(values.crop(0, 4 * y, width, std::min(4, height - 4 * y)), decoding, row);
        });
  }
}

Texture encode_scalars(View<const float> values, const AssetInfo& info, TexelFormat format,
                       Mips mips, float limit) {
  Texture texture = empty_texture(values, format, info);
  if (format == TexelFormat::r32f && lies_within(values, limit)) {
    borrow_level(texture, values);
  } else {
    add_scalar_level(texture, values, limit);
  }
  if (mips == Mips::all) {
    // Average what the largest level holds, whether or not the caller had clamped it already.
    const bool normalised = !is_floating(format);
    const float lowest = normalised ? std::min(info.bias, info.bias + info.scale) : -limit;
    const float highest = normalised ? std::max(info.bias, info.bias + info.scale) : limit;
    const auto clamped = [=](float value) { return std::min(std::max(value, lowest), highest); };
    for_each_mip<float>(values, clamped, [&](Grid<float>& level) {
      // Where infinities of both signs meet, there is an edge.
      std::replace_if(
          level.values().begin(), level.values().end(),
          [](float value) { return std::isnan(value); }, 0.0F);
      add_scalar_level(texture, level, limit);
    });
  }
  return texture;
}

} // namespace

Texture encode_distances(View<const float> distances, const AssetInfo& info, TexelFormat format,
                         Mips mips) {
  assert(info.spread > 0);
  AssetInfo encoded = info;
  encoded.scale = 1;
  encoded.bias = 0;
  if (!is_floating(format)) {
    const bool is_signed = info.kind != Kind::unsigned_distance;
    if (info.spread == no_limit) {
      encoded.spread = is_signed ? default_spread : spread_to_fit(distances);
    }
    encoded.scale = is_signed ? -2 * encoded.spread : encoded.spread;
    encoded.bias = is_signed ? encoded.spread : 0;
  }
  return encode_scalars(distances, encoded, format, mips, encoded.spread);
}

Texture encode_heights(View<const float> heights, HeightRange range, const AssetInfo& info,
                       TexelFormat format, Mips mips) {
  assert(range.lowest <= range.highest);
  AssetInfo encoded = info;
  encoded.scale = 1;
  encoded.bias = 0;
  if (!is_floating(format)) {
    encoded.scale = range.highest > range.lowest ? range.highest - range.lowest : 1;
    encoded.bias = range.lowest;
  }
  return encode_scalars(heights, encoded, format, mips, no_limit);
}

} // namespace fieldbake
