// Scattered seeds are spaced by Lloyd's relaxation: each moves to the middle of the land that is
// nearest to it, several times over. A region is then the closest-point transform of the seeds,
// read through a noise warp.
#include "terrain/regions.h"

#include "core/fail.h"
#include "core/random.h"
#include "terrain/curves.h"
#include "terrain/noise.h"
#include "transform/measure.h"

#include <limits>
#include <unordered_set>

namespace fieldbake::terrain {
namespace {

Grid<Point> nearest_seeds(const Grid<std::uint16_t>& ids, Wrap wrap, TransformSettings backend,
                          Workspace& workspace) {
  const Grid<std::uint8_t> seeds = tabulate(
      lattice_of(ids, wrap), [&](int x, int y) -> std::uint8_t { return ids(x, y) != 0 ? 1 : 0; });
  backend.wrap = wrap;
  Grid<Point> nearest(ids.width(), ids.height());
  closest_points(seeds, nearest, backend, workspace);
  return nearest;
}

/// The short way from one sample to another.
Vec2 offset_between(const Lattice& lattice, Point from, Point to) {
  return {
      static_cast<float>(axis_offset(from.x, to.x, lattice.width, wraps(lattice.wrap, Wrap::x))),
      static_cast<float>(axis_offset(from.y, to.y, lattice.height, wraps(lattice.wrap, Wrap::y)))};
}

std::int64_t count_land(const Grid<std::uint8_t>& land) {
  return std::ranges::count(land.values(), 255);
}

std::vector<Point> list_land(const Grid<std::uint8_t>& land) {
  std::vector<Point> points;
  for (int y = 0; y < land.height(); ++y) {
    for (int x = 0; x < land.width(); ++x) {
      if (land(x, y) != 0) {
        points.push_back(point_at(x, y));
      }
    }
  }
  return points;
}

/// Moves each site to the land of its own cell that is nearest to the cell's centroid.
void relax_sites(std::vector<Point>& sites, std::span<const Point> land, const Lattice& plan,
                 const TransformSettings& backend, Workspace& workspace) {
  Grid<std::uint16_t> ids(plan.width, plan.height, 0);
  for (std::size_t i = 0; i < sites.size(); ++i) {
    ids(sites[i].x, sites[i].y) = static_cast<std::uint16_t>(i + 1);
  }
  const Grid<Point> nearest = nearest_seeds(ids, plan.wrap, backend, workspace);

  struct Cell {
    double x = 0; ///< Sums of offsets from the site.
    double y = 0;
    double area = 0;
    double least_error = std::numeric_limits<double>::infinity();
  };
  std::vector<Cell> cells(sites.size());
  const auto for_each_land = [&](const auto& visit) {
    for (const Point point : land) {
      const Point site = nearest(point.x, point.y);
      visit(ids(site.x, site.y) - 1, point, offset_between(plan, site, point));
    }
  };
  for_each_land([&](int index, Point, Vec2 offset) {
    cells[index].x += offset.x;
    cells[index].y += offset.y;
    ++cells[index].area;
  });
  for_each_land([&](int index, Point point, Vec2 offset) {
    Cell& cell = cells[index];
    const double dx = offset.x * cell.area - cell.x;
    const double dy = offset.y * cell.area - cell.y;
    if (dx * dx + dy * dy < cell.least_error) {
      cell.least_error = dx * dx + dy * dy;
      sites[index] = point;
    }
  });
}

/// Marks the free land that is nearest to `at`, in rings. There must be some.
void plant_seed(Grid<std::uint16_t>& ids, const Coast& coast, Point at, std::uint16_t id) {
  const Lattice lattice = lattice_of(ids, coast.wrap);
  for (int ring = 0;; ++ring) {
    for (int dy = -ring; dy <= ring; ++dy) {
      for (int dx = -ring; dx <= ring; dx += std::abs(dy) == ring ? 1 : 2 * ring) {
        const int x = lattice.column(at.x + dx);
        const int y = lattice.row(at.y + dy);
        if (coast.land(x, y) != 0 && ids(x, y) == 0) {
          ids(x, y) = id;
          return;
        }
      }
    }
  }
}

/// Soft colours, no two the same. Hues step by the golden ratio, so that near ids differ most.
std::vector<Rgba> region_palette(int count, Random& random) {
  std::vector<Rgba> colors{{0, 0, 0, 0}};
  std::unordered_set<int> taken;
  float hue = random.unit();
  while (std::ssize(colors) <= count) {
    hue += hue < 0.381966F ? 0.618034F : -0.381966F;
    const float brightest = mix(175, 240, random.unit());
    const float dullest = brightest * mix(0.5F, 0.78F, random.unit());
    const auto channel = [&](float peak) {
      const float away = std::abs(hue - peak);
      const float share = saturate(2 - 6 * std::min(away, 1 - away));
      return static_cast<std::uint8_t>(mix(dullest, brightest, share));
    };
    const Rgba color{channel(0), channel(1.0F / 3), channel(2.0F / 3), 255};
    if (taken.insert(color.red << 16 | color.green << 8 | color.blue).second) {
      colors.push_back(color);
    }
  }
  return colors;
}

} // namespace

RegionSeeds scatter_seeds(const Coast& coast, int count, std::uint64_t seed,
                          const TransformSettings& backend, Workspace& workspace) {
  const std::vector<Point> land = list_land(coast.plan);
  const std::int64_t room = std::min<std::int64_t>(std::ssize(land), count_land(coast.land)) / 4;
  if (count > room) {
    fail(ErrorKind::usage, "the land has room for {} regions, not {}; lower --regions, or add land",
         room, count);
  }
  // One site from each equal share of the land gives every island about its due.
  Random random(stream_seed(seed, Stream::region_seeds));
  const auto share = [&](int i) { return static_cast<int>(std::ssize(land) * i / count); };
  std::vector<Point> sites(count);
  for (int i = 0; i < count; ++i) {
    sites[i] = land[random.between(share(i), share(i + 1) - 1)];
  }
  const Lattice plan = lattice_of(coast.plan, coast.wrap);
  for (int pass = 0; pass < 12; ++pass) {
    relax_sites(sites, land, plan, backend, workspace);
  }

  RegionSeeds seeds{{coast.land.width(), coast.land.height(), 0}, region_palette(count, random)};
  for (int i = 0; i < count; ++i) {
    const Point at = point_at(corresponding(sites[i].x, plan.width, coast.land.width()),
                              corresponding(sites[i].y, plan.height, coast.land.height()));
    plant_seed(seeds.ids, coast, at, static_cast<std::uint16_t>(i + 1));
  }
  return seeds;
}

Grid<std::uint16_t> grow_regions(const Coast& coast, const RegionSeeds& seeds, std::uint64_t seed,
                                 const TransformSettings& backend, Workspace& workspace) {
  const Lattice lattice = lattice_of(coast.land, coast.wrap);
  // The side of an average region, in map units.
  const double area = static_cast<double>(std::max<std::int64_t>(count_land(coast.plan), 1)) /
                      static_cast<double>(seeds.colors.size() - 1);
  const float side = std::max(static_cast<float>(std::sqrt(area)), 4.0F) / plan_unit;
  const Warp warp = make_warp(
      lattice, {stream_seed(seed, Stream::region_warp), 1.3F / side, 5, 0.56F}, 0.24F * side);
  const Grid<Point> nearest = nearest_seeds(seeds.ids, coast.wrap, backend, workspace);

  return tabulate(lattice, [&, unit = lattice.unit()](int x, int y) -> std::uint16_t {
    if (coast.land(x, y) == 0) {
      return 0;
    }
    // The warp dies away towards a seed.
    const Vec2 away = offset_between(lattice, nearest(x, y), point_at(x, y));
    const float scale =
        unit * saturate(std::sqrt(away.x * away.x + away.y * away.y) / (0.35F * side * unit));
    const auto moved = [&](int from, float by) {
      return from + static_cast<int>(std::floor(by * scale + 0.5F));
    };
    const Point site =
        nearest(lattice.column(moved(x, warp.x(x, y))), lattice.row(moved(y, warp.y(x, y))));
    return seeds.ids(site.x, site.y);
  });
}

} // namespace fieldbake::terrain
