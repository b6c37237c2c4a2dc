#include "core/random.h"
#include "encode/encode.h"
#include "maps.h"
#include "support/catch.h"
#include "support/textures.h"

#include <fieldbake/runtime/terrain.h>

namespace fieldbake::test {
namespace {

constexpr Vec3 texel_metres{2, 3, 1};

Bytes height_file(const Layer& heights, Wrap wrap = Wrap::none,
                  TexelFormat format = TexelFormat::r32f) {
  const AssetInfo info{.kind = Kind::height, .wrap = wrap, .spacing = texel_metres};
  return file_of(
      encode_heights(heights, {lowest_of(heights), highest_of(heights)}, info, format, Mips::none),
      Container::ktx2);
}

Asset asset_in(const Bytes& file) {
  return *Asset::open(file.data(), file.size());
}

/// How far a point is above the bilinear surface. Past a border there is no ground.
double clearance_of(const Layer& heights, Wrap wrap, double x, double y, double z) {
  const double u = x / texel_metres.x - 0.5;
  const double v = y / texel_metres.y - 0.5;
  const auto outside = [&](double at, int size, Wrap axis) {
    return !wraps(wrap, axis) && (at < -0.5 || at > size - 0.5);
  };
  if (outside(u, heights.width(), Wrap::x) || outside(v, heights.height(), Wrap::y)) {
    return std::numeric_limits<double>::infinity();
  }
  const terrain::Lattice on = terrain::lattice_of(heights, wrap);
  const int i = static_cast<int>(std::floor(u));
  const int j = static_cast<int>(std::floor(v));
  const auto along = [&](int row) {
    return std::lerp(double{heights(on.column(i), row)}, double{heights(on.column(i + 1), row)},
                     u - i);
  };
  return z - std::lerp(along(on.row(j)), along(on.row(j + 1)), v - j);
}

/// The share of a segment at which small steps first find it `depth` or more underground.
std::optional<double> march(const Layer& heights, Wrap wrap, Vec3 from, Vec3 to, double depth) {
  constexpr int steps = 1000;
  for (int step = 0; step <= steps; ++step) {
    const double t = 1.0 * step / steps;
    const auto at = [&](double a, double b) { return a + (b - a) * t; };
    if (clearance_of(heights, wrap, at(from.x, to.x), at(from.y, to.y), at(from.z, to.z)) <
        -depth) {
      return t;
    }
  }
  return std::nullopt;
}

} // namespace

TEST_CASE("a tilted plane has its exact height, normal and slope") {
  const auto plane = [](float x, float y) { return 0.45F * x - 0.6F * y + 5; };
  const Bytes file = height_file(terrain::tabulate({10, 8}, [&](int x, int y) {
    return plane(2 * static_cast<float>(x) + 1, 3 * static_cast<float>(y) + 1.5F);
  }));
  const Terrain ground = *Terrain::open(asset_in(file));
  CHECK(ground.size().x == 20);
  CHECK(ground.size().y == 24);
  const Vec2 at{7.3F, 11.1F};
  CHECK(ground.height(at) == Approx(plane(at.x, at.y)));
  CHECK(ground.slope(at) == Approx(0.75));
  CHECK(ground.normal(at).x == Approx(-0.36));
  CHECK(ground.normal(at).y == Approx(0.48));
  CHECK(ground.normal(at).z == Approx(0.8));
  CHECK(ground.height({-50, at.y}) == Approx(plane(1, at.y)));
  CHECK(ground.region(at) == 0);

  const auto hit = ground.cast_ray({at.x, at.y, 100}, {at.x, at.y, -100});
  REQUIRE(hit);
  CHECK(hit->distance == Approx(100 - plane(at.x, at.y)));
  CHECK(hit->normal.z == Approx(0.8));
}

TEST_CASE("a ray hits the ground no later than a march finds it") {
  const Wrap wrap = GENERATE(Wrap::none, Wrap::x, Wrap::y, Wrap::xy);
  const TexelFormat format = wrap == Wrap::xy ? TexelFormat::r16 : TexelFormat::r32f;
  constexpr double tolerance = 1e-3;
  const Layer heights = random_values(13, 9, -3, 3, 7);
  const Bytes file = height_file(heights, wrap, format);
  const Terrain ground = *Terrain::open(asset_in(file));
  Random random(11);
  const auto somewhere = [&] {
    return Vec3{50 * random.unit() - 12, 50 * random.unit() - 12, 8 * random.unit() - 2};
  };
  int hits = 0;
  for (int ray = 0; ray < 200; ++ray) {
    const Vec3 from = somewhere();
    Vec3 to = somewhere();
    to.x = ray % 5 == 0 ? from.x : to.x;
    to.y = ray % 7 == 0 ? from.y : to.y;
    to.z = ray % 11 == 0 ? from.z : to.z;
    const auto hit = ground.cast_ray(from, to);
    const auto marched = march(heights, wrap, from, to, tolerance);
    CAPTURE(wrap, ray);
    REQUIRE((hit || !marched));
    if (hit) {
      ++hits;
      const double length = std::hypot(to.x - from.x, to.y - from.y, to.z - from.z);
      const Vec3 p = hit->position;
      CHECK(hit->distance <= marched.value_or(1) * length + tolerance);
      CHECK(std::hypot(p.x - from.x, p.y - from.y, p.z - from.z) ==
            Approx(hit->distance).margin(tolerance));
      // Rounding may leave a hit on a border just outside it.
      const auto inward = [&](float at, float side, Wrap axis) {
        return wraps(wrap, axis) ? at : std::clamp(at, 0.0F, side);
      };
      CHECK(clearance_of(heights, wrap, inward(p.x, 26, Wrap::x), inward(p.y, 27, Wrap::y), p.z) <
            tolerance);
    }
  }
  CHECK(hits > 40);
  CHECK(hits < 180);
}

TEST_CASE("a long ray finds the tip of a lone spike, and passes just above it") {
  Layer heights(500, 3, 0);
  heights(400, 1) = 10;
  const Bytes file = height_file(heights);
  const Terrain ground = *Terrain::open(asset_in(file));
  const auto hit = ground.cast_ray({-1e4F, 4.5F, 9.99F}, {1e4F, 4.5F, 9.99F});
  REQUIRE(hit);
  CHECK(hit->position.x == Approx(800.998).margin(1e-3));
  CHECK(!ground.cast_ray({-1e4F, 4.5F, 10.01F}, {1e4F, 4.5F, 10.01F}));
}

TEST_CASE("terrain queries survive any numbers") {
  const Bytes file = height_file(random_values(4, 4, -1, 1, 3), GENERATE(Wrap::none, Wrap::xy));
  const Terrain ground = *Terrain::open(asset_in(file));
  using Limits = std::numeric_limits<float>;
  for (const float wild :
       {Limits::quiet_NaN(), Limits::infinity(), Limits::max(), -Limits::max()}) {
    CAPTURE(wild);
    CHECK(std::abs(ground.height({wild, wild})) <= 1);
    CHECK(ground.normal({wild, 1}).z > 0);
    CHECK(ground.slope({1, wild}) >= 0);
    CHECK(!ground.cast_ray({1, 1, 2}, {wild, -wild, 2}));
  }
}

TEST_CASE("the runtime reads a baked map's heights and regions, at any size of each") {
  const MapFolder folder;
  const std::string map = "--wrap x --shape continents --extent 600 ";
  folder.bake(map + "--size 60x40 --height 50 -o h.ktx2 -o h.npy");
  folder.bake(map + "--size 120x80 --region-ids ids.ktx2");
  folder.bake(map + "--size 120x80 --region-ids ids.png");
  const Bytes heights = load(folder / "h.ktx2");
  const Bytes regions = load(folder / "ids.ktx2");
  const Terrain ground = *Terrain::open(asset_in(heights), asset_in(regions));
  CHECK(ground.size().x == 600);

  // One lap to the left, where the map repeats.
  const auto centre = [](int x, int y, float metres) {
    return Vec2{(static_cast<float>(x) + 0.5F) * metres - 600,
                (static_cast<float>(y) + 0.5F) * metres};
  };
  const Layer metres = folder.npy("h.npy");
  const Layer ids = folder.png("ids.png");
  CHECK(count_where(metres, [&](int x, int y) {
          return std::abs(ground.height(centre(x, y, 10)) - metres(x, y)) > 1e-3;
        }) == 0);
  CHECK(highest_of(ids) == 12);
  CHECK(count_where(ids, [&](int x, int y) {
          return ground.region(centre(x, y, 5)) != static_cast<int>(ids(x, y));
        }) == 0);

  CHECK(Terrain::open(asset_in(regions)).error() == LoadError::wrong_kind);
  CHECK(Terrain::open(asset_in(heights), asset_in(heights)).error() == LoadError::wrong_kind);
}

} // namespace fieldbake::test
