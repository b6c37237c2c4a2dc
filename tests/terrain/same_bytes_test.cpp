#include "job/hash.h"
#include "maps.h"
#include "support/catch.h"
#include "support/instruction_sets.h"
#include "terrain/regions.h"
#include "terrain/shading.h"

namespace fieldbake::test {
namespace {

/// Every layer of a map that is finer than its plan, and no multiple of a vector wide.
std::uint64_t hash_of_a_map(int threads) {
  using namespace terrain;
  constexpr std::uint64_t seed = 12;
  Hasher hasher;
  const auto add = [&](const auto& grid) { hasher.write(bytes_of(grid.values())); };
  with_threads(threads, [&] {
    Workspace workspace(threads);
    const Coast coast = generate_coast({901, 603, Wrap::x}, {Shape::continents}, seed);
    const HeightMap map = raise_terrain(coast, {seed}, {}, workspace, {});
    const Surface surface{map.heights, map.wrap};
    const Layer occlusion = make_occlusion(surface);
    add(map.heights);
    add(occlusion);
    add(make_normal_map(surface, Green::up));
    add(make_picture(surface, occlusion, extremes(map.heights), Light::sun));
    add(grow_regions(coast, scatter_seeds(coast, 9, seed, {}, workspace), seed, {}, workspace));
  });
  return hasher.result().low;
}

} // namespace

// CI runs this under GCC and under Clang. Games keep seeds, not maps: a new hash breaks them.
TEST_CASE("a seed gives the same bytes with any compiler, thread count and instruction set") {
  constexpr std::uint64_t pinned = 0x582F99BD41BD66D3U;
  CHECK(hash_of_a_map(1) == pinned);
  for_each_instruction_set([&](std::string_view name) {
    CAPTURE(name);
    CHECK(hash_of_a_map(3) == pinned);
  });
}

#if FIELDBAKE_VULKAN
TEST_CASE("both back ends write the same files") {
  const MapFolder cpu;
  const MapFolder device;
  const std::string flags = "--size 150x100 --wrap x --shape continents -o h.npy --coast-distance "
                            "d.npy --region-ids r.png";
  cpu.bake(flags);
  device.bake(flags + " --backend vulkan");
  for (const std::string name : {"h.npy", "d.npy", "r.png"}) {
    CAPTURE(name);
    CHECK((cpu.read(name) == device.read(name)));
  }
}
#endif

} // namespace fieldbake::test
