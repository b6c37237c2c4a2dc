#include "maps.h"
#include "support/catch.h"
#include "support/textures.h"
#include "terrain/shading.h"

namespace fieldbake::test {
namespace {

/// The step across the wrap must be like the steps beside it. Ids only differ or not.
void check_seam(const Layer& layer, Wrap axis, bool ids) {
  const int lines = axis == Wrap::x ? layer.width() : layer.height();
  const int length = axis == Wrap::x ? layer.height() : layer.width();
  const auto step = [&](int from, int to) {
    double sum = 0;
    for (int i = 0; i < length; ++i) {
      const float change =
          axis == Wrap::x ? layer(to, i) - layer(from, i) : layer(i, to) - layer(i, from);
      sum += ids ? std::min(std::abs(change), 1.0F) : std::abs(change);
    }
    return sum;
  };
  double inside = 0;
  for (int i = 0; i < 4; ++i) {
    inside = std::max({inside, step(i, i + 1), step(lines - 2 - i, lines - 1 - i)});
  }
  CHECK(step(lines - 1, 0) <= 1.25 * inside);
  // Lines that are not neighbours would fail, so there is something here to be seamless.
  CHECK(step(lines / 4, 0) > 1.25 * inside);
}

template <class T>
Grid<T> rolled(const Grid<T>& grid) {
  return terrain::tabulate({grid.width(), grid.height()}, [&](int x, int y) {
    return grid((x + 17) % grid.width(), (y + 29) % grid.height());
  });
}

template <class T>
bool same_bytes(const Grid<T>& a, const Grid<T>& b) {
  return std::ranges::equal(std::as_bytes(a.values()), std::as_bytes(b.values()));
}

} // namespace

TEST_CASE("every output steps across the wrap as it does inside") {
  const auto [flags, wrap] = GENERATE(table<std::string, Wrap>({
      {"--wrap x --size 450x300 --shape continents --land 0.6 --seed 1", Wrap::x},
      {"--wrap y --size 301x407 --shape archipelago --land 0.5 --seed 2", Wrap::y},
      {"--wrap xy --size 700x700 --shape continents --land 0.6 --seed 3", Wrap::xy},
      {"--wrap xy --size 400 mask.png", Wrap::xy},
  }));
  const MapFolder folder;
  folder.paint("mask.png", {100, 100}, [](int x, int y) {
    return std::hypot(std::remainder(x - 4, 100), std::remainder(y - 93, 100)) < 40 ? 0xFFFFFF : 0;
  });
  folder.bake(flags +
              " -o heights.png --land-mask mask_out.png --coast-distance distance.png --spread 50"
              " --normal-map normals.png --occlusion occlusion.png --lit lit.png"
              " --regions 30 --region-ids region_ids.png --region-colors region_colors.png");
  for (const std::string name : {"heights", "mask_out", "distance", "normals", "occlusion", "lit",
                                 "region_ids", "region_colors"}) {
    const Layer layer = folder.png(name + ".png");
    for (const Wrap axis : {Wrap::x, Wrap::y}) {
      if (wraps(wrap, axis)) {
        CAPTURE(flags, name, axis);
        check_seam(layer, axis, name.starts_with("region"));
      }
    }
  }
}

TEST_CASE("on a torus, shading and filters roll with the heights") {
  const Layer heights = random_values(75, 61, -3, 3, 1);
  const Layer moved = rolled(heights);
  const terrain::Surface surface{heights, Wrap::xy};
  const terrain::Surface moved_surface{moved, Wrap::xy};
  CHECK(same_bytes(rolled(make_occlusion(surface)), make_occlusion(moved_surface)));
  CHECK(same_bytes(rolled(make_normal_map(surface, terrain::Green::up)),
                   make_normal_map(moved_surface, terrain::Green::up)));
  CHECK(same_bytes(rolled(terrain::blur(heights, Wrap::xy, 6)), terrain::blur(moved, Wrap::xy, 6)));
}

} // namespace fieldbake::test
