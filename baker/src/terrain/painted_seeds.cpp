#include "terrain/regions.h"

#include "core/fail.h"
#include "image/pixel.h"

#include <set>

namespace fieldbake::terrain {
namespace {

/// RRGGBB, or `unpainted`.
using Paint = std::int32_t;
constexpr Paint unpainted = -1;

/// The ground is whatever is transparent or, in an opaque image, the commoner of black and white.
Grid<Paint> read_paint(const ImageView& image) {
  Grid<Paint> paint = visit_pixels(image, [&](const auto& pixels) {
    return tabulate({image.width, image.height}, [&](int x, int y) -> Paint {
      const auto [red, green, blue, alpha] = pixels(x, y);
      return to_8_bits(alpha) < 128
                 ? unpainted
                 : to_8_bits(red) << 16 | to_8_bits(green) << 8 | to_8_bits(blue);
    });
  });
  const std::span<Paint> values = paint.values();
  if (std::ranges::find(values, unpainted) == values.end()) {
    const bool white = std::ranges::count(values, 0xFFFFFF) > std::ranges::count(values, 0);
    std::ranges::replace(values, white ? 0xFFFFFF : 0, unpainted);
  }
  return paint;
}

/// An anti-aliased brush blends its colour with the ground's, and those blends are not regions.
/// They are the colours that fill no 3 x 3 block, where they lie close to one that does.
void erase_fringes(Grid<Paint>& paint) {
  const Lattice image = lattice_of(paint, Wrap::none);
  const auto any_within = [&](int x, int y, int radius, const auto& test) {
    for (int j = y - radius; j <= y + radius; ++j) {
      for (int i = x - radius; i <= x + radius; ++i) {
        if (test(paint(image.column(i), image.row(j)))) {
          return true;
        }
      }
    }
    return false;
  };
  std::vector<bool> solid(1 << 24);
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x) {
      const Paint here = paint(x, y);
      if (here != unpainted && !solid[here]) {
        solid[here] = !any_within(x, y, 1, [&](Paint other) { return other != here; });
      }
    }
  }
  const auto is_solid = [&](Paint color) { return color != unpainted && solid[color]; };
  paint = tabulate(image, [&](int x, int y) {
    const Paint here = paint(x, y);
    return here == unpainted || (!solid[here] && any_within(x, y, 3, is_solid)) ? unpainted : here;
  });
}

/// Ascending.
std::vector<Paint> list_paints(const Grid<Paint>& paint) {
  constexpr std::size_t most = 65535;
  std::set<Paint> found;
  Paint last = unpainted;
  for (const Paint color : paint.values()) {
    if (color != unpainted && color != last) {
      found.insert(last = color);
    }
    if (found.size() > most) {
      fail(ErrorKind::input, "it has more than {} colours; paint each region's seed in one colour",
           most);
    }
  }
  if (found.empty()) {
    fail(ErrorKind::input, "it has no seeds; paint a dot of colour for each region on a "
                           "transparent, black or white ground");
  }
  return {found.begin(), found.end()};
}

} // namespace

RegionSeeds read_seeds(const ImageView& image, const Lattice& lattice, const Window& window) {
  Grid<Paint> paint = read_paint(image);
  erase_fringes(paint);
  const std::vector<Paint> paints = list_paints(paint);

  RegionSeeds seeds{{lattice.width, lattice.height, 0}, {{0, 0, 0, 0}}};
  for (const Paint color : paints) {
    seeds.colors.push_back({static_cast<std::uint8_t>(color >> 16),
                            static_cast<std::uint8_t>(color >> 8), static_cast<std::uint8_t>(color),
                            255});
  }
  // From the image to the map, and not back, so that a one-pixel seed survives shrinking.
  for (int y = 0; y < image.height; ++y) {
    std::uint16_t* out =
        &seeds.ids(window.x, window.y + corresponding(y, image.height, window.height));
    for (int x = 0; x < image.width; ++x) {
      if (paint(x, y) != unpainted) {
        out[corresponding(x, image.width, window.width)] = static_cast<std::uint16_t>(
            std::ranges::lower_bound(paints, paint(x, y)) - paints.begin() + 1);
      }
    }
  }
  return seeds;
}

} // namespace fieldbake::terrain
