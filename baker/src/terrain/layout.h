// The size at which a map is baked, and how it is cut into files.
#pragma once

#include "terrain/coast.h"
#include "terrain/engine.h"

#include <vector>

namespace fieldbake::terrain {

struct LayoutSettings {
  Size size; ///< With both sides 0, the mask's, or `usual_side` without one.
  Wrap wrap = Wrap::none;
  Size tiles{1, 1}; ///< Columns and rows.
  std::optional<Engine> engine;
};

inline constexpr int usual_side = 1025; ///< Any power of two tiles it.

/// One file's part of the map. Where the map wraps, its last samples may be the map's first.
struct Tile {
  int column = 0;
  int row = 0;
  Window window;
};

struct MapLayout {
  Lattice lattice;
  Window image;     ///< What the painted inputs cover. The rest, if any, is sea.
  Size tiles{1, 1}; ///< Columns and rows. Neighbours share the samples of their common edge.
  Size tile;        ///< Samples in each file.

  std::vector<Tile> all_tiles() const;

  /// Metres from one sample to the next, if the longer side measures `extent`.
  float spacing(float extent) const;

  /// The axes along which one file repeats by itself.
  Wrap tile_wrap() const;

  template <class T>
  Grid<T> cut(View<const T> values, const Window& window) const {
    return tabulate({window.width, window.height}, [&](int x, int y) {
      return values(lattice.column(window.x + x), lattice.row(window.y + y));
    });
  }
};

/// Throws a usage `Error` if the tiles or the engine cannot have such a size.
MapLayout plan_layout(const LayoutSettings& settings, std::optional<Size> mask);

} // namespace fieldbake::terrain
