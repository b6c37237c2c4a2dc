// lP metrics, spacing, volumes and starting costs, against brute force in real numbers.

#include "support/catch.h"
#include "support/instruction_sets.h"
#include "support/real_reference.h"
#include "support/reference.h"
#include "support/scenes.h"
#include "transform/lp_norm.h"

#include <fieldbake/volume_transform.h>

#include <cmath>
#include <vector>

namespace fieldbake::test {
namespace {

constexpr float endless = std::numeric_limits<float>::infinity();
constexpr std::array all_metrics{Metric::euclidean, Metric::manhattan, Metric::chessboard,
                                 lp_metric(3), lp_metric(16)};
constexpr std::array spacings{Vec3{1, 1, 1}, Vec3{0.3F, 0.3F, 1.7F}, Vec3{2.5F, 1, 1.1F}};

bool about_equal(double actual, double expected) {
  return actual == expected || std::abs(actual - expected) / (1 + std::abs(expected)) <= 1e-6;
}

struct VolumeResults {
  std::vector<float> unsigned_distances;
  std::vector<float> signed_distances;
  std::vector<Point3> points;

  bool operator==(const VolumeResults&) const = default;
};

/// `mask` holds the slices one below the other.
VolumeResults transform_volume(const Mask& mask, const Lattice& lattice, int threads = 0) {
  const auto as_volume = [&]<class T>(T* values) {
    return VolumeView<T>{{values, lattice.size[0], lattice.size[1]}, lattice.size[2]};
  };
  const std::size_t count = mask.values().size();
  VolumeResults out{std::vector<float>(count), std::vector<float>(count),
                    std::vector<Point3>(count)};
  Workspace workspace(threads);
  const auto voxels = as_volume(mask.values().data());
  unsigned_distance(voxels, as_volume(out.unsigned_distances.data()), lattice.settings, workspace);
  signed_distance(voxels, as_volume(out.signed_distances.data()), lattice.settings, workspace);
  closest_points(voxels, as_volume(out.points.data()), lattice.settings, workspace);
  return out;
}

int wrong_cells(const Mask& mask, const Lattice& lattice, const VolumeResults& results,
                double inset) {
  const auto cell_at = [&](int i) {
    return Cell{i % lattice.size[0], i / lattice.size[0] % lattice.size[1],
                i / lattice.size[0] / lattice.size[1]};
  };
  const auto count = static_cast<int>(mask.values().size());
  std::array<std::vector<Cell>, 2> cells;
  for (int i = 0; i < count; ++i) {
    cells[mask.values()[i] != 0 ? 1 : 0].push_back(cell_at(i));
  }
  const double reach = lattice.settings.reach;
  int wrong = 0;
  for (int i = 0; i < count; ++i) {
    const bool inside = mask.values()[i] != 0;
    const double other = lattice.nearest(cell_at(i), cells[inside ? 0 : 1]);
    const double distance = inside ? 0 : other;
    const Point3 point = results.points[i];
    const bool point_is_right =
        point == no_point3
            ? distance > reach || std::isinf(distance)
            : mask(point.x, point.z * lattice.size[1] + point.y) != 0 && distance <= reach &&
                  about_equal(lattice.distance(cell_at(i), {point.x, point.y, point.z}), distance);
    const bool right = point_is_right &&
                       about_equal(results.unsigned_distances[i], std::min(distance, reach)) &&
                       about_equal(results.signed_distances[i],
                                   std::min(other - inset, reach) * (inside ? -1 : 1));
    wrong += right ? 0 : 1;
  }
  return wrong;
}

VolumeResults as_one_slice(const Transforms& flat) {
  const auto values = [](const Grid<float>& grid) {
    return std::vector(grid.values().begin(), grid.values().end());
  };
  VolumeResults out{values(flat.unsigned_distance), values(flat.signed_distance)};
  for (const Point point : flat.closest_points.values()) {
    out.points.push_back(point == no_point ? no_point3 : Point3{point.x, point.y, 0});
  }
  return out;
}

Lattice varied_lattice(int seed, Cell size) {
  return {size,
          {.metric = all_metrics[seed % 5],
           .wrap = static_cast<Wrap>(seed % (size[2] > 1 ? 8 : 4)),
           .reach = seed % 7 == 0 ? 4.37F : endless,
           .spacing = spacings[seed % 3]}};
}

} // namespace

TEST_CASE("flat fields are exact in every metric and spacing") {
  Workspace workspace;
  for (int seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Mask mask = varied_mask(random.between(1, 40), 20, random);
    const Lattice lattice = varied_lattice(seed, {mask.width(), mask.height(), 1});
    const Vec3 spacing = lattice.settings.spacing;
    INFO("seed " << seed);
    REQUIRE(wrong_cells(mask, lattice,
                        as_one_slice(transform_all(mask, lattice.settings, workspace)),
                        std::min(spacing.x, spacing.y) / 2) == 0);
  }
}

TEST_CASE("lP breaks ties as the definition does") {
  Workspace workspace;
  for (int seed = 0; seed < 24; ++seed) {
    Random random(seed);
    const Mask mask = varied_mask(31, 24, random);
    TransformSettings settings{.metric = lp_metric(seed % 3 == 0 ? 16 : 3),
                               .wrap = static_cast<Wrap>(seed % 4)};
    const Transforms actual = transform_all(mask, settings, workspace);
    settings.algorithm = Algorithm::brute_force;
    REQUIRE(first_difference(actual, transform_all(mask, settings, workspace)) == "");
  }
}

TEST_CASE("lP lengths compare exactly where doubles cannot tell them apart") {
  CHECK(std::is_eq(compare_lengths(lp_metric(3), {1, 12}, {9, -10})));
  CHECK(std::is_eq(compare_lengths(lp_metric(4), {59, 158}, {133, 134})));
  CHECK(std::is_lt(compare_lengths(lp_metric(16), {98302, 1}, {2, 98302})));
  CHECK(offset_length(lp_metric(16), {0, -65534}) == 65534);
}

TEST_CASE("doubling the spacing doubles distances and keeps ties") {
  Workspace workspace;
  for (int seed = 0; seed < 24; ++seed) {
    Random random(seed);
    const Mask mask = varied_mask(70, 21, random);
    TransformSettings settings{.metric = all_metrics[seed % 3],
                               .wrap = static_cast<Wrap>(seed % 4)};
    Transforms expected = transform_all(mask, settings, workspace);
    for (Grid<float>* distances : {&expected.unsigned_distance, &expected.signed_distance}) {
      for (float& distance : distances->values()) {
        distance *= 2;
      }
    }
    settings.spacing = {2, 2, 2};
    REQUIRE(first_difference(transform_all(mask, settings, workspace), expected) == "");
  }
}

TEST_CASE("volumes are exact in every metric, wrap and spacing") {
  for (int seed = 0; seed < 80; ++seed) {
    Random random(seed);
    const Cell size{random.between(1, 19), random.between(1, 6), random.between(2, 30)};
    const Mask mask = varied_mask(size[0], size[1] * size[2], random);
    const Lattice lattice = varied_lattice(seed, size);
    const Vec3 spacing = lattice.settings.spacing;
    INFO("seed " << seed);
    REQUIRE(wrong_cells(mask, lattice, transform_volume(mask, lattice),
                        std::min({spacing.x, spacing.y, spacing.z}) / 2) == 0);
  }
}

TEST_CASE("of two equally near seeds in a volume, the one in the earlier slice wins") {
  const Mask mask = mask_with_seeds(3, 3, {{2, 0}, {0, 2}});
  CHECK(transform_volume(mask, {{3, 1, 3}, {}}).points[4] == Point3{2, 0, 0});
}

TEST_CASE("a volume has the same bytes on every instruction set and thread count") {
  Random random(1);
  const Mask mask = random_mask(50, 30 * 60, 0.001F, random);
  const Lattice lattice{{50, 30, 60},
                        {.metric = GENERATE(Metric::euclidean, Metric::manhattan),
                         .wrap = Wrap::xz,
                         .spacing = {0.7F, 1.1F, 1.3F}}};
  const VolumeResults expected = transform_volume(mask, lattice, 7);
  for_each_instruction_set([&](std::string_view name) {
    INFO(name);
    CHECK((transform_volume(mask, lattice, 1) == expected));
  });
}

TEST_CASE("seeds with starting costs give the least total") {
  Workspace workspace;
  for (int seed = 0; seed < 20; ++seed) {
    Random random(seed);
    Grid<float> costs(random.between(1, 30), 18);
    for (float& cost : costs.values()) {
      cost = random.between(0, 19) < seed ? random.unit() * 60 - 10 : endless;
    }
    Lattice lattice = varied_lattice(seed, {costs.width(), costs.height(), 1});
    lattice.settings.reach = endless;
    Grid<float> least(costs.width(), costs.height());
    Grid<Point> sources(costs.width(), costs.height());
    least_costs(costs, least, sources, lattice.settings, workspace);

    const auto total = [&](int pixel, int source) {
      const int width = costs.width();
      const double way =
          lattice.cost({pixel % width, pixel / width}, {source % width, source / width});
      const double start = costs.values()[source];
      return lattice.settings.metric == Metric::chessboard ? std::max(start, way) : start + way;
    };
    const auto count = static_cast<int>(costs.values().size());
    for (int pixel = seed % 5; pixel < count; pixel += 5) {
      double expected = endless;
      for (int source = 0; source < count; ++source) {
        expected = std::min(expected, total(pixel, source));
      }
      const Point source = sources.values()[pixel];
      INFO("seed " << seed << ", pixel " << pixel);
      REQUIRE(about_equal(least.values()[pixel], expected));
      REQUIRE(about_equal(source == no_point ? endless
                                             : total(pixel, source.y * costs.width() + source.x),
                          expected));
    }
  }
}

} // namespace fieldbake::test
