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
  static constexpr float tallest = 1e12F;
  const AssetInfo& info = asset.info();
  const auto in_samples = [&](float metres) {
    return std::clamp(metres / info.spacing.x, -tallest, tallest);
  };
  const Texels& texels = opened->texels();
  const Grid<float> heights = tabulate({texels.width(), texels.height()},
                                       [&](int x, int y) { return in_samples(texels.at(x, y)); });
  const Surface surface{heights, texels.wrap()};
  Extremes range = extremes(heights);
  // A tile is coloured as a part of its map, whose range a normalised format records.
  if (info.placement.width < static_cast<float>(info.source_width) ||
      info.placement.height < static_cast<float>(info.source_height)) {
    range = {std::min(range.lowest, in_samples(info.bias)),
             std::max(range.highest, in_samples(info.bias + info.scale))};
  }
  return make_picture(surface, make_occlusion(surface), range, Light::sun);
}

} // namespace fieldbake::terrain
