// A whole generated height map, and its lit picture, beside four octaves of stb_perlin over the
// same grid. All run on one thread, and fieldbake's times include its allocations.
#include "core/parallel.h"
#include "support/race.h"
#include "terrain/heights.h"
#include "terrain/shading.h"

#define STB_PERLIN_IMPLEMENTATION
#include <stb_perlin.h>

#include <memory>

namespace fieldbake::terrain {
namespace {

constexpr int side = 2048;

void fill_with_stb(Grid<float>& noise) {
  constexpr float frequency = 4.0F / side;
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      noise(x, y) = stb_perlin_fbm_noise3(static_cast<float>(x) * frequency,
                                          static_cast<float>(y) * frequency, 0, 2, 0.5F, 4);
    }
  }
}

HeightMap generate(Shape shape, Workspace& workspace) {
  constexpr std::uint64_t seed = 1;
  return raise_terrain(generate_coast({side, side}, {shape}, seed), {seed}, {}, workspace, {});
}

void light(const HeightMap& map) {
  const Surface surface{map.heights, map.wrap, map.spacing};
  make_picture(surface, make_occlusion(surface), extremes(map.heights), Light::sun);
}

std::vector<bench::Contender> contenders(Shape shape) {
  const auto noise = std::make_shared<Grid<float>>(side, side);
  const auto workspace = std::make_shared<Workspace>(1);
  // The first contender is the unit of the ratios.
  return {
      {"stb_perlin", [=] { fill_with_stb(*noise); }},
      {"heights", [=] { with_threads(1, [&] { generate(shape, *workspace); }); }},
      {"heights_and_lit", [=] { with_threads(1, [&] { light(generate(shape, *workspace)); }); }}};
}

} // namespace
} // namespace fieldbake::terrain

int main(int argc, char** argv) {
  using namespace fieldbake;
  using terrain::Shape;
  bench::race("island", 5, [] { return terrain::contenders(Shape::island); });
  bench::race("archipelago", 5, [] { return terrain::contenders(Shape::archipelago); });
  bench::race("continents", 5, [] { return terrain::contenders(Shape::continents); });
  return bench::run_races(argc, argv);
}
