#include "maps.h"
#include "support/catch.h"

namespace fieldbake::test {
namespace {

/// A disc with a hairline river and a pinhole pond, among islets of one pixel.
bool awkward_land(int x, int y) {
  const bool disc = (x - 50) * (x - 50) + (y - 36) * (y - 36) < 30 * 30;
  return disc ? x != 44 && (x != 60 || y != 36) : x % 13 == 0 && y % 11 == 0;
}

} // namespace

TEST_CASE("painted land is above sea level and painted sea below it, in every format") {
  const MapFolder folder;
  folder.paint("mask.png", {101, 73},
               [](int x, int y) { return awkward_land(x, y) ? 0xFFFFFF : 0; });
  const auto strays = [](const Layer& heights, float sea_level) {
    REQUIRE(heights.width() == 101);
    REQUIRE(heights.height() == 73);
    return count_where(heights, [&](int x, int y) {
      return awkward_land(x, y) ? !(heights(x, y) > sea_level) : !(heights(x, y) < sea_level);
    });
  };
  // By default the sea is a quarter as deep as the land is high, so sea level is a fifth of the way
  // up.
  SECTION("floats and sixteen bits") {
    folder.bake("mask.png -o h.npy -o h.png -o h.r16 --land-mask land.png --coast-distance d.npy");
    CHECK(strays(folder.npy("h.npy"), 0) == 0);
    CHECK(strays(folder.png("h.png"), 13107) == 0);
    CHECK(strays(folder.r16("h.r16", 101), 13107) == 0);
    CHECK(strays(folder.png("land.png"), 128) == 0);
    const Layer distances = folder.npy("d.npy");
    CHECK(count_where(distances, [&](int x, int y) {
            return (distances(x, y) < 0) != awkward_land(x, y);
          }) == 0);
    CHECK(distances(0, 0) == -0.5F);
    CHECK(distances(3, 4) == 4.5F);
  }
  SECTION("eight bits, with terraces and no beach") {
    folder.bake("mask.png -o h.png --format r8 --terraces 3 --beach 0 --shelf 0");
    CHECK(strays(folder.png("h.png"), 51) == 0);
  }
}

TEST_CASE("a stream narrower than the plan's samples runs in a valley, not a slot") {
  const MapFolder folder;
  folder.paint("mask.png", {1400, 1400}, [](int x, int y) {
    return x != 700 && std::max(std::abs(x - 700), std::abs(y - 700)) < 650 ? 0xFFFFFF : 0;
  });
  folder.bake("mask.png -o h.npy --height 100");
  const Layer heights = folder.npy("h.npy");
  float highest_bed = -1;
  float highest_bank = 0;
  for (int y = 0; y < 1400; ++y) {
    highest_bed = std::max(highest_bed, heights(700, y));
    highest_bank = std::max({highest_bank, heights(697, y), heights(703, y)});
  }
  CHECK(highest_bed < 0);
  CHECK(highest_bank > 0);
  CHECK(highest_bank < 5);
}

TEST_CASE("a mask that is all land or all sea gives a warning and finite heights") {
  const bool land = GENERATE(true, false);
  const MapFolder folder;
  folder.paint("mask.png", {20, 20}, [&](int, int) { return land ? 0xFFFFFF : 0; });
  const ToolRun run = folder.try_bake("mask.png -o h.npy --lit lit.png");
  REQUIRE(run.status == 0);
  CHECK_THAT(run.err, mentions("warning"));
  const Layer heights = folder.npy("h.npy");
  CHECK(count_where(heights, [&](int x, int y) {
          return std::isfinite(heights(x, y)) && (heights(x, y) > 0) == land;
        }) == 400);
}

TEST_CASE("a generated map has the share of land asked for, and sea along its edges") {
  using terrain::Shape;
  const auto [shape, share] = GENERATE(table<Shape, float>({{Shape::island, 0.1F},
                                                            {Shape::island, 0.6F},
                                                            {Shape::archipelago, 0.25F},
                                                            {Shape::continents, 0.4F}}));
  CAPTURE(shape, share);
  const auto land = terrain::generate_coast({180, 120}, {shape, share}, 5).land;
  CHECK(count_where(land, [&](int x, int y) { return land(x, y) != 0; }) / (180.0 * 120) ==
        Approx(share).margin(0.01));
  CHECK(count_where(land, [&](int x, int y) {
          return land(x, y) != 0 && (x % 179 == 0 || y % 119 == 0);
        }) == 0);
}

TEST_CASE("the smallest and thinnest maps bake") {
  const std::string size = GENERATE("1x1", "3x2 --wrap xy", "3000x1 --wrap y");
  const MapFolder folder;
  folder.bake("--size " + size + " -o h.npy --lit lit.png --normal-map n.png --land-mask land.png");
  const Layer heights = folder.npy("h.npy");
  const Layer land = folder.png("land.png");
  CHECK(count_where(heights, [&](int x, int y) {
          return !std::isfinite(heights(x, y)) || (heights(x, y) > 0) != (land(x, y) > 0);
        }) == 0);
}

TEST_CASE("the world map keeps its coast as a cylinder", "[data]") {
  const MapFolder folder;
  std::filesystem::copy(data_path("game-art/map_world_land_sea_lakes.png"), folder / "world.png");
  folder.bake("world.png --channel red --threshold 0.3 --wrap cylinder -o h.npy");
  const Layer red = folder.png("world.png");
  const Layer heights = folder.npy("h.npy");
  CHECK(std::ranges::equal(heights.values(), red.values(),
                           [](float height, float value) { return (height > 0) == (value > 76); }));
}

} // namespace fieldbake::test
