#include "maps.h"
#include "support/catch.h"
#include "support/textures.h"
#include "terrain/layout.h"

#include <fmt/core.h>

namespace fieldbake::test {

using terrain::Engine;

TEST_CASE("1024 distinct heights survive a 16-bit PNG, .r16 and floats") {
  const std::optional<Engine> engine = GENERATE(std::optional<Engine>(), Engine::unreal);
  const terrain::HeightMap map{
      .heights = terrain::tabulate(
          {32, 32}, [](int x, int y) { return static_cast<float>(32 * y + x - 200) / 64; }),
      .height = 400,
      .depth = 100};
  const MapFolder folder;
  for (const std::string name : {"h.png", "h.r16", "h.npy"}) {
    const Container container = container_of(name);
    const Texture texture =
        encode_heights(map.heights, stored_range(map, engine), {.kind = Kind::height},
                       scalar_format(container, Kind::height, {}), Mips::none);
    save(folder / name, file_of(texture, container));
  }
  CHECK(distinct_values(folder.png("h.png")) == 1024);
  CHECK(distinct_values(folder.r16("h.r16", 32)) == 1024);
  CHECK(distinct_values(folder.npy("h.npy")) == 1024);
}

TEST_CASE("16-bit heights span the sea bed to the peak, to half a step") {
  const MapFolder folder;
  CHECK(folder.bake("--size 90x60 --height 300 --depth 50 -o h.npy -o h.png -o h.r16").empty());
  const Layer metres = folder.npy("h.npy");
  const Layer png = folder.png("h.png");
  CHECK(distinct_values(png) > 1024);
  CHECK(std::ranges::equal(png.values(), folder.r16("h.r16", 90).values()));
  CHECK(count_where(png, [&](int x, int y) {
          return std::abs((metres(x, y) + 50.0) / 350 * 65535 - png(x, y)) > 0.51;
        }) == 0);
}

TEST_CASE("tiles are parts of one map, with shared edges and one height range") {
  // On a torus the last tile's far edge is the first one's near edge.
  const auto [flags, side] = GENERATE(table<std::string, int>(
      {{"--size 65x65", 65}, {"--size 64x64 --wrap xy --shape continents", 64}}));
  const MapFolder folder;
  folder.bake(flags + " -o h.png --lit lit.png --region-ids ids.png");
  folder.bake(flags + " -o h.png --lit lit.png --region-ids ids.png --tiles 2x2");
  CHECK(folder.files().size() == 15);
  for (const std::string name : {"h", "lit", "ids"}) {
    const Layer whole = folder.png(name + ".png");
    for (const int row : {0, 1}) {
      for (const int column : {0, 1}) {
        const Layer tile = folder.png(fmt::format("{}_x{}_y{}.png", name, column, row));
        CAPTURE(flags, name, column, row);
        CHECK(tile.width() == 33);
        CHECK(count_where(tile, [&, period = side](int x, int y) {
                return tile(x, y) == whole((32 * column + x) % period, (32 * row + y) % period);
              }) == 33 * 33);
      }
    }
  }
}

TEST_CASE("Unreal gets 1009 x 1009 little-endian samples with sea level at 32768") {
  const MapFolder folder;
  const std::string settings =
      folder.bake("--engine unreal --size 1009x1009 --extent 1008 --height 256 -o h.r16 -o h.npy");
  CHECK(file_size(folder / "h.r16") == 2'036'162);
  CHECK_THAT(settings, mentions("Z Scale                 100\n") &&
                           mentions("X and Y Scale           100\n") && mentions("63x63 Quads") &&
                           mentions("16 x 16"));
  const Layer stored = folder.r16("h.r16", 1009);
  // At a Z scale of 100, a step is 1/128 m.
  CHECK(std::ranges::equal(stored.values(), folder.npy("h.npy").values(),
                           [](float value, float metres) {
                             return value != 32768 && (value > 32768) == (metres > 0) &&
                                    std::abs(value - 32768 - 128 * metres) <= 1;
                           }));
}

TEST_CASE("Unity gets a square with the bottom row first, and the painting is not stretched") {
  const MapFolder folder;
  folder.paint("mask.png", {65, 33}, [](int, int y) { return y < 10 ? 0xFFFFFF : 0; });
  const std::string settings =
      folder.bake("mask.png --engine unity --extent 640 --height 80 -o h.raw -o h.npy");
  CHECK_THAT(settings, mentions("Resolution              65\n") &&
                           mentions("X 640, Y 100.002, Z 640") &&
                           mentions("Position Y              -20 "));
  const Layer stored = folder.r16("h.raw", 65);
  const Layer metres = folder.npy("h.npy");
  REQUIRE(stored.height() == 65);
  CHECK(count_where(metres,
                    [&](int x, int y) { return (metres(x, y) > 0) != (y >= 16 && y < 26); }) == 0);
  CHECK(count_where(metres, [&](int x, int y) {
          return std::abs(stored(x, 64 - y) / 65536 * 100.002 - 20 - metres(x, y)) > 0.002;
        }) == 0);
}

TEST_CASE("Godot keeps any size, and is told the range of an .r16") {
  const MapFolder folder;
  const std::string settings =
      folder.bake("--engine godot --size 51x30 --extent 100 --height 8 -o h.r16");
  CHECK(file_size(folder / "h.r16") == std::uintmax_t{2} * 51 * 30);
  CHECK_THAT(settings,
             mentions("51 x 30") && mentions("Vertex Spacing          2\n") && mentions("-2 to 8"));
}

TEST_CASE("an engine's valid sizes are kept, and others move to a near one") {
  const auto side_for = [](Engine engine, int side) {
    return importable_size(engine, {side, side}).width;
  };
  for (const int side : {33, 65, 129, 257, 513, 1025, 2049, 4097}) {
    CHECK(side_for(Engine::unity, side) == side);
    CHECK(side_for(Engine::unity, side - 1) == side);
  }
  for (const int side : {127, 253, 505, 1009, 2017, 4033, 8129}) {
    CHECK(side_for(Engine::unreal, side) == side);
    CHECK(side_for(Engine::unreal, side + side / 64) == side);
  }
  CHECK_THROWS_WITH(side_for(Engine::unity, 8192), mentions("--tiles"));
  const terrain::MapLayout tiled =
      terrain::plan_layout({.size = {8192, 8192}, .tiles = {2, 2}, .engine = Engine::unity}, {});
  CHECK(tiled.tile.width == 4097);
  CHECK(tiled.lattice.width == 8193);
}

} // namespace fieldbake::test
