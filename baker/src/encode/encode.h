// From values to texels. Each function fills in the `scale` and `bias` of the `AssetInfo` that it
// is given. The values must outlive the texture, which may point into them.
#pragma once

#include "formats/texture.h"
#include "image/image.h"

#include <fieldbake/bake.h>

namespace fieldbake {

/// The spread of a signed field in a normalised format, where none is given.
inline constexpr float default_spread = 8;

/// `info.spread` is the spread that was asked for. Where it is infinite, a normalised format uses
/// `default_spread` for signed distances and the largest distance for unsigned ones.
Texture encode_distances(View<const float> distances, const AssetInfo& info, TexelFormat format,
                         Mips mips);

/// The heights that a normalised format stores as 0 and 1.
struct HeightRange {
  float lowest = 0;
  float highest = 1;
};

Texture encode_heights(View<const float> heights, HeightRange range, const AssetInfo& info,
                       TexelFormat format, Mips mips);

/// As `rg16_uint`.
Texture encode_points(View<const Point> points, const AssetInfo& info);

/// As `r16_uint`.
Texture encode_ids(View<const std::uint16_t> ids, const AssetInfo& info);

/// `format` is `rgba8` for data or `rgba8_srgb` for colour. `info.scale` and `bias` are kept.
Texture encode_colors(View<const Rgba> colors, const AssetInfo& info, TexelFormat format,
                      Mips mips);

/// Textures of one size and format as the pages of one, with the first's `info` and tables.
Texture join_pages(std::span<const Texture> pages);

} // namespace fieldbake
