// Rectangle packing, for glyphs and sprites.
#pragma once

#include <fieldbake/bake.h>

#include <span>
#include <vector>

namespace fieldbake {

struct PackSettings {
  int max_page_side = 4096;
  int gap = 0;       ///< Texels kept free between boxes.
  int alignment = 1; ///< Boxes start on multiples of this, and a page's sides are multiples.
};

/// Where a box's top left corner went.
struct PackedBox {
  int page = 0;
  int x = 0;
  int y = 0;
};

struct Packing {
  Size page_size; ///< The same for every page, and no larger than it needs to be.
  int page_count = 0;
  std::vector<PackedBox> boxes; ///< In the order given.
};

/// Every box must fit on a page. Empty boxes take no room. The result depends on the input alone.
Packing pack_boxes(std::span<const Size> boxes, const PackSettings& settings);

} // namespace fieldbake
