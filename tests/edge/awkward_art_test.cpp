// Art that is not box-filtered coverage: blurs, hairlines and noise.
#include "support/analytic.h"
#include "support/catch.h"

#include <cmath>

namespace fieldbake::test {
namespace {

/// Texels whose sign is not that of their pixel, and which are more than `slack` from the edge.
/// A pixel that is half covered may be on either side.
int wrong_signs(View<const std::uint8_t> pixels, View<const float> field, float slack) {
  int count = 0;
  for (int y = 0; y < field.height; ++y) {
    for (int x = 0; x < field.width; ++x) {
      count += (pixels(x, y) > 160 && field(x, y) > slack) ||
               (pixels(x, y) < 96 && field(x, y) < -slack);
    }
  }
  return count;
}

} // namespace

TEST_CASE("the edge of soft art is the contour of its threshold") {
  const double blur = GENERATE(1.5, 6.0);
  const float threshold = GENERATE(0.2F, 0.5F, 0.7F);
  CAPTURE(blur, threshold);
  const Figure disc = disc_figure({47.6F, 48.3F}, 25);
  Grid<std::uint16_t> pixels(96, 96);
  for (int y = 0; y < 96; ++y) {
    for (int x = 0; x < 96; ++x) {
      pixels(x, y) =
          static_cast<std::uint16_t>(65535 / (1 + std::exp(disc(x + 0.5, y + 0.5) / blur)));
    }
  }
  Deviation deviation;
  deviation.add(distances_of({pixels.row(0), 96, 96}, {.mask = {.threshold = threshold}}),
                disc_figure({47.6F, 48.3F}, 25 + blur * std::log(1 / threshold - 1)));
  CHECK(deviation.worst < 0.1);
}

TEST_CASE("a line one pixel wide stays in one piece at every angle") {
  for (int degrees = 0; degrees <= 90; degrees += 3) {
    CAPTURE(degrees);
    const auto along = [angle = degrees * 0.0174533](double length) {
      return Vec2{static_cast<float>(6.3 + length * std::cos(angle)),
                  static_cast<float>(6.4 + length * std::sin(angle))};
    };
    const Grid<std::uint8_t> pixels = rasterise(stroke_figure(along(0), along(34), 1), 48, 48);
    const Grid<float> field = distances_of(grey_view(pixels), {.size = {192}});
    CHECK(steepest_step(field) < 1.001);
    float thinnest = -INFINITY;
    for (double length = 2; length < 32; length += 0.25) {
      const Vec2 at = along(length);
      thinnest = std::max(thinnest, field(static_cast<int>(4 * at.x), static_cast<int>(4 * at.y)));
    }
    CHECK(thinnest < 0);
  }
}

TEST_CASE("a line too faint to reach the threshold leaves no specks") {
  const Figure disc = disc_figure({20.2F, 40.7F}, 9);
  const Figure hair = stroke_figure({5, 4}, {60, 25}, 0.3);
  const Grid<std::uint8_t> pixels =
      rasterise([&](double x, double y) { return std::min(disc(x, y), hair(x, y)); }, 64, 64);
  Deviation deviation;
  deviation.add(distances_of(grey_view(pixels), {}), disc);
  CHECK(deviation.worst < 0.1);
}

TEST_CASE("any pixels at all give a distance field, with the signs of their mask") {
  Random random(4);
  for (int round = 0; round < 300; ++round) {
    Grid<std::uint8_t> pixels(random.between(2, 40), random.between(1, 40));
    // From noise to blots, in few or many shades.
    const int shades = std::array{2, 3, 5, 256}[round % 4];
    const int run = random.between(0, 6);
    for (int y = 0; y < pixels.height(); ++y) {
      for (int x = 0; x < pixels.width(); ++x) {
        const int fresh = random.between(0, shades - 1) * 255 / (shades - 1);
        const int old = x > 0 && y > 0 ? pixels(x - round / 4 % 2, y - 1) : fresh;
        pixels(x, y) = static_cast<std::uint8_t>(random.between(0, run) == 0 ? fresh : old);
      }
    }
    pixels(0, 0) = 0;
    pixels(1, 0) = 255;
    FieldSettings settings{.transform = {.wrap = static_cast<Wrap>(random.between(0, 3))},
                           .edge = Edge::smooth};
    CAPTURE(round);
    const Grid<float> field = distances_of(grey_view(pixels), settings);
    CHECK(steepest_step(field) < 1.001);
    CHECK(wrong_signs(pixels, field, 0.5F) == 0);

    settings.size = {random.between(1, 130), random.between(1, 130)};
    CHECK(steepest_step(distances_of(grey_view(pixels), settings)) < 1.001);
  }
}

TEST_CASE("with no edge, a smooth or resized field is infinite with its sign") {
  const bool inside = GENERATE(false, true);
  const Grid<std::uint8_t> pixels(9, 7, inside ? 200 : 100);
  const int side = GENERATE(0, 4, 20);
  const Grid<float> field = distances_of(grey_view(pixels), {.edge = Edge::smooth, .size = {side}});
  CHECK(std::ranges::count(field.values(), inside ? -INFINITY : INFINITY) ==
        std::ssize(field.values()));
}

} // namespace fieldbake::test
