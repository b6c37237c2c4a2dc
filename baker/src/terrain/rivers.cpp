// The steady state of the stream power law: where rivers cut as fast as the land rises, a slope is
// the uplift over a power of the area that drains through it. Given the slopes, a height is the
// cheapest climb from the sea, a weighted distance that Dijkstra's algorithm finds; given the
// cheapest paths, which are the rivers, the areas are sums. The two steps alternate, first on a
// coarse lattice and then on finer ones, each of which inherits the rivers of the last.
#include "terrain/rivers.h"

#include "core/random.h"
#include "terrain/noise.h"
#include "terrain/rising_queue.h"
#include "transform/measure.h"

#include <limits>
#include <vector>

namespace fieldbake::terrain {
namespace {

constexpr float unreached = std::numeric_limits<float>::infinity();

float three_quarters_power(float value) {
  return std::sqrt(value * std::sqrt(value));
}

/// The rivers of one lattice.
class Drainage {
public:
  Drainage(View<const float> uplift, const Lattice& lattice, float hillside, std::uint64_t seed)
      : lattice_(lattice), hillside_(hillside), random_(seed),
        uplift_(lattice.width, lattice.height), area_(lattice.width, lattice.height, 1),
        cells_(lattice.width, lattice.height), receiver_(lattice.width, lattice.height) {
    for (int y = 0; y < lattice.height; ++y) {
      const float* source = uplift.row(corresponding(y, lattice.height, uplift.height));
      for (int x = 0; x < lattice.width; ++x) {
        // Rock of uneven hardness makes paths wander off the lattice's eight directions.
        const float hardness = 0.7F + 0.6F * random_.unit();
        uplift_(x, y) = source[corresponding(x, lattice.width, uplift.width)] * hardness;
      }
    }
    find_outlets();
  }

  /// Redraws a coarser lattice's rivers on this one, with new bends.
  void inherit(const Drainage& coarse) {
    const Lattice& from = coarse.lattice_;
    const auto scatter = [&](int index, int old_side, int side) {
      const auto at = static_cast<int>((index + double{random_.unit()}) * side / old_side);
      return static_cast<std::uint16_t>(at);
    };
    Grid<Point> moved(from.width, from.height);
    for (int y = 0; y < from.height; ++y) {
      for (int x = 0; x < from.width; ++x) {
        moved(x, y) = {scatter(x, from.width, lattice_.width),
                       scatter(y, from.height, lattice_.height)};
      }
    }
    const float growth = lattice_.unit() / from.unit();
    for (const Point cell : coarse.order_) {
      const float area = coarse.area_(cell.x, cell.y);
      const Point receiver = coarse.receiver_(cell.x, cell.y);
      if (area > 1) {
        draw(moved(cell.x, cell.y), moved(receiver.x, receiver.y), area * growth * growth);
      }
    }
  }

  /// Heights from the areas, then areas from the heights.
  void settle() {
    set_slopes();
    climb();
    std::fill_n(area_.values().data(), area_.values().size(), 1.0F);
    for (auto cell = order_.rbegin(); cell != order_.rend(); ++cell) {
      const Point receiver = receiver_(cell->x, cell->y);
      area_(receiver.x, receiver.y) += area_(cell->x, cell->y);
    }
  }

  Grid<float> heights() const {
    return tabulate(lattice_, [&](int x, int y) { return cells_(x, y).height; });
  }

private:
  struct Cell {
    float height;
    float rise; ///< From a neighbour one sample away up to this cell.
  };

  /// The sea along the coast or, on a map without sea, the cell that rises least.
  void find_outlets() {
    for (int y = 0; y < lattice_.height; ++y) {
      const float* above = uplift_.row(lattice_.row(y - 1));
      const float* here = uplift_.row(y);
      const float* below = uplift_.row(lattice_.row(y + 1));
      for (int x = 0; x < lattice_.width; ++x) {
        const float around =
            above[x] + below[x] + here[lattice_.column(x - 1)] + here[lattice_.column(x + 1)];
        if (here[x] == 0 && around > 0) {
          outlets_.push_back(point_at(x, y));
        }
      }
    }
    if (outlets_.empty()) {
      const std::span<float> values = uplift_.values();
      const auto at = static_cast<int>(std::ranges::min_element(values) - values.begin());
      values[at] = 0;
      outlets_.push_back(point_at(at % lattice_.width, at / lattice_.width));
    }
  }

  void draw(Point from, Point to, float area) {
    int dx = axis_offset(to.x, from.x, lattice_.width, wraps(lattice_.wrap, Wrap::x));
    int dy = axis_offset(to.y, from.y, lattice_.height, wraps(lattice_.wrap, Wrap::y));
    while (dx != 0 || dy != 0) {
      float& cell = area_(lattice_.column(to.x + dx), lattice_.row(to.y + dy));
      cell = std::max(cell, area);
      dx -= std::clamp(dx, -1, 1);
      dy -= std::clamp(dy, -1, 1);
    }
  }

  /// Ground is hillside, at an even slope, until enough of it drains through to start a valley.
  /// Lower hills start theirs sooner, and so are smaller as well as gentler.
  void set_slopes() {
    constexpr float least_slope = 0.012F; // Of the largest rivers, as a share of a hillside's.
    const float side = 1 / lattice_.unit();
    for_each_row(lattice_, [&, cell_area = side * side / hillside_](int y) {
      const float* uplift = uplift_.row(y);
      const float* area = area_.row(y);
      Cell* cells = cells_.row(y);
      for (int x = 0; x < lattice_.width; ++x) {
        if (uplift[x] == 0) {
          cells[x] = {0, 0};
          continue;
        }
        const float flow = area[x] * cell_area / std::sqrt(uplift[x]);
        const float easing = least_slope + 1 / three_quarters_power(std::sqrt(1 + flow * flow));
        cells[x] = {unreached, side * three_quarters_power(uplift[x]) * easing};
      }
    });
  }

  void climb() {
    // A cell settles once, and then makes an offer to each of its eight neighbours.
    RisingQueue queue(outlets_.size() + 8 * cells_.values().size());
    order_.reserve(cells_.values().size());
    order_.clear();
    for (const Point outlet : outlets_) {
      queue.push(0, outlet);
    }
    const View<Cell> cells = cells_;
    for (RisingQueue::Entry entry{}; queue.pop(entry);) {
      const auto [x, y] = entry.cell;
      Cell& here = cells(x, y);
      if (here.height != entry.key) {
        continue; // A cheaper path has been found since.
      }
      if (entry.key > 0) {
        order_.push_back(entry.cell);
      }
      here.rise = unreached; // Settled: no later path may change it.
      const auto offer = [&](int column, int row, float length) {
        Cell& cell = cells(column, row);
        const float height = entry.key + cell.rise * length;
        if (height < cell.height) {
          cell.height = height;
          receiver_(column, row) = entry.cell;
          queue.push(height, point_at(column, row));
        }
      };
      const int left = lattice_.column(x - 1);
      const int right = lattice_.column(x + 1);
      for (const int row : {lattice_.row(y - 1), lattice_.row(y + 1)}) {
        offer(x, row, 1);
        offer(left, row, 1.4F);
        offer(right, row, 1.4F);
      }
      offer(left, y, 1);
      offer(right, y, 1);
    }
  }

  Lattice lattice_;
  float hillside_;
  Random random_;
  Grid<float> uplift_;
  Grid<float> area_; ///< The cells that drain through each cell, itself included.
  Grid<Cell> cells_;
  Grid<Point> receiver_;
  std::vector<Point> outlets_;
  std::vector<Point> order_; ///< The land, each cell after its receiver.
};

} // namespace

Grid<float> erode(View<const float> uplift, Wrap wrap, float hillside, std::uint64_t seed) {
  constexpr int halvings = 4;
  const auto level = [&](int halved) {
    const Lattice lattice{std::max(1, uplift.width >> halved), std::max(1, uplift.height >> halved),
                          wrap};
    return Drainage(uplift, lattice, hillside, stream_seed(seed, Stream::rivers, halved));
  };
  Drainage drainage = level(halvings);
  for (int halved = halvings;; --halved) {
    for (int pass = 0; pass < 1 + halved / 2; ++pass) {
      drainage.settle();
    }
    if (halved == 0) {
      return drainage.heights();
    }
    Drainage finer = level(halved - 1);
    finer.inherit(drainage);
    drainage = std::move(finer);
  }
}

} // namespace fieldbake::terrain
