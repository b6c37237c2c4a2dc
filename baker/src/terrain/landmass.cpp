// A landmass is where domain-warped noise, lowered by a falloff away from one or more centres,
// stands above a level. The level is the one that gives the share of land that was asked for.
#include "terrain/coast.h"

#include "terrain/falloff.h"
#include "terrain/filter.h"
#include "terrain/noise.h"

#include <utility>
#include <vector>

namespace fieldbake::terrain {
namespace {

struct Recipe {
  float land; ///< The default share.
  int landmasses;
  float frequency; ///< Of the largest bays and capes, per map unit.
  float falloff;   ///< How far the noise is lowered at a landmass's usual radius.
};

constexpr Recipe recipe_of(Shape shape) {
  switch (shape) {
  case Shape::archipelago:
    return {0.22F, 12, 7, 0.8F};
  case Shape::continents:
    return {0.35F, 3, 4.2F, 0.9F};
  case Shape::island:
    break;
  }
  return {0.33F, 1, 3.2F, 1.8F};
}

Grid<float> make_potential(const Lattice& plan, const Recipe& recipe, std::uint64_t seed) {
  const Warp warp =
      make_warp(plan, {stream_seed(seed, Stream::landmass_warp), 1.3F * recipe.frequency, 3},
                0.14F / recipe.frequency);
  const int octaves = recipe.frequency < 5 ? 7 : 6; // As many as the plan can show.
  Grid<float> potential = make_noise(
      plan, {stream_seed(seed, Stream::landmass), recipe.frequency, octaves, 0.55F}, &warp);
  const Grid<float> falloff =
      resample(make_falloff(plan.with_unit(96), recipe.landmasses, recipe.falloff, seed), plan);
  std::ranges::transform(potential.values(), falloff.values(), potential.values().begin(),
                         std::minus());
  return potential;
}

float level_for_share(const Grid<float>& potential, float share) {
  constexpr std::size_t stride = 13;
  std::vector<float> sample;
  for (std::size_t i = 0; i < potential.values().size(); i += stride) {
    sample.push_back(potential.values()[i]);
  }
  const double rank = (1.0 - share) * static_cast<double>(sample.size() - 1);
  const auto level = sample.begin() + static_cast<std::ptrdiff_t>(rank);
  std::nth_element(sample.begin(), level, sample.end());
  return *level;
}

Grid<std::uint8_t> above(const Grid<float>& potential, float level) {
  Grid<std::uint8_t> land(potential.width(), potential.height());
  for_each_row(lattice_of(land, Wrap::none), [&](int y) {
    std::transform(potential.row(y), potential.row(y) + land.width(), land.row(y),
                   [level](float value) { return value > level ? 255 : 0; });
  });
  return land;
}

/// Noise pits the land with ponds at sea level, and each would flatten the hills around it.
void fill_ponds(Grid<float>& potential, const Lattice& plan, float level) {
  constexpr std::size_t smallest_lake = plan_unit * plan_unit / 400;
  constexpr std::uint8_t unvisited = 0;
  constexpr std::uint8_t visited = 1;
  constexpr std::uint8_t open_water = 2;
  Grid<std::uint8_t> state = above(potential, level);
  std::vector<Point> water;
  // Lists the water that joins a sample, until it turns out to be no pond.
  const auto is_pond = [&](Point start) {
    water = {start};
    state(start.x, start.y) = visited;
    for (std::size_t i = 0; i < water.size() && i < smallest_lake; ++i) {
      const auto [x, y] = water[i];
      for (const Point next : {point_at(plan.column(x - 1), y), point_at(plan.column(x + 1), y),
                               point_at(x, plan.row(y - 1)), point_at(x, plan.row(y + 1))}) {
        if (state(next.x, next.y) == open_water) {
          return false;
        }
        if (state(next.x, next.y) == unvisited) {
          state(next.x, next.y) = visited;
          water.push_back(next);
        }
      }
    }
    return water.size() < smallest_lake;
  };
  for (int y = 0; y < plan.height; ++y) {
    std::uint8_t* row = state.row(y);
    for (int x = 0; x < plan.width; ++x) {
      if (row[x] != unvisited) {
        continue;
      }
      if (x > 0 && row[x - 1] == open_water) {
        row[x] = open_water;
      } else if (is_pond(point_at(x, y))) {
        std::ranges::for_each(water, [&](Point at) { potential(at.x, at.y) = level + 0.02F; });
      } else {
        std::ranges::for_each(water, [&](Point at) { state(at.x, at.y) = open_water; });
      }
    }
  }
}

/// The potential draws the coast, but only within a cell of the plan's. Elsewhere the filter's
/// ringing could open a pinhole of sea in a mountain.
Grid<std::uint8_t> refine_coast(const Grid<std::uint8_t>& outline, const Grid<float>& potential,
                                float level, const Lattice& lattice) {
  const Lattice plan = lattice_of(outline, lattice.wrap);
  std::vector<int> starts(plan.width + 1); // The first of the output's columns in each cell.
  for (int x = 0; x <= plan.width; ++x) {
    starts[x] = static_cast<int>((std::int64_t{x} * lattice.width + plan.width / 2) / plan.width);
  }
  const Resampled fine(potential, lattice);
  Grid<std::uint8_t> land(lattice.width, lattice.height);
  for_each_row(lattice, [&](int y) {
    const int row = corresponding(y, lattice.height, plan.height);
    const std::uint8_t* up = outline.row(plan.row(row - 1));
    const std::uint8_t* here = outline.row(row);
    const std::uint8_t* down = outline.row(plan.row(row + 1));
    const auto is_all = [&](int x, int kind) {
      return up[x] == kind && here[x] == kind && down[x] == kind;
    };
    for (int x = 0; x < plan.width;) {
      // A run of cells that are of one kind, with all their neighbours; or one coastal cell.
      const std::uint8_t kind = here[x];
      int end = x;
      if (is_all(plan.column(x - 1), kind) && is_all(x, kind)) {
        while (end < plan.width && is_all(plan.column(end + 1), kind)) {
          ++end;
        }
      }
      if (end > x) {
        std::fill(land.row(y) + starts[x], land.row(y) + starts[end], kind);
      } else {
        for (int i = starts[x]; i < starts[x + 1]; ++i) {
          land(i, y) = fine(i, y) > level ? 255 : 0;
        }
      }
      x = std::max(end, x + 1);
    }
  });
  return land;
}

} // namespace

Coast generate_coast(const Lattice& lattice, const LandmassSettings& settings, std::uint64_t seed) {
  const Recipe recipe = recipe_of(settings.shape);
  const Lattice plan = plan_of(lattice);
  Grid<float> potential = make_potential(plan, recipe, seed);
  const float level = level_for_share(potential, settings.land.value_or(recipe.land));
  fill_ponds(potential, plan, level);
  Grid<std::uint8_t> outline = above(potential, level);
  return {refine_coast(outline, potential, level, lattice), std::move(outline), lattice.wrap};
}

} // namespace fieldbake::terrain
