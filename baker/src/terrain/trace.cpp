#include "terrain/coast.h"

#include "field/field.h"
#include "image/mask.h"

namespace fieldbake::terrain {
namespace {

using LandMask = Grid<std::uint8_t>;

/// What a cell of a coarser lattice holds.
enum class Cover : std::uint8_t { sea, mostly_sea, mostly_land, land };

Grid<Cover> survey(const LandMask& mask, const Lattice& to) {
  const auto border = [](int cell, int cells, int side) {
    return static_cast<int>(std::int64_t{cell} * side / cells);
  };
  return tabulate(to, [&](int x, int y) {
    const int left = border(x, to.width, mask.width());
    const int right = border(x + 1, to.width, mask.width());
    std::int64_t land = 0;
    std::int64_t all = 0;
    for (int j = border(y, to.height, mask.height()); j < border(y + 1, to.height, mask.height());
         ++j) {
      land += std::count(mask.row(j) + left, mask.row(j) + right, 255);
      all += right - left;
    }
    if (2 * land < all) {
      return land == 0 ? Cover::sea : Cover::mostly_sea;
    }
    return land == all ? Cover::land : Cover::mostly_land;
  });
}

struct Outline {
  LandMask land;
  LandMask ponds;
};

/// Shrinks a mask by majority, but loses no islet in the sea and no pond or stream in the land.
Outline pool_mask(const LandMask& mask, const Lattice& to) {
  const Grid<Cover> cover = survey(mask, to);
  const auto is_land = [&](int x, int y) {
    return cover(to.column(x), to.row(y)) >= Cover::mostly_land;
  };
  const auto far_from_coast = [&](int x, int y) {
    for (const int j : {-1, 0, 1}) {
      for (const int i : {-1, 0, 1}) {
        if (is_land(x + i, y + j) != is_land(x, y)) {
          return false;
        }
      }
    }
    return true;
  };
  const auto land = [&](int x, int y) -> std::uint8_t {
    return is_land(x, y) || (cover(x, y) == Cover::mostly_sea && far_from_coast(x, y)) ? 255 : 0;
  };
  const auto pond = [&](int x, int y) -> std::uint8_t {
    return cover(x, y) == Cover::mostly_land && far_from_coast(x, y) ? 255 : 0;
  };
  return {tabulate(to, land), tabulate(to, pond)};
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
  const auto rescale = [](int samples, int from, int to) {
    return static_cast<int>(std::int64_t{samples} * to / from);
  };
  const Window on_plan{rescale(window.x, lattice.width, plan.width),
                       rescale(window.y, lattice.height, plan.height),
                       std::max(1, rescale(window.width, lattice.width, plan.width)),
                       std::max(1, rescale(window.height, lattice.height, plan.height))};
  const Lattice plan_part{on_plan.width, on_plan.height, lattice.wrap};
  Outline outline = image.width >= on_plan.width && image.height >= on_plan.height
                        ? pool_mask(painted, plan_part)
                        : Outline{redraw_mask(image, settings, plan_part, workspace),
                                  {on_plan.width, on_plan.height, 0}};

  if (window.width != image.width || window.height != image.height) {
    painted = redraw_mask(image, settings, {window.width, window.height, lattice.wrap}, workspace);
  }
  return {surround_with_sea(std::move(painted), window, lattice),
          surround_with_sea(std::move(outline.land), on_plan, plan), lattice.wrap,
          surround_with_sea(std::move(outline.ponds), on_plan, plan)};
}

} // namespace fieldbake::terrain
