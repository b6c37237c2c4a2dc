// A whole generated height map, and its lit picture, beside four octaves of stb_perlin over the
// same grid. All run on one thread, and fieldbake's times include its allocations.
// Then the tool's peak memory for a large height map.
#include "core/parallel.h"
#include "support/files.h"
#include "support/race.h"
#include "support/tool.h"
#include "terrain/heights.h"
#include "terrain/shading.h"

#define STB_PERLIN_IMPLEMENTATION
#include <stb_perlin.h>

#include <fmt/core.h>

#include <memory>
#include <stdexcept>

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

void print_peak_memory(const std::string& output) {
  constexpr int large_side = 8192;
  const test::TemporaryFolder folder;
  const test::ToolRun run = test::run_tool(
      {"terrain", "--size", std::to_string(large_side), "-o", output}, {.folder = folder.path()});
  if (run.status != 0) {
    throw std::runtime_error(run.err);
  }
  const auto peak = static_cast<double>(run.peak_memory);
  fmt::print("{0} at {1} x {1}: peak memory {2:.0f} MiB, or {3:.1f} bytes a pixel\n", output,
             large_side, peak / (1 << 20), peak / large_side / large_side);
}

} // namespace
} // namespace fieldbake::terrain

int main(int argc, char** argv) {
  using namespace fieldbake;
  using terrain::Shape;
  bench::race("island", 5, [] { return terrain::contenders(Shape::island); });
  bench::race("archipelago", 5, [] { return terrain::contenders(Shape::archipelago); });
  bench::race("continents", 5, [] { return terrain::contenders(Shape::continents); });
  const int status = bench::run_races(argc, argv);
  if (status == 0) {
    terrain::print_peak_memory("heights.png");
    terrain::print_peak_memory("heights.exr");
  }
  return status;
}
