// The relief is laid out at one resolution, so a seed gives the same landscape at any size. It is
// then doubled up to the output's size, gaining an octave of gullies each time, and fitted to the
// exact coast by the signed distance to it.
#include "terrain/heights.h"

#include "terrain/curves.h"
#include "terrain/filter.h"
#include "terrain/noise.h"
#include "terrain/relief.h"

#include <span>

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

/// From relief to a share of the peak's height on land, and of the greatest depth at sea.
void shares_of_range(std::span<float> row, const float* distances, float rise, float fall,
                     float inverse_margin) {
  // The least that the shore climbs, and that the water deepens, across the margin.
  constexpr float strand = beach_top / 4;
  constexpr float shallows = 0.015F;
  for (std::size_t x = 0; x < row.size(); ++x) {
    const bool land = distances[x] < 0;
    const float share = std::min(row[x] * (land ? rise : fall), 1.0F);
    row[x] = std::max(share, land ? strand : shallows) *
             ease_out(std::abs(distances[x]) * inverse_margin);
  }
}

void shares_to_metres(std::span<float> row, const float* distances, float height, float depth) {
  // Enough that 16-bit heights keep land and sea apart, whatever range an engine wants.
  const float clearance = std::min({(height + depth) * 0x1p-14F, height, depth});
  for (std::size_t x = 0; x < row.size(); ++x) {
    const float metres = std::max(row[x] * (distances[x] < 0 ? height : depth), clearance);
    row[x] = std::copysign(metres, -distances[x]);
  }
}

/// Turns relief into metres, on the side of sea level that the coast demands. `distances` are in
/// samples, and within `margin` of the coast the relief gives way to them.
void fit_to_coast(HeightMap& map, const Grid<float>& distances, float margin, int terraces) {
  const Lattice lattice = lattice_of(map.heights, map.wrap);
  // Without land, or without sea, this keeps what is left of the other from being stretched.
  constexpr float least_range = 0.5F;
  const Extremes range = extremes(map.heights);
  const float rise = 1 / std::max(range.highest, least_range);
  const float fall = 1 / std::min(range.lowest, -least_range);
  for_each_row(lattice, [&](int y) {
    const std::span<float> row(map.heights.row(y), lattice.width);
    shares_of_range(row, distances.row(y), rise, fall, 1 / margin);
    if (terraces > 0) {
      cut_terraces(row, terraces);
    }
    shares_to_metres(row, distances.row(y), map.height, map.depth);
  });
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

  // The plan's coast strays from the true one by up to a sample of its own.
  const float margin = output.unit() / plan_unit;
  fit_to_coast(map, measure_coast(coast.land, coast.wrap, margin, backend, workspace), margin,
               settings.terraces);
  report(1);
  return map;
}

} // namespace fieldbake::terrain
