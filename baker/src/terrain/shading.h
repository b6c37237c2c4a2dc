// What light makes of a height map.
#pragma once

#include "image/image.h"
#include "terrain/lattice.h"

namespace fieldbake::terrain {

struct Surface {
  View<const float> heights; ///< Above sea level.
  Wrap wrap = Wrap::none;
  float spacing = 1; ///< From one sample to the next, in the unit of the heights.

  Lattice lattice() const { return {heights.width, heights.height, wrap}; }

  /// At a sample, with x to the right, y down the picture and z up.
  Vec3 normal(int x, int y) const {
    const auto slope = [&](float before, float after, int at, int size, Wrap axis) {
      const bool one_sided = !wraps(wrap, axis) && (at == 0 || at == size - 1);
      return (before - after) / (one_sided ? spacing : 2 * spacing);
    };
    const Lattice on = lattice();
    const float nx =
        slope(heights(on.column(x - 1), y), heights(on.column(x + 1), y), x, on.width, Wrap::x);
    const float ny =
        slope(heights(x, on.row(y - 1)), heights(x, on.row(y + 1)), y, on.height, Wrap::y);
    const float nz = 1 / std::sqrt(nx * nx + ny * ny + 1);
    return {nx * nz, ny * nz, nz};
  }
};

/// The way that a normal map's green points on the picture: up for OpenGL, down for Direct3D.
enum class Green : std::uint8_t { up, down };

Grid<Rgba> make_normal_map(const Surface& surface, Green green);

/// The share of an overcast sky's light that reaches each sample: 1 on an open plain.
Grid<float> make_occlusion(const Surface& surface);

/// Diffuse light times occlusion times a colour gradient, in sRGB.
Grid<Rgba> make_lit_picture(const Surface& surface, View<const float> occlusion);

} // namespace fieldbake::terrain
