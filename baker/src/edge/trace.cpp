// Marching squares, walked in order: the edge is followed from one crossing between an inside and
// an outside pixel to the next, until it closes or leaves the window.
#include "edge/trace.h"

#include "edge/crossing.h"

#include <array>
#include <bit>
#include <cstring>

namespace fieldbake::edge {
namespace {

static_assert(trace_inset >= crossing_footprint);

struct Step {
  int dx;
  int dy;
};

/// Clockwise. With the outside neighbour in one direction, the walk goes in the next.
constexpr std::array<Step, 4> compass{{{-1, 0}, {0, -1}, {1, 0}, {0, 1}}};

class Tracer {
public:
  Tracer(const Window& window, Placement placement, const std::function<void(Chain&)>& visit)
      : window_(window), placement_(placement), visit_(visit),
        states_(window.width(), window.height()), right_(window.width() - 1 - trace_inset),
        bottom_(window.height() - 1 - trace_inset) {
    for (int y = trace_inset; y <= bottom_; ++y) {
      window.classify_row(y, states_.row(y));
      std::fill_n(states_.row(y), trace_inset, beyond);
      std::fill_n(states_.row(y) + right_ + 1, trace_inset, beyond);
    }
    std::fill_n(states_.row(trace_inset - 1), states_.width(), beyond);
    std::fill_n(states_.row(bottom_ + 1), states_.width(), beyond);
  }

  void trace_open_chains() {
    const auto enter = [&](int x, int y, int side) {
      if (states_(x, y) != outside &&
          states_(x + compass[side].dx, y + compass[side].dy) == outside) {
        walk(x, y, side);
      }
    };
    chain_.closed = false;
    for (int x = trace_inset; x <= right_; ++x) {
      enter(x, bottom_, 0);
      enter(x, trace_inset, 2);
    }
    for (int y = trace_inset; y <= bottom_; ++y) {
      enter(trace_inset, y, 1);
      enter(right_, y, 3);
    }
  }

  /// Every loop has an inside pixel with an outside one to its left. They are rare, so eight
  /// pixels are tested at once.
  void trace_loops() {
    chain_.closed = true;
    for (int y = trace_inset; y <= bottom_; ++y) {
      const std::uint8_t* row = states_.row(y);
      if (std::equal(row + trace_inset, row + right_, row + trace_inset + 1)) {
        continue;
      }
      for (int x = trace_inset; x <= right_; x += 8) {
        std::uint64_t here = 0;
        std::uint64_t left = 0;
        std::memcpy(&here, row + x, sizeof here);
        std::memcpy(&left, row + x - 1, sizeof left);
        for (auto hits = here & ~left & 0x0101010101010101U; hits != 0; hits &= hits - 1) {
          const int hit = x + std::countr_zero(hits) / 8;
          if (hit <= right_ && row[hit] == inside) {
            walk(hit, y, 0);
          }
        }
      }
    }
  }

private:
  // Only `outside` has its lowest bit clear.
  static constexpr std::uint8_t outside = 0;
  static constexpr std::uint8_t inside = 1;
  static constexpr std::uint8_t walked = 3; ///< Inside, and the crossing to its left is done.
  static constexpr std::uint8_t beyond = 5; ///< Not in the traced part.

  /// Starts between inside pixel (x, y) and its neighbour on `side`.
  void walk(int x, int y, int side) {
    std::vector<Vec2>& points = chain_.points;
    points.clear();
    if (!chain_.closed) {
      points.push_back(end_point(x, y, side, -1));
    }
    while (side != 0 || states_(x, y) != walked) {
      if (side == 0) {
        states_(x, y) = walked;
      }
      points.push_back(place(x, y, side));

      const Step out = compass[side];
      const Step on = compass[(side + 1) % 4];
      const std::uint8_t ahead = states_(x + on.dx, y + on.dy);
      if (ahead == beyond) {
        points.push_back(end_point(x, y, side, 1));
        break;
      }
      const Step diagonal{on.dx + out.dx, on.dy + out.dy};
      if (states_(x + diagonal.dx, y + diagonal.dy) != outside &&
          (ahead != outside || joins_diagonally(x, y, diagonal))) {
        x += diagonal.dx;
        y += diagonal.dy;
        side = (side + 3) % 4;
      } else if (ahead != outside) {
        x += on.dx;
        y += on.dy;
      } else {
        side = (side + 1) % 4;
      }
    }
    visit_(chain_);
  }

  /// Where two inside and two outside pixels meet crosswise, one pair must give way. The kind that
  /// is rarer around them is a thin line or a tip, which would break into specks, so it is joined.
  bool joins_diagonally(int x, int y, Step diagonal) const {
    const int left = std::min(x, x + diagonal.dx) - 1;
    const int top = std::min(y, y + diagonal.dy) - 1;
    float cover = 0;
    for (int row = top; row < top + 4; ++row) {
      for (int column = left; column < left + 4; ++column) {
        cover += window_.cover(column, row);
      }
    }
    return cover <= 8;
  }

  static Vec2 position(int x, int y, int side, float outward, float onward) {
    const Vec2 out{static_cast<float>(compass[side].dx), static_cast<float>(compass[side].dy)};
    return Vec2{static_cast<float>(x), static_cast<float>(y)} + out * outward +
           right_of(out) * onward;
  }

  Vec2 place(int x, int y, int side) const {
    if (placement_ == Placement::pixels) {
      return position(x, y, side, 0.5F, 0.5F);
    }
    const auto [dx, dy] = compass[side];
    const bool narrow =
        states_(x - dx, y - dy) == outside || states_(x + 2 * dx, y + 2 * dy) != outside;
    const float outward = narrow ? locate_narrow_crossing(window_, {x, y, dx, dy})
                                 : locate_crossing(window_, {x, y, dx, dy});
    return position(x, y, side, outward, 0);
  }

  static Vec2 end_point(int x, int y, int side, float onward) {
    return position(x, y, side, 0.5F, onward);
  }

  const Window& window_;
  Placement placement_;
  const std::function<void(Chain&)>& visit_;
  Grid<std::uint8_t> states_;
  int right_; ///< The last column that is traced.
  int bottom_;
  Chain chain_;
};

} // namespace

void trace_chains(const Window& window, Placement placement,
                  const std::function<void(Chain&)>& visit) {
  Tracer tracer(window, placement, visit);
  tracer.trace_open_chains();
  tracer.trace_loops();
}

} // namespace fieldbake::edge
