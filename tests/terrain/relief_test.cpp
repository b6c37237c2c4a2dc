#include "maps.h"
#include "support/catch.h"

#include <map>
#include <numbers>

namespace fieldbake::test {
namespace {

constexpr int disc_side = 256;
constexpr double disc_radius = 100;

double from_middle(int x, int y) {
  return std::hypot(x - 127.5, y - 127.5);
}

/// A round island, which a bare distance field would make a cone. A sample is a metre.
Layer round_island(terrain::ReliefSettings settings) {
  const auto disc = [](const terrain::Lattice& lattice) {
    const double scale = 1.0 * disc_side / lattice.width;
    return terrain::tabulate(lattice, [&](int x, int y) -> std::uint8_t {
      return std::hypot((x + 0.5) * scale - 128, (y + 0.5) * scale - 128) < disc_radius ? 255 : 0;
    });
  };
  const terrain::Lattice lattice{disc_side, disc_side};
  static const terrain::Coast coast{disc(lattice), disc(plan_of(lattice))};
  settings.height = 100;
  Workspace workspace;
  return raise_terrain(coast, settings, {}, workspace, {}).heights;
}

struct Ring {
  double mean;
  double deviation;
};

Ring ring_of(const Layer& heights, double radius) {
  double sum = 0;
  double squares = 0;
  constexpr int count = 360;
  for (int i = 0; i < count; ++i) {
    const double angle = 2 * std::numbers::pi * i / count;
    const double height = heights(static_cast<int>(128 + radius * std::cos(angle)),
                                  static_cast<int>(128 + radius * std::sin(angle)));
    sum += height;
    squares += height * height;
  }
  return {sum / count, std::sqrt(squares / count - sum * sum / count / count)};
}

} // namespace

TEST_CASE("land rises towards its spine, but is no cone") {
  const Layer heights = round_island({.seed = 3, .depth = 40});
  CHECK(highest_of(heights) == Approx(100).epsilon(0.001));
  CHECK(lowest_of(heights) == Approx(-40).epsilon(0.001));
  CHECK(ring_of(heights, 20).mean > ring_of(heights, 55).mean);
  CHECK(ring_of(heights, 55).mean > ring_of(heights, 90).mean);
  CHECK(ring_of(heights, 105).mean > ring_of(heights, 125).mean);
  CHECK(ring_of(heights, 55).deviation > 0.25 * ring_of(heights, 55).mean);
}

TEST_CASE("without roughness, the profile is the height half way to the spine") {
  const float profile = GENERATE(0.2F, 0.8F);
  const Ring half_way =
      ring_of(round_island({.profile = profile, .roughness = 0}), disc_radius / 2);
  CHECK(half_way.mean == Approx(100 * profile).margin(4));
  CHECK(half_way.deviation < 1);
}

TEST_CASE("the beach and the shelf widen as asked") {
  const auto widths = [](float metres) {
    const Layer heights = round_island({.beach = metres, .shelf = metres});
    const auto width = [&](float lowest, float highest) {
      const int area = count_where(
          heights, [&](int x, int y) { return heights(x, y) > lowest && heights(x, y) < highest; });
      return area / (2 * std::numbers::pi * disc_radius);
    };
    return std::array{width(0, 100 * terrain::beach_top), width(-25 * 0.14F, 0)};
  };
  for (const float metres : {3.0F, 12.0F}) {
    for (const double width : widths(metres)) {
      CHECK(width > 0.5 * metres);
      CHECK(width < 2 * metres);
    }
  }
}

TEST_CASE("terraces put most of the land on that many levels") {
  const Layer heights = round_island({.terraces = 5});
  std::map<float, int> areas;
  const int land = count_where(heights, [&](int x, int y) {
    return from_middle(x, y) < disc_radius && ++areas[heights(x, y)] > 0;
  });
  std::erase_if(areas, [](const auto& level) { return level.second < 20 || level.first < 2; });
  CHECK(areas.size() == 5);
  int level_land = 0;
  for (const auto& [height, area] : areas) {
    level_land += area;
  }
  CHECK(level_land > land / 2);
}

TEST_CASE("slopes favour neither the grid's axes nor its diagonals") {
  const Layer heights = generate_map({512, 512}, {.seed = 2}, {.land = 0.6F}).heights;
  // Slopes within an eighth of a right angle of an axis, and of a diagonal: a quarter each, if
  // fair.
  const auto share_near = [&](double direction) {
    int land = 0;
    const int near = count_where(heights, [&](int x, int y) {
      if (x % 511 == 0 || y % 511 == 0 || heights(x, y) <= 0) {
        return false;
      }
      ++land;
      const double angle =
          std::atan2(heights(x, y + 1) - heights(x, y - 1), heights(x + 1, y) - heights(x - 1, y));
      return std::abs(std::remainder(angle - direction, std::numbers::pi / 2)) <
             std::numbers::pi / 16;
    });
    return 1.0 * near / land;
  };
  CHECK(share_near(0) == Approx(0.25).margin(0.025));
  CHECK(share_near(std::numbers::pi / 4) == Approx(0.25).margin(0.025));
}

TEST_CASE("a seed is one landscape at any size, and another seed is another") {
  const Layer small = generate_map({300, 200}, {.seed = 4, .height = 100}).heights;
  const auto mean_difference = [&](const Layer& other) {
    const int scale = other.width() / small.width();
    double sum = 0;
    for (int y = 0; y < 200; ++y) {
      for (int x = 0; x < 300; ++x) {
        sum += std::abs(small(x, y) - other(x * scale + scale / 2, y * scale + scale / 2));
      }
    }
    return sum / (300 * 200);
  };
  CHECK(mean_difference(generate_map({2100, 1400}, {.seed = 4, .height = 100}).heights) < 0.5);
  CHECK(mean_difference(generate_map({300, 200}, {.seed = 5, .height = 100}).heights) > 3);
}

TEST_CASE("progress only rises, and ends at 1") {
  std::vector<float> reports;
  Workspace workspace;
  terrain::raise_terrain(terrain::generate_coast({32, 32}, {}, 0), {}, {}, workspace,
                         {.on_progress = [&](float done) { reports.push_back(done); }});
  REQUIRE(reports.size() > 2);
  CHECK(std::ranges::is_sorted(reports));
  CHECK(reports.back() == 1);
}

} // namespace fieldbake::test
