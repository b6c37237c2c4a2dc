#include "terrain/fit.h"

#include "terrain/curves.h"
#include "terrain/filter.h"
#include "terrain/fit_kernels.h"

namespace fieldbake::terrain {
namespace {

/// Rounds the land behind the beach up to the next of `steps` treads, and the sea bed beyond the
/// shallows down. The risers are short ramps, which do not alias.
void cut_terraces(std::span<float> shares, int steps) {
  for (float& share : shares) {
    if (share > beach_top) {
      const float level = (share - beach_top) / (1 - beach_top) * static_cast<float>(steps);
      const float below = std::floor(level);
      const float tread = below + smoothstep(0, 0.2F, level - below);
      share = std::min(mix(beach_top, 1, tread / static_cast<float>(steps)), 1.0F);
    }
  }
}

} // namespace

void fit_to_coast(HeightMap& map, const Grid<std::uint8_t>& land, int terraces,
                  const TransformSettings& backend, Workspace& workspace) {
  const Lattice lattice = lattice_of(land, map.wrap);
  // Without land, or without sea, this keeps what is left of the other from being stretched.
  constexpr float least_range = 0.5F;
  const Extremes range = extremes(map.heights);
  const BySide scale{1 / std::max(range.highest, least_range),
                     1 / std::min(range.lowest, -least_range)};
  // The least that the shore climbs, and that the water deepens, across the margin.
  constexpr BySide least{beach_top / 4, 0.015F};
  // Enough that 16-bit heights keep land and sea apart, whatever range an engine wants.
  const float clearance = std::min({(map.height + map.depth) * 0x1p-14F, map.height, map.depth});

  // The plan's coast strays from the true one by up to a sample of its own. Within that margin
  // the relief gives way to the distance, which reaches so little that bands of rows can find it.
  const float margin = lattice.unit() / plan_unit;
  const int overlap = static_cast<int>(margin) + 2;
  const int band = std::max(256, 16 * overlap);
  const Wrap band_wrap = wraps(map.wrap, Wrap::x) ? Wrap::x : Wrap::none;
  for (int top = 0; top < lattice.height; top += band) {
    const int rows = std::min(band, lattice.height - top);
    Grid<std::uint8_t> part(lattice.width, rows + 2 * overlap);
    for (int y = 0; y < part.height(); ++y) {
      std::copy_n(land.row(lattice.row(top - overlap + y)), lattice.width, part.row(y));
    }
    const Grid<float> distances = measure_coast(part, band_wrap, margin, backend, workspace);
    for_each_row({lattice.width, rows}, [&](int y) {
      const std::span<float> row(map.heights.row(top + y), lattice.width);
      relief_to_shares(row, distances.row(overlap + y), scale, least, margin);
      if (terraces > 0) {
        cut_terraces(row, terraces);
      }
      shares_to_heights(row, distances.row(overlap + y), {map.height, map.depth}, clearance);
    });
  }
}

} // namespace fieldbake::terrain
