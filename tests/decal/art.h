// Small pictures to make decals of, and a way to read the results as a game would.
#pragma once

#include "core/random.h"
#include "decal/sheet.h"

#include <fieldbake/runtime/asset.h>

namespace fieldbake::test {

inline constexpr Rgba pure_red{255, 0, 0, 255};
inline constexpr Rgba pure_blue{0, 0, 255, 255};

inline Rgba opaque(Rgba color) {
  return {color.red, color.green, color.blue, 255};
}

Rgba random_color(Random& random);

/// An anti-aliased disc in the middle of a square. Its rim is darkened, as if by a black matte, and
/// the pixels around it hide random colours.
Grid<Rgba> matted_disc(int side, float radius, Rgba color, Random& random);

ImageView image_of(const Grid<Rgba>& art);

decal::Decal decal_of(const Grid<Rgba>& art,
                      const FieldSettings& settings = decal::default_settings());

Bytes ktx2_of(const Texture& texture);
Asset open_asset(const Bytes& file);
View<const Rgba> texels_of(const Asset& asset, int page, int level);

/// Leaving alpha aside.
bool is_all(View<const Rgba> texels, Rgba color);

bool same_texels(View<const Rgba> a, View<const Rgba> b);

} // namespace fieldbake::test
