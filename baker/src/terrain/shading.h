// What light makes of a height map.
#pragma once

#include "image/image.h"
#include "terrain/filter.h"

namespace fieldbake::terrain {

struct Surface {
  View<const float> heights; ///< Above sea level.
  Wrap wrap = Wrap::none;
  float spacing = 1; ///< From one sample to the next, in the unit of the heights.

  Lattice lattice() const { return {heights.width, heights.height, wrap}; }

  /// At a sample, from those `step` away, with x to the right, y down the picture and z up.
  Vec3 normal(int x, int y, int step = 1) const {
    const auto run = [&](int before, int after, Wrap axis) {
      return spacing *
             static_cast<float>(wraps(wrap, axis) ? 2 * step : std::max(after - before, 1));
    };
    const Lattice on = lattice();
    const int left = on.column(x - step);
    const int right = on.column(x + step);
    const int above = on.row(y - step);
    const int below = on.row(y + step);
    const float nx = (heights(left, y) - heights(right, y)) / run(left, right, Wrap::x);
    const float ny = (heights(x, above) - heights(x, below)) / run(above, below, Wrap::y);
    const float nz = 1 / std::sqrt(nx * nx + ny * ny + 1);
    return {nx * nz, ny * nz, nz};
  }
};

/// The way that a normal map's green points on the picture: up for OpenGL, down for Direct3D.
enum class Green : std::uint8_t { up, down };

Grid<Rgba> make_normal_map(const Surface& surface, Green green);

/// The share of an overcast sky's light that reaches each sample: 1 on an open plain.
Grid<float> make_occlusion(const Surface& surface);

/// `ambient` leaves the sun to whatever draws the picture on a mesh.
enum class Light : std::uint8_t { sun, ambient };

/// Diffuse light times occlusion times a colour gradient that spans `range`, in sRGB.
Grid<Rgba> make_picture(const Surface& surface, View<const float> occlusion, Extremes range,
                        Light light);

} // namespace fieldbake::terrain
