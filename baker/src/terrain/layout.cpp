#include "terrain/layout.h"

#include "core/fail.h"

namespace fieldbake::terrain {
namespace {

int scale_side(int side, int numerator, int denominator) {
  return std::max(1, static_cast<int>(std::lround(1.0 * side * numerator / denominator)));
}

/// The largest size with the proportions of `shape` that fits in `box`.
Size fit_within(Size shape, Size box) {
  if (std::int64_t{shape.width} * box.height > std::int64_t{shape.height} * box.width) {
    return {box.width, scale_side(shape.height, box.width, shape.width)};
  }
  return {scale_side(shape.width, box.height, shape.height), box.height};
}

Size wanted_size(Size size, std::optional<Size> mask) {
  if (size.width == 0) {
    return mask.value_or(Size{usual_side, usual_side});
  }
  return size.height > 0 ? size : fit_within(mask.value_or(Size{1, 1}), {size.width, size.width});
}

/// One axis of a map in `count` tiles. A quad is the gap between two samples.
struct TiledAxis {
  int count;
  bool wrapping;

  int quads(int samples) const { return wrapping ? samples : samples - 1; }
  int samples(int tile_samples) const { return count * (tile_samples - 1) + (wrapping ? 0 : 1); }
  int nearest_tile(int samples) const { return scale_side(quads(samples), 1, count) + 1; }
};

} // namespace

MapLayout plan_layout(const LayoutSettings& settings, std::optional<Size> mask) {
  const Size wanted = wanted_size(settings.size, mask);
  check_dimensions(ErrorKind::usage, wanted.width, wanted.height);
  const TiledAxis across{settings.tiles.width, wraps(settings.wrap, Wrap::x)};
  const TiledAxis down{settings.tiles.height, wraps(settings.wrap, Wrap::y)};

  Size size = wanted;
  Size tile = wanted;
  const bool fixed_sizes = settings.engine && settings.engine != Engine::godot;
  if (fixed_sizes || across.count * down.count > 1) {
    tile = {across.nearest_tile(wanted.width), down.nearest_tile(wanted.height)};
    tile = settings.engine ? importable_size(*settings.engine, tile) : tile;
    size = {across.samples(tile.width), down.samples(tile.height)};
    check_dimensions(ErrorKind::usage, size.width, size.height);
    const bool chosen = mask || settings.size.width > 0;
    if (chosen && !settings.engine &&
        (size.width != wanted.width || size.height != wanted.height)) {
      fail(ErrorKind::usage,
           "{} x {} samples do not split into {} x {} equal tiles with shared edges; use --size "
           "{}x{}",
           wanted.width, wanted.height, across.count, down.count, size.width, size.height);
    }
  } else if (settings.engine) {
    tile = importable_size(*settings.engine, tile);
  }

  // Unity's terrains are square, and to stretch a painting that far would spoil it.
  Size image = size;
  if (mask && settings.engine == Engine::unity) {
    const Size fitted = fit_within(wanted, size);
    image = {across.wrapping || fitted.width * 1.05 > size.width ? size.width : fitted.width,
             down.wrapping || fitted.height * 1.05 > size.height ? size.height : fitted.height};
  }
  return {
      {size.width, size.height, settings.wrap},
      {(size.width - image.width) / 2, (size.height - image.height) / 2, image.width, image.height},
      settings.tiles,
      tile};
}

std::vector<Tile> MapLayout::all_tiles() const {
  std::vector<Tile> all;
  for (int row = 0; row < tiles.height; ++row) {
    for (int column = 0; column < tiles.width; ++column) {
      all.push_back(
          {column,
           row,
           {column * (tile.width - 1), row * (tile.height - 1), tile.width, tile.height}});
    }
  }
  return all;
}

float MapLayout::spacing(float extent) const {
  const int quads = std::max({TiledAxis{1, wraps(lattice.wrap, Wrap::x)}.quads(lattice.width),
                              TiledAxis{1, wraps(lattice.wrap, Wrap::y)}.quads(lattice.height), 1});
  return extent / static_cast<float>(quads);
}

Wrap MapLayout::tile_wrap() const {
  const bool x = wraps(lattice.wrap, Wrap::x) && tiles.width == 1 && tile.width == lattice.width;
  const bool y = wraps(lattice.wrap, Wrap::y) && tiles.height == 1 && tile.height == lattice.height;
  if (x) {
    return y ? Wrap::xy : Wrap::x;
  }
  return y ? Wrap::y : Wrap::none;
}

} // namespace fieldbake::terrain
