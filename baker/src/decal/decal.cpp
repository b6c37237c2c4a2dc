#include "decal/decal.h"

#include "core/parallel.h"
#include "decal/colors.h"
#include "field/plan.h"

#include <cmath>

namespace fieldbake::decal {

Decal bake_decal(const ImageView& image, const FieldSettings& settings, Workspace& workspace,
                 const Observer& observer) {
  assert(settings.kind == FieldKind::signed_distance && settings.transform.wrap == Wrap::none);
  assert(std::isfinite(settings.transform.reach));
  Decal decal;
  with_threads(workspace.threads(), [&] {
    const BakedField<float> field = bake_distances(image, settings, workspace, observer);
    const Texture alpha = encode_distances(field.values, field.info, TexelFormat::r8, Mips::none);
    decal.info = alpha.info;
    decal.info.channel = ValueChannel::alpha;
    decal.values =
        place_colors(image, settings.mask, plan_field({image.width, image.height}, settings));

    Grid<std::uint8_t> known(alpha.width, alpha.height);
    const std::span<Rgba> texels = decal.values.values();
    const std::span<std::uint8_t> flags = known.values();
    const ByteSpan distances = alpha.levels.front();
    for (std::size_t index = 0; index < texels.size(); ++index) {
      flags[index] = std::exchange(texels[index].alpha, distances[index]);
    }
    bleed_colors(decal.values, known, workspace);
  });
  return decal;
}

Decal trimmed(const Decal& decal) {
  const View<const Rgba> whole = decal.values;
  int left = whole.width;
  int top = whole.height;
  int right = 1;
  int bottom = 1;
  for (int y = 0; y < whole.height; ++y) {
    for (int x = 0; x < whole.width; ++x) {
      if (whole(x, y).alpha != 0) {
        left = std::min(left, x - 1);
        top = std::min(top, y - 1);
        right = std::max(right, x + 2);
        bottom = y + 2;
      }
    }
  }
  // A blank decal keeps its first texel.
  left = std::clamp(left, 0, right - 1);
  top = std::clamp(top, 0, bottom - 1);
  const View<const Rgba> kept = whole.crop(left, top, std::min(right, whole.width) - left,
                                           std::min(bottom, whole.height) - top);

  Decal result{{kept.width, kept.height}, decal.info};
  for (int y = 0; y < kept.height; ++y) {
    std::copy_n(kept.row(y), kept.width, result.values.row(y));
  }
  const Rect& old = decal.info.placement;
  const double step_x = double{old.width} / whole.width;
  const double step_y = double{old.height} / whole.height;
  result.info.placement = {
      static_cast<float>(old.x + left * step_x), static_cast<float>(old.y + top * step_y),
      static_cast<float>(kept.width * step_x), static_cast<float>(kept.height * step_y)};
  return result;
}

} // namespace fieldbake::decal
