#include "terrain/coast.h"

#include "field/field.h"
#include "image/mask.h"

namespace fieldbake::terrain {
namespace {

using LandMask = Grid<std::uint8_t>;

/// Shrinks a mask so that no islet is lost in the sea and no river in the land: a cell that holds
/// both is sea beside solid land, and land elsewhere.
LandMask pool_mask(const LandMask& mask, const Lattice& to) {
  constexpr int has_land = 1;
  constexpr int has_sea = 2;
  const auto border = [](int cell, int cells, int side) {
    return static_cast<int>(std::int64_t{cell} * side / cells);
  };
  const LandMask kinds = tabulate(to, [&](int x, int y) {
    const int left = border(x, to.width, mask.width());
    const int right = std::max(left + 1, border(x + 1, to.width, mask.width()));
    const int top = border(y, to.height, mask.height());
    const int bottom = std::max(top + 1, border(y + 1, to.height, mask.height()));
    int found = 0;
    for (int j = top; j < bottom; ++j) {
      for (int i = left; i < right; ++i) {
        found |= mask(i, j) != 0 ? has_land : has_sea;
      }
    }
    return static_cast<std::uint8_t>(found);
  });
  return tabulate(to, [&](int x, int y) -> std::uint8_t {
    if (kinds(x, y) != (has_land | has_sea)) {
      return kinds(x, y) == has_land ? 255 : 0;
    }
    for (const int j : {-1, 0, 1}) {
      for (const int i : {-1, 0, 1}) {
        if (kinds(to.column(x + i), to.row(y + j)) == has_land) {
          return 0;
        }
      }
    }
    return 255;
  });
}

/// The mask at another size, along the same edge as `fieldbake sdf` finds.
LandMask redraw_mask(const ImageView& image, const MaskSettings& mask, const Lattice& to,
                     Workspace& workspace) {
  const FieldSettings field{
      .mask = mask, .transform = {.wrap = to.wrap, .reach = 2}, .size = {to.width, to.height}};
  const Grid<float> distances = bake_distances(image, field, workspace, {}).values;
  return tabulate(to, [&](int x, int y) -> std::uint8_t { return distances(x, y) < 0 ? 255 : 0; });
}

LandMask surround_with_sea(LandMask mask, const Window& window, const Lattice& lattice) {
  if (window.width == lattice.width && window.height == lattice.height) {
    return mask;
  }
  LandMask whole(lattice.width, lattice.height, 0);
  for (int y = 0; y < window.height; ++y) {
    std::copy_n(mask.row(y), window.width, &whole(window.x, window.y + y));
  }
  return whole;
}

} // namespace

Coast trace_coast(const ImageView& image, const MaskSettings& settings, const Lattice& lattice,
                  const Window& window, Workspace& workspace, const Observer& observer) {
  LandMask painted = make_mask(image, settings, observer);

  const Lattice plan = plan_of(lattice);
  const auto rescale = [](int samples, int from, int to) { return static_cast<int>(std::int64_t{samples} * to / from); };
const Window on_plan{rescale(window.x, lattice.width, plan.width), rescale(window.y, lattice.height, plan.height), std::max(1, rescale(window.width, lattice.width, plan.width)), std::max(1, rescale(window.height, lattice.height, plan.height))};
  const Lattice plan_part{on_plan.width, on_plan.height, lattice.wrap};
  LandMask outline = image.width >= on_plan.width && image.height >= on_plan.height
                         ? pool_mask(painted, plan_part)
                         : redraw_mask(image, settings, plan_part, workspace);

  if (window.width != image.width || window.height != image.height) {
    painted = redraw_mask(image, settings, {window.width, window.height, lattice.wrap}, workspace);
  }
  return {surround_with_sea(std::move(painted), window, lattice),
          surround_with_sea(std::move(outline), on_plan, plan), lattice.wrap};
}

} // namespace fieldbake::terrain
