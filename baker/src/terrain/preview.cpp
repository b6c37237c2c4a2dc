#include "terrain/preview.h"

#include "core/fail.h"
#include "terrain/shading.h"

#include <fieldbake/runtime/terrain.h>

namespace fieldbake::terrain {

Grid<Rgba> preview_heights(const Asset& asset) {
  const Result<Terrain> opened = Terrain::open(asset);
  if (!opened) {
    fail(ErrorKind::input, "the asset is not a height map; bake one with `fieldbake terrain`");
  }
  // A damaged file may hold any numbers, and the lighting squares its slopes.
  constexpr float tallest = 1e12F;
  const Texels& texels = opened->texels();
  const Grid<float> heights = tabulate({texels.width(), texels.height()}, [&](int x, int y) {
    return std::clamp(texels.at(x, y) / asset.info().spacing.x, -tallest, tallest);
  });
  const Surface surface{heights, texels.wrap()};
  return make_lit_picture(surface, make_occlusion(surface));
}

} // namespace fieldbake::terrain
