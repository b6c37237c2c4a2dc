// Land rises with its distance from the coast, so that ranges follow its spine. Ridged noise
// breaks that uplift into massifs and passes, and rivers carve it. The sea deepens with the same
// distance, over a shelf and down a slope.
#include "terrain/relief.h"

#include "terrain/curves.h"
#include "terrain/filter.h"
#include "terrain/noise.h"
#include "terrain/rivers.h"

namespace fieldbake::terrain {
namespace {

/// Broad shapes need no more samples per map unit than this.
constexpr int broad_unit = 160;

/// The distance with its creases, which lie along the medial axis, rounded off: the more so, the
/// further from the coast.
Grid<float> soften(const Grid<float>& inland, const Lattice& plan) {
  const Grid<float> near = blur(inland, plan.wrap, 4);
  const Grid<float> far =
      resample(blur(resample(inland, plan.with_unit(broad_unit)), plan.wrap, 8), plan);
  return tabulate(plan, [&](int x, int y) {
    return mix(near(x, y), far(x, y), smoothstep(0, 0.05F, std::abs(near(x, y))));
  });
}

Grid<float> broad_noise(const Lattice& plan, const Fractal& fractal) {
  return resample(make_noise(plan.with_unit(broad_unit), fractal), plan);
}

/// What the steps below know of the coast.
struct Ground {
  Lattice plan;
  const Grid<float>& inland;
  Grid<float> soft;     ///< `inland`, softened.
  float spine;          ///< The most that `soft` reaches.
  Grid<float> headland; ///< 1 where hills run into the sea, and 0 where they stand back from it.
  Grid<float> mainland; ///< The share of land in the neighbourhood: near 0 around an islet.
  Shore shore;

  /// 0 at the coast and 1 at the back of the beach, which is narrow under a headland.
  float up_the_beach(int x, int y) const {
    // Softening alone would sink a narrow island, and leave it all sand.
    const float from_coast = std::max({soft(x, y), inland(x, y) - 0.6F / plan_unit, 0.0F});
    return from_coast / (shore.beach * mix(1.8F, 0.2F, headland(x, y)) + 1e-4F);
  }
};

Grid<float> find_headlands(const Lattice& plan, std::uint64_t seed) {
  Grid<float> noise = broad_noise(plan, {stream_seed(seed, Stream::shore), 9, 3});
  for (float& value : noise.values()) {
    value = smoothstep(-0.55F, 0.35F, value);
  }
  return noise;
}

Grid<float> find_mainland(const Grid<float>& inland, const Lattice& plan) {
  const Grid<float> land =
      tabulate(plan, [&](int x, int y) { return inland(x, y) > 0 ? 1.0F : 0.0F; });
  return resample(blur(resample(land, plan.with_unit(40)), plan.wrap, 8), plan);
}

/// Positive on land and 0 at sea.
Grid<float> make_uplift(const Ground& ground, const Grid<float>& basins,
                        const ReliefSettings& settings) {
  const Lattice& plan = ground.plan;
  const float spine = ground.spine;
  const float scale = 1 / std::clamp(spine, 0.05F, 0.25F);
  const Lattice broad = plan.with_unit(2 * broad_unit);
  const Warp warp = make_warp(
      broad, {stream_seed(settings.seed, Stream::ranges_warp), 1.2F * scale, 2}, 0.15F / scale);
  const Grid<float> ridges = resample(make_noise(broad,
                                                 {stream_seed(settings.seed, Stream::ranges),
                                                  0.9F * scale, 5, 0.55F, NoiseShape::ridged},
                                                 &warp),
                                      plan);

  return tabulate(plan, [&](int x, int y) {
    if (ground.inland(x, y) < 0) {
      return 0.0F;
    }
    // Small islands and peninsulas climb faster, or they would be flat beside a continent.
    const float to_spine = spine * mix(0.45F, 1, smoothstep(0.1F, 0.7F, ground.mainland(x, y)));
    const float profile = bias(saturate(ground.soft(x, y) / to_spine), settings.profile);
    const float headland = ground.headland(x, y) * ground.headland(x, y);
    const float ranges = (profile + 0.05F + 0.2F * headland) * (0.08F + ridges(x, y));
    const float behind_beach = smoothstep(0.5F, 2, ground.up_the_beach(x, y));
    return (mix(profile, ranges, settings.roughness) * behind_beach + 0.002F) * basins(x, y);
  });
}

/// From 0 at the coast to about 1 in the deep.
Grid<float> make_depths(const Ground& ground, const ReliefSettings& settings) {
  const Lattice& plan = ground.plan;
  const float shelf = ground.shore.shelf;
  constexpr float shelf_depth = 0.14F;
  const auto seed = [&](int index) { return stream_seed(settings.seed, Stream::sea_bed, index); };
  const Grid<float> banks = broad_noise(plan, {seed(0), 8, 4, 0.62F});
  const Grid<float> ridges = broad_noise(plan, {seed(1), 7, 3, 0.5F, NoiseShape::ridged});
  return tabulate(plan, [&](int x, int y) {
    // An islet stands on a steep seamount, not on a shelf as wide as the mainland's.
    const float steepening = mix(3, 1, ease_out(ground.mainland(x, y) / 0.15F));
    const float wandering = 1 + 0.5F * settings.roughness * std::max(banks(x, y), -1.0F);
    const float offshore = std::max(-ground.soft(x, y), 0.0F) * steepening * wandering;
    const float beyond = std::max(offshore - shelf, 0.0F) / 0.05F;
    const float slope = beyond * beyond / (1 + beyond * beyond);
    return shelf_depth * ease_out(offshore / (1.5F * shelf + 1e-4F)) +
           (1 - shelf_depth) * slope * (1 - 0.25F * settings.roughness * ridges(x, y));
  });
}

/// Rivers are found on a lattice, and favour its eight directions. A fine warp bends them, and the
/// crests between them, without making any run uphill.
Grid<float> meander(const Grid<float>& heights, const Lattice& plan, std::uint64_t seed) {
  constexpr float reach = 0.0055F * plan_unit;
  const auto moves = [&](int axis) {
    return broad_noise(plan, {stream_seed(seed, Stream::meanders, axis), 26, 2, 0.6F});
  };
  const Grid<float> across = moves(0);
  const Grid<float> down = moves(1);
  return tabulate(plan, [&](int x, int y) {
    return heights(x, y) > 0
               ? interpolate(heights, plan.wrap, x, y, {reach * across(x, y), reach * down(x, y)})
               : 0;
  });
}

/// Fills the bottoms of valleys, as their rivers' sediment does, and leaves the crests sharp.
Grid<float> deposit(const Grid<float>& heights, Wrap wrap) {
  const Grid<float> near = blur(heights, wrap, 2);
  const Grid<float> wide = blur(near, wrap, 4);
  return tabulate(lattice_of(heights, wrap), [&](int x, int y) {
    const float height = mix(heights(x, y), near(x, y), 0.5F);
    return mix(height, std::max(height, wide(x, y)), 0.45F);
  });
}

float inverse_peak(const Grid<float>& values) {
  return 1 / std::max(extremes(values).highest, 1e-9F);
}

} // namespace

Grid<float> make_relief(const Grid<float>& inland, const Grid<float>& basins, Wrap wrap,
                        Shore shore, const ReliefSettings& settings) {
  const Lattice plan = lattice_of(inland, wrap);
  Grid<float> soft = soften(inland, plan);
  const float spine = std::max(extremes(soft).highest, 0.01F);
  const Ground ground{plan,
                      inland,
                      std::move(soft),
                      spine,
                      find_headlands(plan, settings.seed),
                      find_mainland(inland, plan),
                      shore};
  const Grid<float> uplift = make_uplift(ground, basins, settings);
  const float hillside = 0.0012F * std::clamp(spine, 0.06F, 0.2F);
  const Grid<float> eroded =
      meander(erode(uplift, wrap, hillside, settings.seed), plan, settings.seed);
  // The edge of a terrace is a contour line, which every small valley would fray.
  const Grid<float> carved = settings.terraces > 0 ? blur(eroded, wrap, 11) : deposit(eroded, wrap);
  const Grid<float> depths = make_depths(ground, settings);

  const float uplift_scale = inverse_peak(uplift);
  const float carved_scale = inverse_peak(carved);
  return tabulate(plan, [&](int x, int y) {
    // The lowest ground is flood plain: level enough to build on.
    constexpr float plain = 0.05F;
    const float cut = carved(x, y) * carved_scale;
    const float filled = cut * mix(0.2F, 1, cut * (1 + plain) / (cut + plain));
    const float height = mix(uplift(x, y) * uplift_scale, filled, settings.roughness);
    const float beach = beach_top * std::min(ground.up_the_beach(x, y), 1.25F);
    return inland(x, y) > 0 ? mix(beach, 1, height) : -depths(x, y);
  });
}

} // namespace fieldbake::terrain
