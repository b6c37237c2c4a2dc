#include "asset_builder.h"
#include "support/catch.h"

namespace fieldbake::test {
namespace {

Texels texels_of(const OwnedAsset& owned, int page = 0, int level = 0) {
  const auto texels = Texels::open(owned.asset, page, level);
  REQUIRE(texels);
  return *texels;
}

TEST_CASE("every half-precision number is read exactly") {
  std::vector<std::uint16_t> halves(65536);
  for (int i = 0; i < 65536; ++i) {
    halves[i] = i;
  }
  const OwnedAsset owned({TexelFormat::r16f, 256, 256, {packed(halves)}});
  const Texels texels = texels_of(owned);
  int wrong = 0;
  for (int i = 0; i < 65536; ++i) {
    const int exponent = i >> 10 & 31;
    const auto mantissa = static_cast<float>((i & 1023) + (exponent > 0 ? 1024 : 0));
    const float size = exponent == 31 ? infinity : std::ldexp(mantissa, std::max(exponent, 1) - 25);
    const bool nan = exponent == 31 && (i & 1023) != 0;
    wrong += texels.at(i % 256, i / 256) != (i < 32768 || nan ? size : -size) ? 1 : 0;
  }
  CHECK(wrong == 0);
}

TEST_CASE("BC4 has both its palettes, and blocks that overhang the image") {
  const Bytes blocks{140, 0,  0x88, 0xC6, 0xFA, 0, 0, 0,     // Codes 0 to 7, then zeros.
                     10,  60, 0x88, 0xC6, 0xFA, 0, 0, 0x20}; // The same, but the last is 1.
  const OwnedAsset owned({TexelFormat::bc4, 3, 8, {blocks}, {.scale = 255}});
  const Texels texels = texels_of(owned);
  const float expected[8][3] = {{140, 0, 120}, {80, 60, 40}, {140, 140, 140}, {140, 140, 140},
                                {10, 60, 20},  {40, 50, 0},  {10, 10, 10},    {10, 10, 10}};
  for (int i = 0; i < 24; ++i) {
    CHECK(texels.at(i % 3, i / 3) == expected[i / 3][i % 3]);
  }
  const OwnedAsset wide({TexelFormat::bc4, 8, 4, {blocks}, {.scale = 255}});
  CHECK(texels_of(wide).at(3, 1) == 20);
  CHECK(texels_of(wide).at(7, 1) == 255);
  CHECK(texels_of(wide).at(7, 3) == 60);
}

TEST_CASE("a median is taken after filtering") {
  const OwnedAsset owned({TexelFormat::rgba8,
                          2,
                          1,
                          {{200, 0, 0, 10, 0, 200, 0, 30}},
                          {.channel = ValueChannel::median_and_alpha, .scale = 255}});
  const Texels texels = texels_of(owned);
  CHECK(texels.at(0, 0) == 0);
  CHECK(texels.at(1, 0) == 0);
  CHECK(owned.field().distance({1, 0.5F}) == 100);
  CHECK(texels.with_channel(ValueChannel::alpha).sample({1, 0.5F}) == 20);
  CHECK(texels.with_channel(ValueChannel::red).at(0, 0) == 200);
}

TEST_CASE("pages and levels are found") {
  const OwnedAsset owned({.format = TexelFormat::r8,
                          .width = 2,
                          .levels = {{1, 2, 3, 4}, {5, 6}},
                          .info = {.scale = 255},
                          .layers = 2});
  CHECK(texels_of(owned, 1).at(1, 0) == 4);
  CHECK(texels_of(owned, 1, 1).at(0, 0) == 6);
}

TEST_CASE("a field made from a smaller level covers the same ground") {
  const OwnedAsset owned(
      {.width = 4, .levels = {packed<float>({1, 2, 3, 4}), packed<float>({1.5F, 3.5F})}});
  const Field coarse(texels_of(owned, 0, 1));
  CHECK(coarse.shape_info().bounds.width == 4);
  CHECK(coarse.distance({2.25F, 0.5F}) == owned.field().distance({2.25F, 0.5F}));
  CHECK(coarse.gradient({2, 0.5F}).x == 1);
}

TEST_CASE("texels repeat along an axis that wraps, and hold along any other") {
  const float values[] = {0, 10, 20, 100, 110, 120};
  const Texels texels(values, 3, 2, Wrap::x);
  CHECK(texels.at(-1, -1) == 20);
  CHECK(texels.at(std::numeric_limits<int>::min(), std::numeric_limits<int>::max()) == 110);
  CHECK(texels.sample({0, 0}) == 10);
  CHECK(texels.sample({-2999.75F, 9}) == 105);
  CHECK(texels.sample({3 * 0x1p28F, 0}) == 10);
  CHECK(texels.sample({-0x1p40F, 0}) == 15);
  CHECK(texels.sample({-0.01F, 1}, Filter::nearest) == 120);
  CHECK(texels.sample({not_a_number, not_a_number}) == texels.sample({0, 0}));
  CHECK(texels.gradient({0, 1}).x == -20);
}

TEST_CASE("bicubic filtering follows a parabola, which bilinear cannot") {
  const auto parabola = [](Vec2 at) { return at.x * at.x - at.x * at.y + 2 * at.y * at.y; };
  const OwnedAsset owned(plan_distances(8, 8, parabola));
  const Vec2 at{3.9F, 4.2F};
  CHECK(owned.field().distance(at, Filter::bicubic) == Approx(parabola(at)));
  CHECK(owned.field().distance(at) > parabola(at) + 0.5F);
  CHECK(owned.field().distance(at, Filter::nearest) == parabola({3.5F, 4.5F}));
}

TEST_CASE("a ramp has its slope up to the borders") {
  const OwnedAsset owned(plan_distances(4, 4, [](Vec2 at) { return 2 * at.x - at.y; }));
  const float at = GENERATE(0.0F, 0.75F, 2.0F, 4.0F);
  CHECK(texels_of(owned).gradient({at, at}).x == 2);
  CHECK(texels_of(owned).gradient({at, at}).y == -1);
}

TEST_CASE("a closest point outside the image is none") {
  const OwnedAsset owned(
      {TexelFormat::rg16_uint, 2, 1, {packed<Point>({{1, 0}, {2, 0}})}, {Kind::closest_point}});
  CHECK(texels_of(owned).point_at(0, 0) == Point{1, 0});
  CHECK(texels_of(owned).point_at(1, 0) == no_point);
}

} // namespace
} // namespace fieldbake::test
