// Skyline packing after Burke, Kendall and Whitwell's best-fit heuristic (2004): the lowest ledge
// of the skyline chooses its box, and a ledge that no box fits is given up. Here a ledge takes the
// tallest box that fits, so boxes of like height form level rows and small ones fill the row ends.
#include "atlas/pack.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cmath>
#include <limits>

namespace fieldbake {
namespace {

int align_up(int value, int alignment) {
  return (value + alignment - 1) / alignment * alignment;
}

/// The room that a box takes, with its gap and alignment.
struct Cell {
  int width;
  int height;
  int box;
};

/// The cells not yet placed, tallest first, under a tree of their least widths.
class WaitingCells {
public:
  explicit WaitingCells(std::span<const Cell> cells)
      : cells_(cells), leaves_(std::bit_ceil(cells.size() + 1)), narrowest_(2 * leaves_, taken) {
    for (std::size_t i = 0; i < cells.size(); ++i) {
      narrowest_[leaves_ + i] = cells[i].width;
    }
    for (std::size_t node = leaves_ - 1; node > 0; --node) {
      refresh(node);
    }
  }

  bool empty() const { return narrowest_[1] == taken; }

  /// Removes and returns the first cell that fits, or null.
  const Cell* take(int width, int height) {
    const auto low_enough = std::partition_point(
        cells_.begin(), cells_.end(), [&](const Cell& cell) { return cell.height > height; });
    std::size_t node = leaves_ + static_cast<std::size_t>(low_enough - cells_.begin());
    while (narrowest_[node] > width) {
      node >>= std::countr_one(node); // Up to the first ancestor that has a sibling on its right.
      if (node == 0) {
        return nullptr;
      }
      ++node;
    }
    while (node < leaves_) {
      node = 2 * node + (narrowest_[2 * node] > width ? 1 : 0);
    }
    narrowest_[node] = taken;
    for (std::size_t parent = node / 2; parent > 0; parent /= 2) {
      refresh(parent);
    }
    return &cells_[node - leaves_];
  }

private:
  static constexpr int taken = std::numeric_limits<int>::max();

  void refresh(std::size_t node) {
    narrowest_[node] = std::min(narrowest_[2 * node], narrowest_[2 * node + 1]);
  }

  std::span<const Cell> cells_;
  std::size_t leaves_;
  std::vector<int> narrowest_;
};

/// A level stretch of the skyline. The page is taken from its top down to `y`.
struct Ledge {
  int x;
  int width;
  int y;
};

void fill_page(WaitingCells& waiting, Size room, int page, std::span<PackedBox> boxes) {
  std::vector<Ledge> skyline{{0, room.width, 0}};
  while (!waiting.empty()) {
    auto ledge = std::min_element(skyline.begin(), skyline.end(),
                                  [](const Ledge& a, const Ledge& b) { return a.y < b.y; });
    if (const Cell* cell = waiting.take(ledge->width, room.height - ledge->y)) {
      boxes[cell->box] = {page, ledge->x, ledge->y};
      if (cell->width < ledge->width) {
        const Ledge rest{ledge->x + cell->width, ledge->width - cell->width, ledge->y};
        ledge = skyline.insert(ledge + 1, rest) - 1;
        ledge->width = cell->width;
      }
      ledge->y += cell->height;
    } else if (skyline.size() > 1) {
      ledge->y = std::min(ledge != skyline.begin() ? ledge[-1].y : room.height,
                          ledge + 1 != skyline.end() ? ledge[1].y : room.height);
    } else {
      return;
    }
    if (ledge + 1 != skyline.end() && ledge[1].y == ledge->y) {
      ledge->width += ledge[1].width;
      skyline.erase(ledge + 1);
    }
    if (ledge != skyline.begin() && ledge[-1].y == ledge->y) {
      ledge[-1].width += ledge->width;
      skyline.erase(ledge);
    }
  }
}

class Packer {
public:
  Packer(std::span<const Size> boxes, const PackSettings& settings)
      : boxes_(boxes), alignment_(settings.alignment),
        overhang_(settings.gap / alignment_ * alignment_),
        max_side_(settings.max_page_side / alignment_ * alignment_) {
    const auto cell_side = [&](int side) {
      assert(side <= max_side_);
      return std::min(align_up(side + settings.gap, alignment_), max_side_ + overhang_);
    };
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      if (boxes[i].width > 0 && boxes[i].height > 0) {
        const Cell cell{cell_side(boxes[i].width), cell_side(boxes[i].height), static_cast<int>(i)};
        cells_.push_back(cell);
        area_ += std::int64_t{cell.width} * cell.height;
        least_.width = std::max(least_.width, cell.width - overhang_);
        least_.height = std::max(least_.height, cell.height - overhang_);
      }
    }
    std::stable_sort(cells_.begin(), cells_.end(), [](const Cell& a, const Cell& b) {
      return a.height != b.height ? a.height > b.height : a.width > b.width;
    });
  }

  Packing pack() const {
    Packing largest = pack_within(max_side_, max_side_);
    return largest.page_count == 1 ? tightest_page(std::move(largest))
                                   : smallest_pages(std::move(largest));
  }

private:
  Packing pack_within(int width, int height) const {
    const auto room = [&](int side, int least) {
      return std::min(align_up(std::max(side, least), alignment_), max_side_) + overhang_;
    };
    Packing packing{{alignment_, alignment_}, 0, std::vector<PackedBox>(boxes_.size())};
    WaitingCells waiting(cells_);
    do {
      fill_page(waiting, {room(width, least_.width), room(height, least_.height)},
                packing.page_count++, packing.boxes);
    } while (!waiting.empty());

    Size& page = packing.page_size;
    for (const Cell& cell : cells_) {
      const PackedBox& at = packing.boxes[cell.box];
      page.width = std::max(page.width, align_up(at.x + boxes_[cell.box].width, alignment_));
      page.height = std::max(page.height, align_up(at.y + boxes_[cell.box].height, alignment_));
    }
    return packing;
  }

  /// Tries widths around that of a square. Few boxes get more tries: luck matters more to them.
  Packing tightest_page(Packing best) const {
    const auto cost = [](const Packing& packing) {
      // The second term prefers a square to a strip that is barely smaller.
      const std::int64_t width = packing.page_size.width;
      const std::int64_t height = packing.page_size.height;
      return width * height + (width - height) * (width - height) / 8;
    };
    const int tries = cells_.size() < 1000 ? 48 : 8;
    const double square = std::sqrt(static_cast<double>(area_));
    for (int i = 0; i <= tries; ++i) {
      const auto width = static_cast<int>(square * (0.8 + 0.7 * i / tries));
      Packing packing = pack_within(width, max_side_);
      if (packing.page_count == 1 && cost(packing) < cost(best)) {
        best = std::move(packing);
      }
    }
    return best;
  }

  /// All pages have one size, so a nearly empty last page is shared out by shrinking them all.
  Packing smallest_pages(Packing best) const {
    auto too_small = static_cast<int>(std::sqrt(static_cast<double>(area_) / best.page_count));
    too_small -= overhang_ + alignment_;
    for (int enough = max_side_; enough - too_small > std::max(1, max_side_ / 256);) {
      const int side = (too_small + enough) / 2;
      Packing packing = pack_within(side, side);
      if (packing.page_count <= best.page_count) {
        best = std::move(packing);
        enough = side;
      } else {
        too_small = side;
      }
    }
    return best;
  }

  std::span<const Size> boxes_;
  int alignment_;
  int overhang_; ///< The last cell's gap may lie beyond the page.
  int max_side_;
  std::vector<Cell> cells_;
  std::int64_t area_ = 0;
  Size least_; ///< The smallest page that takes every single box.
};

} // namespace

Packing pack_boxes(std::span<const Size> boxes, const PackSettings& settings) {
  assert(settings.gap >= 0 && settings.alignment >= 1);
  assert(settings.max_page_side >= settings.alignment);
  return Packer(boxes, settings).pack();
}

} // namespace fieldbake
