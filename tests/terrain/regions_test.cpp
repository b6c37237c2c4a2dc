#include "maps.h"
#include "support/catch.h"

#include <map>
#include <set>

namespace fieldbake::test {

TEST_CASE("scattered regions share out the land, each with a colour of its own") {
  const MapFolder folder;
  folder.bake("--size 160 --seed 2 --regions 10 --land-mask land.png --region-ids ids.png "
              "--region-colors colors.png");
  const Layer land = folder.png("land.png");
  const Layer ids = folder.png("ids.png");
  const std::array colors{folder.png("colors.png", 0), folder.png("colors.png", 1),
                          folder.png("colors.png", 2), folder.png("colors.png", 3)};
  std::map<float, int> areas;
  std::map<std::array<float, 3>, std::set<float>> ids_by_color;
  CHECK(count_where(ids, [&](int x, int y) {
          ++areas[ids(x, y)];
          ids_by_color[{colors[0](x, y), colors[1](x, y), colors[2](x, y)}].insert(ids(x, y));
          return (ids(x, y) > 0) != (land(x, y) > 0) || colors[3](x, y) != land(x, y);
        }) == 0);
  CHECK(highest_of(ids) == 10);
  CHECK(ids_by_color.size() == 11);
  CHECK(std::ranges::all_of(ids_by_color,
                            [](const auto& color) { return color.second.size() == 1; }));
  const int fair = (160 * 160 - areas[0]) / 10;
  for (int id = 1; id <= 10; ++id) {
    CHECK(areas[static_cast<float>(id)] > fair / 3);
    CHECK(areas[static_cast<float>(id)] < fair * 2);
  }
}

TEST_CASE("painted seeds keep their colours and places, and their border wanders") {
  const int ground = GENERATE(0x000000, 0xFFFFFF);
  const MapFolder folder;
  folder.paint("mask.png", {128, 128}, [](int, int y) { return y > 3 ? 0xFFFFFF : 0; });
  // At half the map's size: a red dot with a soft fringe, and a single blue pixel.
  folder.paint("seeds.png", {64, 64}, [&](int x, int y) {
    const int from_red = std::max(std::abs(x - 12), std::abs(y - 32));
    if (from_red <= 2) {
      return from_red < 2 ? 0xC80000 : 0x802020;
    }
    return x == 52 && y == 32 ? 0x0000C8 : ground;
  });
  folder.bake("mask.png --region-seeds seeds.png --region-ids ids.png --region-colors colors.png");
  const Layer ids = folder.png("ids.png");
  CHECK(highest_of(ids) == 2);
  CHECK(ids(105, 65) == 1);
  CHECK(ids(25, 65) == 2);
  CHECK(ids(25, 2) == 0);
  CHECK(folder.png("colors.png")(25, 65) == 200);
  std::set<std::ptrdiff_t> red_widths;
  for (int y = 4; y < 128; ++y) {
    red_widths.insert(std::count(ids.row(y), ids.row(y) + 128, 2.0F));
  }
  CHECK(red_widths.size() > 8);
  CHECK(*red_widths.begin() > 32);
  CHECK(*red_widths.rbegin() < 96);
}

TEST_CASE("regions that cannot be made are refused, and nothing is written") {
  const MapFolder folder;
  folder.paint("blank.png", {8, 8}, [](int, int) { return 0; });
  const ToolRun blank =
      folder.try_bake("--size 16 -o h.png --region-seeds blank.png --region-ids ids.png");
  CHECK(blank.status == 1);
  CHECK_THAT(blank.err, mentions("blank.png") && mentions("no seeds"));
  const ToolRun crowded = folder.try_bake("--size 16 -o h.png --regions 500 --region-ids ids.png");
  CHECK(crowded.status == 2);
  CHECK_THAT(crowded.err, mentions("lower --regions"));
  CHECK(folder.files() == std::vector<std::string>{"blank.png"});
}

} // namespace fieldbake::test
