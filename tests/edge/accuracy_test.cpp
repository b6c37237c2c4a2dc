// Smooth edges against shapes whose distance is known. Every texel counts, however far away.
#include "support/analytic.h"
#include "support/catch.h"

#include <fieldbake/runtime/vec2.h>

namespace fieldbake::test {
namespace {

constexpr double mean_limit = 0.02;
constexpr double worst_limit = 0.10;
constexpr double corner_limit = 0.5;

void check_close(View<const float> field, const Figure& truth, double worst = worst_limit) {
  Deviation deviation;
  deviation.add(field, truth);
  CHECK(deviation.mean() <= mean_limit);
  CHECK(deviation.worst <= worst);
}

/// `figure` as it lies in a field that is scaled, and then padded.
Figure placed_figure(const Figure& figure, double scale, int pad) {
  return [=](double x, double y) { return scale * figure((x - pad) / scale, (y - pad) / scale); };
}

} // namespace

TEST_CASE("lines, discs, rings and strokes are within a tenth of a pixel") {
  const int samples = GENERATE(0, 8);
  for (const FigureFamily& family : smooth_families()) {
    CAPTURE(family.name, samples);
    const Deviation deviation = deviation_of(family, 40, Edge::automatic, samples);
    CHECK(deviation.mean() <= mean_limit);
    CHECK(deviation.worst <= worst_limit);
  }
}

TEST_CASE("sharp corners are within half a pixel") {
  const int samples = GENERATE(0, 8);
  for (const FigureFamily& family : cornered_families()) {
    CAPTURE(family.name, samples);
    const Deviation deviation = deviation_of(family, 25, Edge::automatic, samples);
    CHECK(deviation.mean() <= mean_limit);
    CHECK(deviation.worst <= corner_limit);
  }
}

TEST_CASE("a quarter of a pixel's coverage moves the edge by a quarter") {
  const std::vector<std::uint16_t> row{65535, 65535, 65535, 16384, 0, 0};
  const int rows = GENERATE(1, 5);
  const Grid<float> field = distances_of({row.data(), 6, rows, Channels::grey, 0}, {});
  for (int y = 0; y < rows; ++y) {
    for (int x = 0; x < 6; ++x) {
      CHECK(field(x, y) == Approx(x - 2.75).margin(1e-4));
    }
  }
}

TEST_CASE("a shape that lies across a seam is as accurate as any other") {
  const Wrap wrap = GENERATE(Wrap::x, Wrap::y, Wrap::xy);
  const Size size{83, 61};
  const Vec2 at{wraps(wrap, Wrap::x) ? 2.3F : 40.3F, wraps(wrap, Wrap::y) ? 59.6F : 30.6F};
  const auto check = [&](const Figure& one, double worst) {
    const Figure all = repeated(one, size, wrap);
    const Grid<std::uint8_t> pixels = rasterise(all, size.width, size.height);
    check_close(distances_of(grey_view(pixels), {.transform = {.wrap = wrap}}), all, worst);
  };
  CAPTURE(wrap);
  check(ring_figure(at, 14.2, 3), worst_limit);
  check(stroke_figure(at - Vec2{13, 7}, at + Vec2{9, 11}, 3), worst_limit);
  check(polygon_figure({at + Vec2{-2, 1}, at + Vec2{20, -12}, at + Vec2{17, 15}}), corner_limit);
}

TEST_CASE("the patches of a large image leave no seams") {
  // The two figures have their ends and corners on and near (512, 256), where four patches meet.
  const float offset = GENERATE(0.0F, 1.3F, -5.6F, 11.2F);
  const Vec2 at{512 + offset, 256 - offset};
  const auto check = [](const Figure& figure, double worst) {
    const Grid<std::uint8_t> pixels = rasterise(figure, 560, 300);
    check_close(distances_of(grey_view(pixels), {}), figure, worst);
  };
  CAPTURE(offset);
  check(stroke_figure({20.2F, 280.7F}, at, 3), worst_limit);
  check(polygon_figure({at, {380.4F, 30.1F}, {200.7F, 290.2F}}), corner_limit);
}

TEST_CASE("another size samples the same distances, in its own texels") {
  const auto [side, pad] =
      GENERATE(table<int, int>({{7, 0}, {32, 3}, {45, 0}, {96, 5}, {131, 0}, {288, 2}}));
  CAPTURE(side, pad);
  const Figure ring = ring_figure({47.3F, 49.1F}, 30.4, 9);
  const Grid<std::uint8_t> pixels = rasterise(ring, 96, 96);
  const Grid<float> field = distances_of(grey_view(pixels), {.size = {side}, .pad = pad});
  REQUIRE(field.width() == side + 2 * pad);
  check_close(field, placed_figure(ring, side / 96.0, pad));
}

TEST_CASE("a size of another shape gives true distances on the output's grid") {
  // A parallelogram, which is a polygon still when it is stretched.
  const auto stretched = [](float x, float y) {
    return polygon_figure({{9.3F * x, 20.2F * y},
                           {44.6F * x, 8.4F * y},
                           {55.1F * x, 41.7F * y},
                           {19.8F * x, 53.5F * y}});
  };
  const Grid<std::uint8_t> pixels = rasterise(stretched(1, 1), 64, 64);
  check_close(distances_of(grey_view(pixels), {.size = {112, 24}}), stretched(1.75F, 0.375F));
}

TEST_CASE("a large mask shrinks to a field as accurate as a smooth one") {
  const Figure disc = disc_figure({500.3F, 530.8F}, 377.7);
  const Grid<std::uint8_t> pixels = supersample(disc, 1024, 1024, 1);
  check_close(distances_of(grey_view(pixels), {.size = {32}}), placed_figure(disc, 1.0 / 32, 0));
}

TEST_CASE("dim art and a dark shape on white are as accurate as white on black") {
  const Figure disc = disc_figure({31.4F, 33.2F}, 17.7);
  Grid<std::uint8_t> pixels = rasterise(disc, 64, 64);
  const auto [outside, inside] = GENERATE(table<int, int>({{20, 110}, {255, 0}}));
  for (std::uint8_t& pixel : pixels.values()) {
    pixel = static_cast<std::uint8_t>(std::lround(outside + (inside - outside) * pixel / 255.0));
  }
  const MaskSettings mask{.threshold = std::nullopt, .invert = inside < outside};
  check_close(distances_of(grey_view(pixels), {.mask = mask}), disc);
}

} // namespace fieldbake::test
