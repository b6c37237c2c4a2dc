// The relief is laid out at one resolution, so a seed gives the same landscape at any size. It is
// then doubled up to the output's size, gaining an octave of gullies each time, and fitted to the
// exact coast by the signed distance to it.
#include "terrain/heights.h"

#include "terrain/curves.h"
#include "terrain/filter.h"
#include "terrain/fit.h"
#include "terrain/noise.h"
#include "terrain/relief.h"

namespace fieldbake::terrain {
namespace {

constexpr float usual_slope = 0.48F; ///< Of young mountains: the root of the mean square.

/// `steep` is a mountainside's rise in a map unit.
Grid<float> amplify(Grid<float> relief, const Lattice& output, float steep,
                    const ReliefSettings& settings) {
  constexpr float samples_per_gully = 5;
  float depth = settings.terraces > 0 ? 0 : 0.55F * settings.roughness;
  const auto cut = [&](int unit, float share) {
    if (depth * share > 0) {
      cut_gullies(relief, output.wrap,
                  {stream_seed(settings.seed, Stream::gullies, unit),
                   static_cast<float>(unit) / samples_per_gully, depth * share, steep});
    }
  };

  cut(plan_unit, 0.6F);
  for (int unit = 2 * plan_unit;; unit *= 2) {
    depth *= 0.85F;
    // An octave fades in as the output gains the samples to show it.
    const float resolved = output.unit() / static_cast<float>(unit);
    relief = resample(relief, resolved <= 1 ? output : output.with_unit(unit));
    cut(unit, smoothstep(0.5F, 0.9F, resolved));
    if (resolved <= 1) {
      return relief;
    }
  }
}

/// Twice the land's area over its coast's length, in map units: a round island's radius.
float land_breadth(const Grid<float>& inland) {
  int area = 0;
  int coast = 1;
  for (const float distance : inland.values()) {
    area += distance > 0 ? 1 : 0;
    coast += distance > 0 && distance < 1.0F / plan_unit ? 1 : 0;
  }
  return std::clamp(2 * static_cast<float>(area) / static_cast<float>(coast * plan_unit), 0.03F,
                    0.2F);
}

/// 0 at a pond and 1 away from any: ponds lie at sea level, so the land must sink towards them.
Grid<float> find_basins(const Coast& coast, const TransformSettings& backend,
                        Workspace& workspace) {
  if (coast.ponds.values().empty()) {
    return {coast.plan.width(), coast.plan.height(), 1};
  }
  constexpr float reach = 0.025F * plan_unit;
  Grid<float> basins = measure_coast(coast.ponds, coast.wrap, reach, backend, workspace);
  for (float& value : basins.values()) {
    value = ease_out(value / reach);
  }
  return basins;
}

/// The peak's height, in map units, that gives the land its `usual_slope`.
float natural_height(const Grid<float>& relief) {
  double sum = 0;
  double count = 0;
  for (int y = 1; y < relief.height(); y += 2) {
    for (int x = 1; x < relief.width(); x += 2) {
      if (std::min({relief(x, y), relief(x - 1, y), relief(x, y - 1)}) > 0) {
        const double dx = relief(x, y) - relief(x - 1, y);
        const double dy = relief(x, y) - relief(x, y - 1);
        sum += dx * dx + dy * dy;
        ++count;
      }
    }
  }
  const double height = sum > 0 ? usual_slope / (std::sqrt(sum / count) * plan_unit) : 0.05;
  return static_cast<float>(std::min(height, 0.15));
}

/// To two significant digits: a number to type into an engine.
float round_figure(float value) {
  double step = 1;
  while (value >= 100 * step) {
    step *= 10;
  }
  while (value < 10 * step) {
    step /= 10;
  }
  return static_cast<float>(std::round(value / step) * step);
}

} // namespace

Grid<float> measure_coast(const Grid<std::uint8_t>& land, Wrap wrap, float reach,
                          TransformSettings backend, Workspace& workspace) {
  backend.wrap = wrap;
  backend.reach = reach;
  Grid<float> distances(land.width(), land.height());
  signed_distance(land, distances, backend, workspace);
  return distances;
}

HeightMap raise_terrain(const Coast& coast, const ReliefSettings& settings,
                        const TransformSettings& backend, Workspace& workspace,
                        const Observer& observer) {
  const auto report = [&](float done) {
    if (observer.on_progress) {
      observer.on_progress(done);
    }
  };
  constexpr float highest_mountain = 9000;
  const Lattice output = lattice_of(coast.land, coast.wrap);
  const float unit_metres = output.unit() * settings.spacing;

  // A reach of one map unit keeps a map that is all land or all sea finite.
  Grid<float> inland = measure_coast(coast.plan, coast.wrap, plan_unit, backend, workspace);
  for (float& distance : inland.values()) {
    distance *= -1.0F / plan_unit;
  }

  const float breadth = land_breadth(inland);
  const Shore shore{settings.beach ? *settings.beach / unit_metres : 0.03F * breadth,
                    settings.shelf ? *settings.shelf / unit_metres : 0.008F + 0.12F * breadth};
  Grid<float> relief =
      make_relief(inland, find_basins(coast, backend, workspace), coast.wrap, shore, settings);
  const float natural = natural_height(relief);
  const float height =
      settings.height.value_or(round_figure(std::min(natural * unit_metres, highest_mountain)));
  report(0.3F);

  HeightMap map{amplify(std::move(relief), output, 0.8F * usual_slope / natural, settings),
                coast.wrap, settings.spacing, height, settings.depth.value_or(height / 4)};
  report(0.7F);

  fit_to_coast(map, coast.land, settings.terraces, backend, workspace);
  report(1);
  return map;
}

} // namespace fieldbake::terrain
