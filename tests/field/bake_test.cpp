// The public `bake`, from pixels to what the runtime reads.
#include "baked.h"
#include "support/catch.h"

#include <fieldbake/bake.h>

namespace fieldbake::test {
namespace {

Baked bake_grey(const Bytes& pixels, int height, const FieldSettings& settings,
                const EncodeSettings& encoding = {TexelFormat::r32f},
                const Observer& observer = {}) {
  Workspace workspace;
  const ImageView image{pixels.data(), static_cast<int>(pixels.size()) / height, height};
  return Baked(bake(image, settings, encoding, workspace, observer));
}

const Bytes bar_row{0, 0, 255, 255, 0, 0};

} // namespace

TEST_CASE("each kind of field follows the conventions") {
  CHECK(bake_grey(bar_row, 1, {}).row() == Distances{1.5, 0.5, -0.5, -0.5, 0.5, 1.5});
  CHECK(bake_grey(bar_row, 1, {.kind = FieldKind::unsigned_distance}).row() ==
        Distances{2, 1, 0, 0, 1, 2});

  const Bytes ends{200, 0, 0, 0, 250};
  const Baked points = bake_grey(ends, 1, {.kind = FieldKind::closest_point}, {});
  CHECK(points.texels().point_at(2, 0) == Point{0, 0});
  CHECK(points.texels().point_at(3, 0) == Point{4, 0});

  const Baked cells =
      bake_grey(ends, 1, {.kind = FieldKind::voronoi, .transform = {.reach = 1}}, {});
  CHECK(cells.raw() == Bytes{200, 200, 200, 255, 200, 200, 200, 255, 0,   0,
                             0,   0,   250, 250, 250, 255, 250, 250, 250, 255});
}

TEST_CASE("a solid square with padding has its edge on the image's border") {
  const Edge edge = GENERATE(Edge::automatic, Edge::smooth);
  const Baked field = bake_grey(Bytes(16, 255), 4, {.edge = edge, .pad = 4});
  CHECK(field.asset().height() == 12);
  const Distances expected{3.5, 2.5, 1.5, 0.5, -0.5, -1.5, -1.5, -0.5, 0.5, 1.5, 2.5, 3.5};
  CHECK_THAT(field.row(5),
             Catch::Matchers::Approx(expected).margin(edge == Edge::smooth ? 0.01F : 0));
}

TEST_CASE("an asset says how it was baked, and where it lies in the image") {
  Bytes pixels(40 * 20);
  pixels[0] = 255;
  const Baked field = bake_grey(
      pixels, 20, {.transform = {.wrap = Wrap::x, .reach = 3}, .size = {10}, .pad = std::nullopt},
      {.mips = Mips::all});
  const AssetInfo& info = field.asset().info();
  CHECK(field.asset().format() == TexelFormat::r16f);
  CHECK(field.asset().level_count() == 4);
  CHECK(field.asset().width() == 10); // An axis that wraps has no padding.
  CHECK(field.asset().height() == 5 + 2 * 4);
  CHECK(info.wrap == Wrap::x);
  CHECK(info.spread == 3);
  CHECK(info.source_width == 40);
  const Rect& at = info.placement;
  CHECK(std::vector{at.x, at.y, at.width, at.height} == std::vector<float>{0, -16, 40, 52});
}

TEST_CASE("one number is the longer side, and no side shrinks to nothing") {
  const auto size_of = [](int width, int height, int longer) {
    const Baked field =
        bake_grey(Bytes(std::size_t{1} * width * height), height, {.size = {longer}});
    return std::pair(field.asset().width(), field.asset().height());
  };
  CHECK(size_of(30, 100, 16) == std::pair(5, 16));
  CHECK(size_of(100, 1, 10) == std::pair(10, 1));
  CHECK(size_of(3, 2, 300) == std::pair(300, 200));
}

TEST_CASE("a normalised format holds the spread, which is 8 unless it is given") {
  const EncodeSettings r8{TexelFormat::r8};
  CHECK(bake_grey(bar_row, 1, {}, r8).raw() == Bytes{104, 120, 135, 135, 120, 104});
  CHECK(bake_grey(bar_row, 1, {.transform = {.reach = 1}}, r8).raw() ==
        Bytes{0, 64, 191, 191, 64, 0});
  CHECK(bake_grey(bar_row, 1, {.kind = FieldKind::unsigned_distance}, r8).raw() ==
        Bytes{255, 128, 0, 0, 128, 255});
}

TEST_CASE("the automatic edge is smooth only for a plain signed field of graded pixels") {
  const Bytes soft{255, 255, 51, 0};
  CHECK(bake_grey(soft, 1, {}).row()[3] == Approx(1.3).margin(1e-4));
  CHECK(bake_grey(soft, 1, {.edge = Edge::hard}).row()[3] == 1.5);
  CHECK(bake_grey(soft, 1, {.transform = {.metric = Metric::manhattan}}).row()[3] == 1.5);
  CHECK(bake_grey(soft, 1, {.kind = FieldKind::unsigned_distance}).row()[3] == 2);
}

TEST_CASE("the observer hears of progress and of nothing to measure to, and may cancel") {
  std::vector<float> progress;
  int warnings = 0;
  const Observer observer{[&](std::string_view) { ++warnings; },
                          [&](float done) { progress.push_back(done); }};
  CHECK(bake_grey({0, 0}, 1, {}, {}, observer).row() == Distances{INFINITY, INFINITY});
  CHECK(warnings == 1);
  CHECK(std::ranges::is_sorted(progress));
  CHECK(progress.back() == 1);
  bake_grey({255, 255}, 1, {.pad = 1}, {}, observer); // The padding is something to measure to.
  CHECK(warnings == 1);

  struct Cancelled {};
  CHECK_THROWS_AS(bake_grey(bar_row, 1, {}, {}, {.on_progress = [](float) { throw Cancelled{}; }}),
                  Cancelled);
}

TEST_CASE("settings that cannot work are refused, with the reason") {
  const auto refused = [](const FieldSettings& settings, const std::string& reason,
                          const EncodeSettings& encoding = {}) {
    CHECK_THROWS_WITH(bake_grey(bar_row, 1, settings, encoding), mentions(reason));
  };
  refused({.transform = {.reach = NAN}}, "above 0");
  refused({.transform = {.wrap = Wrap::xyz}}, "no z axis");
  refused({.transform = {.algorithm = Algorithm::jump_flood}, .size = {3}}, "give a device");
  refused({.transform = {.spacing = {-4, 1, 1}}, .pad = std::nullopt}, "spacing");
  refused({.transform = {.algorithm = Algorithm::bfs, .obstacles = {bar_row.data(), 3, 2}}},
          "3 x 2");
  refused({.kind = FieldKind::unsigned_distance, .edge = Edge::smooth}, "only signed");
  refused({.kind = FieldKind::closest_point, .size = {3}}, "--size does not apply");
  refused({.kind = FieldKind::closest_point}, "--mips does not apply", {.mips = Mips::all});
  refused({.kind = FieldKind::voronoi}, "--format does not apply", {TexelFormat::r8});
  refused({.size = {0, 4}}, "0 x 4");
  refused({.size = {40000, 40000}}, "limit");
  refused({.pad = -1}, "out of range");
  refused({.pad = 32767}, "limit");
  refused({.mask = {.threshold = NAN}}, "from 0 to 1");
}

TEST_CASE("an image without samples, or with channels that do not exist, is refused") {
  Workspace workspace;
  CHECK_THROWS_WITH(bake({.width = 2, .height = 2}, {}, {}, workspace), mentions("null"));
  for (const int channels : {0, 5}) {
    const ImageView image{bar_row.data(), 1, 1, static_cast<Channels>(channels)};
    CHECK_THROWS_WITH(bake(image, {}, {}, workspace), mentions("1 to 4"));
  }
}

} // namespace fieldbake::test
