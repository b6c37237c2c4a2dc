#include "art.h"
#include "support/catch.h"

#include <fieldbake/runtime/texels.h>

#include <cmath>

namespace fieldbake::test {
namespace {

FieldSettings sized(Size size) {
  FieldSettings settings = decal::default_settings();
  settings.size = size;
  return settings;
}

const std::vector<Size> decal_sizes{{}, {5, 0}, {13, 9}, {50, 0}};

} // namespace

TEST_CASE("one red pixel on transparent white is red in every texel and mip") {
  Grid<Rgba> art(16, 16, {255, 255, 255, 0});
  art(5, 9) = pure_red;
  for (const Size size : decal_sizes) {
    const decal::Sheet sheet = decal::single_sheet({"dot", decal_of(art, sized(size))}, Mips::all);
    const Bytes file = ktx2_of(decal::encode_sheet(sheet));
    const Asset asset = open_asset(file);
    CHECK(asset.level(asset.level_count() - 1).width == 1);
    for (int level = 0; level < asset.level_count(); ++level) {
      CAPTURE(size.width, level);
      CHECK(is_all(texels_of(asset, 0, level), pure_red));
    }
  }
}

TEST_CASE("hidden colour never affects a decal") {
  Random random(1);
  const Grid<Rgba> first = matted_disc(20, 6.3F, pure_red, random);
  const Grid<Rgba> second = matted_disc(20, 6.3F, pure_red, random);
  for (const Size size : decal_sizes) {
    for (const MaskSettings& mask : {MaskSettings{},
                                     {.invert = true},
                                     {.channel = Channel::red},
                                     {.channel = Channel::blue, .invert = true},
                                     {.threshold = 0}}) {
      FieldSettings settings = sized(size);
      settings.mask = mask;
      CHECK(same_texels(decal_of(first, settings).values, decal_of(second, settings).values));
    }
  }
}

TEST_CASE("a rim that is mixed with its background leaves no fringe") {
  Random random(2);
  const Rgba orange{250, 140, 20, 255};
  Grid<Rgba> art = matted_disc(24, 8.4F, orange, random);
  for (const Size size : decal_sizes) {
    CHECK(is_all(decal_of(art, sized(size)).values, orange));
  }
  // The same disc, flattened onto black, is found by its luma.
  for (Rgba& pixel : art.values()) {
    pixel = pixel.alpha > 0 ? opaque(pixel) : Rgba{0, 0, 0, 255};
  }
  FieldSettings by_luma = decal::default_settings();
  by_luma.mask.threshold = 0.3F;
  CHECK(is_all(decal_of(art, by_luma).values, orange));
}

TEST_CASE("each texel has the colour of a closest opaque pixel") {
  Random random(3);
  Grid<Rgba> art(15, 11, {9, 9, 9, 0});
  for (int seed = 0; seed < 12; ++seed) {
    const int x = random.between(0, 14);
    const int y = random.between(0, 10);
    art(x, y) = {static_cast<std::uint8_t>(x), static_cast<std::uint8_t>(y), 0, 255};
  }
  const decal::Decal decal = decal_of(art);
  const auto pad = static_cast<int>(-decal.info.placement.x);
  for (int y = 0; y < decal.values.height(); ++y) {
    for (int x = 0; x < decal.values.width(); ++x) {
      const auto reach = [&](Rgba seed) {
        return std::hypot(x - pad - seed.red, y - pad - seed.green);
      };
      double least = 1e9;
      for (const Rgba pixel : art.values()) {
        least = pixel.alpha > 0 ? std::min(least, reach(pixel)) : least;
      }
      const Rgba taken = decal.values(x, y);
      REQUIRE(art(taken.red, taken.green).alpha == 255);
      REQUIRE(reach(taken) == Approx(least));
    }
  }
}

TEST_CASE("art with no opaque pixel keeps its colours") {
  Grid<Rgba> art(9, 9, {0, 255, 0, 0});
  for (int y = 1; y < 8; ++y) {
    for (int x = 1; x < 8; ++x) {
      art(x, y) = {200, 100, 50, 180};
    }
  }
  art(4, 4) = {1, 2, 3, 150};
  const decal::Decal glass = decal_of(art);
  CHECK(opaque(glass.values(0, 0)) == Rgba{200, 100, 50, 255});
  CHECK(opaque(glass.values(13, 13)) == Rgba{1, 2, 3, 255});

  CHECK(is_all(decal_of(Grid<Rgba>(3, 3, {0, 0, 255, 10})).values, pure_blue));
  CHECK(is_all(decal_of(Grid<Rgba>(3, 3, {0, 0, 255, 0})).values, {255, 255, 255, 255}));
}

TEST_CASE("shrinking mixes colours as light") {
  Grid<Rgba> art(2, 1);
  art(0, 0) = pure_red;
  art(1, 0) = pure_blue;
  FieldSettings settings = sized({1, 1});
  settings.mask.channel = Channel::alpha;
  CHECK(is_all(decal_of(art, settings).values, {188, 0, 188, 255}));
}

TEST_CASE("16-bit art gives the decal of its 8-bit twin") {
  const std::uint16_t deep[] = {0x8080, 0xFFFF, 0x1234, 0};
  Grid<Rgba> art(2, 1, {7, 7, 7, 0});
  art(0, 0) = {128, 128, 128, 255};
  Workspace workspace;
  CHECK(same_texels(decal::bake_decal({deep, 2, 1, Channels::grey_alpha}, decal::default_settings(),
                                      workspace, {})
                        .values,
                    decal_of(art).values));
}

TEST_CASE("alpha is the signed distance, wherever the placement puts it") {
  Random random(4);
  const Grid<Rgba> art = matted_disc(64, 14, pure_red, random);
  for (const int side : {64, 32, 96}) {
    const decal::Decal whole = decal_of(art, sized({side, 0}));
    const decal::Sheet sheet = decal::single_sheet({"disc", decal::trimmed(whole)}, Mips::none);
    const Bytes file = ktx2_of(decal::encode_sheet(sheet));
    const Asset asset = open_asset(file);
    const Texels texels = *Texels::open(asset);
    const Rect place = asset.info().placement;
    const double scale = side / 64.0;
    CHECK(asset.width() == Approx(28 * scale + 18).margin(1));

    double worst = 0;
    for (int y = 0; y < asset.height(); ++y) {
      for (int x = 0; x < asset.width(); ++x) {
        const double across = place.x + (x + 0.5) * place.width / asset.width() - 32;
        const double down = place.y + (y + 0.5) * place.height / asset.height() - 32;
        const double expected = std::clamp((std::hypot(across, down) - 14) * scale, -8.0, 8.0);
        worst = std::max(worst, std::abs(texels.at(x, y) - expected));
      }
    }
    CHECK(worst < 0.15);
  }
}

TEST_CASE("the spread is never clipped, even where the art touches its border") {
  for (const float spread : {0.5F, 2.7F, 8.0F}) {
    for (const Size size : decal_sizes) {
      FieldSettings settings = sized(size);
      settings.transform.reach = spread;
      settings.mask.channel = Channel::alpha;
      const decal::Decal decal = decal::trimmed(decal_of(Grid<Rgba>(7, 4, pure_red), settings));
      const View<const Rgba> texels = decal.values;
      CHECK(texels(0, texels.height / 2).alpha == 0);
      CHECK(texels(texels.width - 1, texels.height / 2).alpha == 0);
      CHECK(texels(texels.width / 2, 0).alpha == 0);
      CHECK(texels(texels.width / 2, texels.height - 1).alpha == 0);
      CHECK(texels(texels.width / 2, texels.height / 2).alpha > 128);
    }
  }
}

TEST_CASE("a blank decal trims to one texel") {
  CHECK(decal::trimmed(decal_of(Grid<Rgba>(5, 5, Rgba{}))).values.values().size() == 1);
}

} // namespace fieldbake::test
