// The commands that read folders, or write files that the manifest does not name.
#include "support/catch.h"
#include "support/project.h"

using namespace fieldbake;
using test::mentions;

TEST_CASE("an atlas or a volume follows the files of its folder") {
  const test::Project project;
  project.draw("art/a.pgm");
  project.draw("art/b.pgm", 6);
  project.write("bake.toml", "[[decal]]\ninput = 'art'\noutput = 'out/atlas.ktx2'\n"
                             "[[sdf]]\ninput = 'art/'\noutput = 'out/volume.ktx2'\n");
  CHECK_THAT(project.run({"build"}).out, mentions("2 baked"));
  CHECK_THAT(project.run({"build"}).out, mentions("2 up to date"));
  project.draw("art/c.pgm");
  CHECK_THAT(project.run({"build"}).out, mentions("2 baked"));
  project.draw("art/c.pgm", 7);
  CHECK_THAT(project.run({"build"}).out, mentions("2 baked"));
  std::filesystem::remove(project / "art/a.pgm");
  CHECK_THAT(project.run({"build"}).out, mentions("2 baked"));
}

TEST_CASE("tiles are outputs like any other") {
  const test::Project project;
  project.draw("coast.pgm", 6);
  const std::string entry = "[[terrain]]\ninput = 'coast.pgm'\nsize = 33\n";
  const std::string tiled = entry + "tiles = '2x2'\noutput = 'out/map.png'\n";
  project.write("bake.toml", tiled);
  CHECK_THAT(project.run({"build"}).out, mentions("1 baked"));
  CHECK_THAT(project.run({"build"}).out, mentions("1 up to date"));
  std::filesystem::remove(project / "out/map_x1_y1.png");
  CHECK_THAT(project.run({"build", "--dry-run"}).out, mentions("out/map_x1_y1.png is missing"));
  CHECK_THAT(project.run({"build"}).out, mentions("1 baked"));

  const std::string tile = project.read("out/map_x0_y1.png");
  project.write("bake.toml", tiled + entry + "output = 'out/map_x0_y1.png'");
  CHECK_THAT(project.run({"build"}).err, mentions("is also written by"));
  CHECK(project.read("out/map_x0_y1.png") == tile);
}

TEST_CASE("an entry needs no `output` if another key names a file to write") {
  const test::Project project;
  project.draw("a.pgm", 6);
  project.draw("b.pgm", 5);
  project.write("bake.toml", "[[terrain]]\ninput = '*.pgm'\nland-mask = 'out/{name}.png'\n");
  CHECK_THAT(project.run({"build"}).out, mentions("2 baked"));
  CHECK(project.files("out") == std::vector<std::string>{"a.png", "b.png"});
  CHECK_THAT(project.run({"build"}).out, mentions("2 up to date"));
}
