// sdf, distance, cpt and voronoi, run as a user runs them.
#include "baked.h"
#include "support/analytic.h"
#include "support/catch.h"
#include "support/project.h"
#include "support/textures.h"

#include <iterator>
#include <sstream>

namespace fieldbake::test {
namespace {

/// A project with a few tiny pictures.
class Desk : public Project {
public:
  Desk() {
    write("bar.pgm", "P2 6 1 255  0 0 255 255 0 0");
    write("soft.pgm", "P2 6 1 100  100 100 100 25 0 0");
    write("primaries.ppm", "P3 4 1 255  255 0 0  0 255 0  0 0 255  0 0 0");
    write("purple.ppm", "P3 3 1 255  0 0 0  80 16 112  0 0 0");
    write("seed.pgm", "P2 3 3 1  1 0 0  0 0 0  0 0 0");
    write("wall.pgm", "P2 3 3 1  0 1 0  0 1 0  0 0 0");
  }

  ToolRun attempt(const std::string& command) const {
    std::istringstream words(command + " -o out.ktx2");
    return run({std::istream_iterator<std::string>(words), {}});
  }

  Baked output() const { return Baked(load(path() / "out.ktx2")); }

  /// The command must succeed in silence.
  Baked bake(const std::string& command) const {
    INFO(command);
    const ToolRun result = attempt(command);
    CHECK(result.err == "");
    REQUIRE(result.status == 0);
    return output();
  }
};

auto near_to(const Distances& expected) {
  return Catch::Matchers::Approx(expected).margin(0.01F);
}

} // namespace

TEST_CASE_METHOD(Desk, "--channel, --threshold, --color and --invert choose the inside") {
  CHECK(bake("distance primaries.ppm").row() == Distances{1, 0, 1, 2});
  CHECK(bake("distance primaries.ppm --channel red").row() == Distances{0, 1, 2, 3});
  CHECK(bake("distance primaries.ppm --channel blue").row() == Distances{2, 1, 0, 1});
  CHECK(bake("distance primaries.ppm --threshold 0.2").row() == Distances{0, 0, 1, 2});
  CHECK(bake("distance primaries.ppm --color #000000").row() == Distances{3, 2, 1, 0});
  CHECK(bake("distance primaries.ppm --color ff0000 --invert").row() == Distances{1, 0, 0, 0});
  CHECK(bake("sdf bar.pgm --invert").row() == Distances{-1.5, -0.5, 0.5, 0.5, -0.5, -1.5});
}

TEST_CASE_METHOD(Desk, "land too dark for the threshold gets a warning whose remedies work") {
  const ToolRun dark = attempt("sdf purple.ppm");
  CHECK(dark.status == 0);
  CHECK_THAT(dark.err, mentions("purple.ppm") && mentions("from 0 to 0.145") &&
                           mentions("--threshold auto") && mentions("--color"));
  CHECK(output().row() == Distances(3, INFINITY));
  CHECK(bake("sdf purple.ppm --threshold auto").row() == Distances{0.5, -0.5, 0.5});
  CHECK(bake("sdf purple.ppm --color 501070").row() == Distances{0.5, -0.5, 0.5});

  CHECK_THAT(attempt("cpt purple.ppm").err, mentions("warning"));
  CHECK(output().texels().point_at(1, 0) == no_point);
}

TEST_CASE_METHOD(Desk, "--edge places the edge by coverage or by pixels") {
  CHECK_THAT(bake("sdf soft.pgm").row(), near_to({-2.75, -1.75, -0.75, 0.25, 1.25, 2.25}));
  CHECK(bake("sdf soft.pgm --edge hard").row() == Distances{-2.5, -1.5, -0.5, 0.5, 1.5, 2.5});

  write("stairs.pbm", "P1 5 5  11111 01111 00111 00011 00001");
  CHECK(bake("sdf stairs.pbm").row(2)[2] == 0.5);
  CHECK(bake("sdf stairs.pbm --edge smooth").row(2)[2] == Approx(std::sqrt(0.125)).margin(0.01));
}

TEST_CASE_METHOD(Desk, "--size, --spread and --pad are in output pixels") {
  CHECK_THAT(bake("sdf bar.pgm --size 3x1").row(), near_to({0.5, -0.5, 0.5}));
  CHECK_THAT(bake("sdf bar.pgm --size 9x1 --spread 2").row(),
             near_to({2, 1.5, 0.5, -0.5, -1.5, -0.5, 0.5, 1.5, 2}));
  CHECK_THAT(bake("distance bar.pgm --size 3 --pad 2").row(2),
             near_to({2.5, 1.5, 0.5, 0, 0.5, 1.5, 2.5}));
  CHECK(bake("distance bar.pgm --spread 1.5").row() == Distances{1.5, 1, 0, 0, 1, 1.5});
}

TEST_CASE_METHOD(Desk, "--wrap and --metric reach the transform and the asset") {
  CHECK(bake("distance seed.pgm --metric manhattan").row(2) == Distances{2, 3, 4});
  CHECK(bake("distance seed.pgm --metric l1 --wrap cylinder").row(2) == Distances{2, 3, 3});
  const Baked torus = bake("distance seed.pgm --metric chessboard --wrap torus");
  CHECK(torus.row(2) == Distances{1, 1, 1});
  CHECK(torus.asset().info().wrap == Wrap::xy);
  CHECK(torus.asset().info().metric == Metric::chessboard);
}

TEST_CASE_METHOD(Desk, "--pad auto reaches the spread on every side, whatever the --spacing") {
  const auto [flags, width, height] = GENERATE(table<std::string, int, int>({
      {"--spread 4", 13, 13},
      {"--spread 4 --spacing 0.5,2", 21, 9},
      {"--spread 2.25 --size 7x5 --edge smooth", 13, 11},
  }));
  CAPTURE(flags);
  const Baked field = bake("sdf seed.pgm --invert --pad auto " + flags);
  REQUIRE(std::pair(field.asset().width(), field.asset().height()) == std::pair(width, height));
  const float spread = field.asset().info().spread;
  CHECK(field.row(0) == Distances(width, spread));
  CHECK(field.row(height / 2).back() == spread);
  CHECK(field.row(height / 2)[width / 2] < 0);
}

TEST_CASE_METHOD(Desk, "--spacing is the unit of distances") {
  const Baked field = bake("distance seed.pgm --spacing 1.5,2");
  CHECK_THAT(field.row(2), near_to({4, 4.272F, 5}));
  CHECK(field.asset().info().spacing.y == 2);
}

TEST_CASE_METHOD(Desk, "--obstacles are walked round, and through any padding") {
  const std::string walk = "distance seed.pgm --algorithm bfs --metric manhattan --obstacles ";
  CHECK(bake(walk + "wall.pgm").row(0) == Distances{0, INFINITY, 6});
  CHECK(bake(walk + "wall.pgm --pad 1").row(1) == Distances{1, 0, INFINITY, 4, 5});

  const ToolRun misfit = attempt(walk + "bar.pgm");
  CHECK(misfit.status == 1);
  CHECK_THAT(misfit.err, mentions("bar.pgm") && mentions("6 x 1") && mentions("3 x 3"));
}

TEST_CASE_METHOD(Desk, "padding shifts closest points, and not the colours that they stand for") {
  CHECK(bake("cpt bar.pgm --pad 2").texels().point_at(9, 0) == Point{5, 2});
  const Bytes cells = bake("voronoi primaries.ppm --color 000000 --invert --pad 1").raw();
  CHECK(Bytes(cells.begin(), cells.begin() + 24) == Bytes{255, 0,   0,   255, 255, 0, 0,   255,
                                                          0,   255, 0,   255, 0,   0, 255, 255,
                                                          0,   0,   255, 255, 0,   0, 255, 255});
}

TEST_CASE_METHOD(Desk, "a flag that cannot apply to a field is a usage error that names it") {
  const auto [command, flag] = GENERATE(table<std::string, std::string>({
      {"sdf bar.pgm --color FFFFFF --threshold 0.3", "--threshold"},
      {"sdf bar.pgm --color FFF", "six hexadecimal digits"},
      {"sdf bar.pgm --edge smooth --metric manhattan", "--metric"},
      {"sdf bar.pgm --edge smooth --algorithm chamfer", "--algorithm"},
      {"sdf bar.pgm --size 3 --spacing 1,2", "--spacing"},
      {"sdf bar.pgm --size 3x0", "--size"},
      {"sdf bar.pgm --spread 0", "spread"},
      {"sdf bar.pgm --pad 2 --wrap xy", "--pad"},
      {"sdf bar.pgm --spacing 1,1,2", "--spacing"},
      {"sdf bar.pgm --obstacles wall.pgm", "--algorithm bfs"},
      {"distance bar.pgm --pad auto", "--spread"},
      {"distance bar.pgm --edge smooth", "--edge"},
      {"cpt bar.pgm --size 3", "--size"},
      {"voronoi bar.pgm --format r8", "--format"},
  }));
  CAPTURE(command);
  const ToolRun result = attempt(command);
  CHECK(result.status == 2);
  CHECK_THAT(result.err, mentions(flag));
  CHECK_FALSE(has("out.ktx2"));
}

TEST_CASE_METHOD(Desk, "an image that is cut short or past the limits leaves no output") {
  const auto [contents, cause] = GENERATE(table<std::string, std::string>(
      {{"P5 4 4 255\nabcdefgh", "cut short"}, {"P5 100000 100000 255\nab", "limit"}}));
  write("bad.pgm", contents);
  const ToolRun result = attempt("sdf bad.pgm");
  CHECK(result.status == 1);
  CHECK_THAT(result.err, mentions("bad.pgm") && mentions(cause));
  CHECK_FALSE(has("out.ktx2"));
}

TEST_CASE_METHOD(Desk, "an image is known by its content, under any name") {
  write("mes cartes/île 島.jpg", read("bar.pgm"));
  REQUIRE(run({"sdf", "mes cartes/île 島.jpg", "-o", "mes cartes/島.ktx2"}).status == 0);
  CHECK(Baked(load(path() / "mes cartes/島.ktx2")).raw() == bake("sdf bar.pgm").raw());
}

TEST_CASE_METHOD(Desk, "real art gives true distance fields, with no NaN or jump", "[data]") {
  int baked = 0;
  for (const auto& file : std::filesystem::directory_iterator(data_path("game-art"))) {
    if (file.path().extension() != ".png") {
      continue;
    }
    CAPTURE(file.path());
    REQUIRE(run({"sdf", file.path().string(), "-o", "out.ktx2", "--format", "r32f", "--size", "700",
                 "--pad", "2"})
                .status == 0);
    const Baked field = output();
    const std::vector<float> values = values_in<float>(field.raw());
    CHECK(steepest_step({values.data(), field.asset().width(), field.asset().height()}) < 1.001);
    CHECK(std::isfinite(values.front()));
    ++baked;
  }
  CHECK(baked > 0);
}

} // namespace fieldbake::test
