// Step 4 of bands.h. A vector's lanes are neighbouring pixels of a row.

#include "transform/bands/bands.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "transform/bands/tiles_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "transform/bands/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace fieldbake::bands::HWY_NAMESPACE {
namespace {

/// Vectors that can stay in registers through a loop, with a few to spare for its own use.
constexpr int registers = lanes == 16 ? 16 : 8;

/// Output that is larger than this would not stay in cache, so it is written past it.
constexpr std::int64_t cached_pixels = 1 << 21;

/// Costs, or points.
struct alignas(64) Tile {
  std::array<std::int32_t, band_rows * band_rows> values;

  std::int32_t* at(int column, int row) { return &values[row * band_rows + column]; }
  Ints load(int column, int row) const { return hn::Load(ints, &values[row * band_rows + column]); }
};

/// A loop that is unrolled whatever the compiler thinks, so that its arrays live in registers.
template <int... Index, class Body>
HWY_INLINE void unrolled(std::integer_sequence<int, Index...> /*indices*/, const Body& body) {
  (body(Index), ...);
}

/// Tries a tile's candidates on `Rows` rows of one vector's pixels.
template <Metric M, bool WithPoints, int Rows>
HWY_INLINE void try_candidates(const Pass& pass, int tile, int column, int first_row, Tile& out) {
  constexpr std::make_integer_sequence<int, Rows> each_row;
  const Candidates& list = pass.candidates;
  const int x = tile * band_rows + column;
  const Ints xs = counting_from(x);
  const IntMask solid = hn::Eq(load_widened(pass.bits + x), all(pass.solid()));

  std::array<Ints, Rows> best;
  std::array<Ints, Rows> points;
  unrolled(each_row, [&](int row) HWY_ATTR {
    best[row] = hn::IfThenZeroElse(solid, all(pass.limits.cost));
    const Ints own = hn::Or(xs, hn::ShiftLeft<16>(all(pass.top + first_row + row)));
    points[row] = hn::IfThenElse(solid, own, all(std::bit_cast<std::int32_t>(no_point)));
  });

  const Ints sight = all(pass.limits.sight);
  const Ints side = all(pass.limits.side);
  const int end = pass.borders[tile + 1].end;
  for (int i = pass.borders[tile].begin; i < end; ++i) {
    const Ints offset = hn::Abs(hn::Sub(xs, all(list.x[i])));
    // Only on the chessboard can a target past half a lap tie with its nearer copy.
    const Ints across =
        axis_cost<M>(M == Metric::chessboard ? hn::IfThenElse(hn::Gt(offset, sight), side, offset)
                                             : hn::Min(offset, side));
    const std::ptrdiff_t first = std::ptrdiff_t{i} * band_rows + first_row;
    unrolled(each_row, [&](int row) HWY_ATTR {
      const Ints cost = total_cost<M>(across, all(list.costs[first + row]));
      if constexpr (WithPoints) {
        points[row] =
            hn::IfThenElse(hn::Lt(cost, best[row]), all(list.points[first + row]), points[row]);
      }
      best[row] = hn::Min(cost, best[row]);
    });
  }
  unrolled(each_row, [&](int row) HWY_ATTR {
    hn::Store(WithPoints ? points[row] : best[row], ints, out.at(column, first_row + row));
  });
}

template <Metric M, bool WithPoints>
HWY_NOINLINE void solve_tile(const Pass& pass, int tile, Tile& out) {
  constexpr int rows = WithPoints ? registers / 2 : registers;
  for (int column = 0; column < band_rows; column += lanes) {
    for (int row = 0; row < band_rows; row += rows) {
      try_candidates<M, WithPoints, rows>(pass, tile, column, row, out);
    }
  }
}

/// Puts a band's tiles into the output, whose values are floats or points.
template <class T>
class TileWriter {
public:
  TileWriter(View<T> out, const Pass& pass)
      : band_(out.crop(0, pass.top, out.width, pass.rows)),
        streaming_(std::int64_t{out.width} * out.height > cached_pixels &&
                   reinterpret_cast<std::uintptr_t>(out.data) % 64 == 0 &&
                   out.stride % band_rows == 0) {}
  TileWriter(const TileWriter&) = delete;
  TileWriter& operator=(const TileWriter&) = delete;
  ~TileWriter() { hwy::FlushStream(); }

  /// `values(column, row)` gives one vector of the tile, as floats or their bits.
  template <class Values>
  HWY_INLINE void write(int tile, const Values& values) const {
    const View<T> band = band_;
    const int x = tile * band_rows;
    const int columns = std::min(band_rows, band.width - x);
    if (streaming_ && columns == band_rows) {
      for (int row = 0; row < band.height; ++row) {
        for (int column = 0; column < band_rows; column += lanes) {
          hn::Stream(values(column, row), floats,
                     reinterpret_cast<float*>(band.row(row) + x + column));
        }
      }
      return;
    }
    for (int row = 0; row < band.height; ++row) {
      alignas(64) std::array<float, band_rows> line;
      for (int column = 0; column < band_rows; column += lanes) {
        hn::Store(values(column, row), floats, &line[column]);
      }
      if (columns == band_rows) {
        std::memcpy(band.row(row) + x, line.data(), sizeof line);
      } else {
        std::memcpy(band.row(row) + x, line.data(), columns * sizeof(float));
      }
    }
  }

private:
  View<T> band_;
  bool streaming_;
};

/// `store_nearest` of measure.h, a vector at a time.
template <Metric M>
struct Lengths {
  HWY_INLINE Floats operator()(Ints cost) const {
    const Floats rounded = hn::ConvertTo(floats, cost);
    const Floats length = M == Metric::euclidean ? hn::Sqrt(rounded) : rounded;
    return hn::IfThenElse(hn::RebindMask(floats, hn::Lt(cost, all(limit))),
                          hn::Sub(length, hn::Set(floats, inset)), hn::Set(floats, reach));
  }

  std::int32_t limit;
  float inset;
  float reach;
};

HWY_INLINE bool is_solid_tile(const Pass& pass, int tile) {
  Ints others = all(0);
  for (int column = 0; column < band_rows; column += lanes) {
    const Ints bits = load_widened(pass.bits + tile * band_rows + column);
    others = hn::Or(others, hn::Xor(bits, all(pass.solid())));
  }
  return hn::AllTrue(ints, hn::Eq(others, all(0)));
}

template <Metric M>
void write_points(const Pass& pass) {
  const TileWriter<Point> writer(pass.task->points, pass);
  Tile points;
  for (int tile = 0; tile < bands_in(pass.task->mask.width); ++tile) {
    solve_tile<M, true>(pass, tile, points);
    writer.write(tile, [&](int column, int row)
                           HWY_ATTR { return hn::BitCast(floats, points.load(column, row)); });
  }
}

template <Metric M>
void write_unsigned(const Pass& pass) {
  const TileWriter<float> writer(pass.task->distances, pass);
  const Lengths<M> lengths{pass.limits.cost, 0, pass.task->settings.reach};
  Tile costs;
  for (int tile = 0; tile < bands_in(pass.task->mask.width); ++tile) {
    solve_tile<M, false>(pass, tile, costs);
    writer.write(tile,
                 [&](int column, int row) HWY_ATTR { return lengths(costs.load(column, row)); });
  }
}

template <Metric M>
void write_signed(const Pass& outer, const Pass& inner) {
  const TileWriter<float> writer(outer.task->distances, outer);
  const Lengths<M> lengths{outer.limits.cost, 0.5F, outer.task->settings.reach};
  static constexpr Tile zeros{};
  Tile outer_costs;
  Tile inner_costs;
  const auto costs_of = [](const Pass& pass, int tile, Tile& costs) HWY_ATTR -> const Tile& {
    if (is_solid_tile(pass, tile)) {
      return zeros;
    }
    solve_tile<M, false>(pass, tile, costs);
    return costs;
  };
  for (int tile = 0; tile < bands_in(outer.task->mask.width); ++tile) {
    const Tile& to_inside = costs_of(outer, tile, outer_costs);
    const Tile& to_outside = costs_of(inner, tile, inner_costs);
    writer.write(tile, [&](int column, int row) HWY_ATTR {
      // One of the two is zero, so their difference has the right size and the right sign.
      const Ints cost = hn::Sub(to_inside.load(column, row), to_outside.load(column, row));
      return hn::CopySignToAbs(lengths(hn::Abs(cost)), hn::BitCast(floats, cost));
    });
  }
}

void write_tiles(const Pass& outer, const Pass* inner) {
  with_metric(outer.task->settings.metric, [&](auto metric) HWY_ATTR {
    if (inner != nullptr) {
      write_signed<metric()>(outer, *inner);
    } else if (outer.task->product == Product::closest_points) {
      write_points<metric()>(outer);
    } else {
      write_unsigned<metric()>(outer);
    }
  });
}

} // namespace
} // namespace fieldbake::bands::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake::bands {

HWY_EXPORT(write_tiles);

void write_tiles(const Pass& outer, const Pass* inner) {
  HWY_DYNAMIC_DISPATCH(write_tiles)(outer, inner);
}

} // namespace fieldbake::bands
#endif
