// The search for the nearest segment is exact, so nothing about how it runs may change a bit.
#include "edge/edge.h"
#include "support/analytic.h"
#include "support/catch.h"
#include "support/instruction_sets.h"

#include <fieldbake/device.h>

namespace fieldbake::test {
namespace {

/// Rings strewn over several patches, some of them across the border.
Grid<std::uint8_t> strewn_rings(int width, int height) {
  Grid<std::uint8_t> pixels(width, height, 0);
  Random random(9);
  for (int i = 0; i < 12; ++i) {
    const Grid<std::uint8_t> ring =
        rasterise(ring_figure({16, 16}, 2 + 10 * random.unit(), 1 + 4 * random.unit()), 32, 32);
    const int left = random.between(0, width);
    const int top = random.between(0, height);
    for (int y = 0; y < 32; ++y) {
      for (int x = 0; x < 32; ++x) {
        std::uint8_t& pixel = pixels((left + x) % width, (top + y) % height);
        pixel = std::max(pixel, ring(x, y));
      }
    }
  }
  return pixels;
}

bool same_values(const Grid<float>& a, const Grid<float>& b) {
  return std::ranges::equal(a.values(), b.values());
}

} // namespace

TEST_CASE("a resized hard edge is the distance to the pixels' squares, by brute force") {
  Random random(2);
  for (int round = 0; round < 80; ++round) {
    Grid<std::uint8_t> mask(random.between(2, 20), random.between(1, 20));
    const int percent = random.between(2, 98);
    for (std::uint8_t& pixel : mask.values()) {
      pixel = random.between(0, 99) < percent ? 255 : 0;
    }
    mask(0, 0) = static_cast<std::uint8_t>(255 - mask(1, 0));
    const Size size{mask.width() + random.between(1, 50), random.between(1, 70)};
    const auto wrap = static_cast<Wrap>(round % 4);
    const bool is_signed = round % 3 != 0;
    const Figure truth = pixel_squares_figure(mask, size, wrap);
    const FieldSettings settings{.kind = is_signed ? FieldKind::signed_distance
                                                   : FieldKind::unsigned_distance,
                                 .transform = {.wrap = wrap},
                                 .size = size};
    Deviation deviation;
    deviation.add(distances_of(grey_view(mask), settings), [&](double x, double y) {
      return is_signed ? truth(x, y) : std::max(truth(x, y), 0.0);
    });
    CAPTURE(round);
    CHECK(deviation.worst < 0.01);
  }
}

TEST_CASE("a smooth field is the same on any threads, instruction set and algorithm") {
  const Grid<std::uint8_t> pixels = strewn_rings(530, 270);
  FieldSettings settings =
      GENERATE(FieldSettings{.pad = 5}, FieldSettings{.transform = {.wrap = Wrap::xy, .reach = 20}},
               FieldSettings{.size = {97, 300}, .pad = 9});
  const Grid<float> expected = distances_of(grey_view(pixels), settings);
  CHECK(same_values(distances_of(grey_view(pixels), settings, 3), expected));
  for_each_instruction_set([&](std::string_view name) {
    CAPTURE(name);
    CHECK(same_values(distances_of(grey_view(pixels), settings), expected));
  });
  settings.transform.algorithm = Algorithm::parabolas;
  CHECK(same_values(distances_of(grey_view(pixels), settings), expected));
}

#if FIELDBAKE_VULKAN
TEST_CASE("a smooth field is the same on top of a device, with every wrap") {
  const Grid<std::uint8_t> pixels = strewn_rings(150, 110);
  Device device;
  for (const Wrap wrap : {Wrap::none, Wrap::x, Wrap::y, Wrap::xy}) {
    FieldSettings settings{.transform = {.wrap = wrap}, .size = {wrap == Wrap::y ? 61 : 0}};
    const Grid<float> expected = distances_of(grey_view(pixels), settings);
    settings.transform.device = &device;
    for (const Algorithm algorithm : {Algorithm::automatic, Algorithm::jump_flood}) {
      CAPTURE(wrap, algorithm);
      settings.transform.algorithm = algorithm;
      CHECK(same_values(distances_of(grey_view(pixels), settings), expected));
    }
  }
}
#endif

TEST_CASE("a spread only clamps a smooth field, and inverting only negates it") {
  const Grid<std::uint8_t> pixels = strewn_rings(200, 120);
  Grid<float> expected = distances_of(grey_view(pixels), {});
  for (float& distance : expected.values()) {
    distance = -std::clamp(distance, -1.5F, 1.5F);
  }
  const FieldSettings settings{.mask = {.invert = true}, .transform = {.reach = 1.5F}};
  CHECK(same_values(distances_of(grey_view(pixels), settings), expected));
}

TEST_CASE("an outline past the memory budget is searched in parts, to the same end") {
  const Grid<std::uint8_t> pixels = strewn_rings(40, 9000);
  const Coverage coverage = read_coverage(grey_view(pixels), {});
  Grid<float> field(40, 9000);
  Workspace workspace;
  edge::measure_edge(coverage, {{40, 9000}, {40, 9000}}, {.memory_budget = 0}, field, workspace);
  CHECK(same_values(field, distances_of(grey_view(pixels), {})));
}

} // namespace fieldbake::test
