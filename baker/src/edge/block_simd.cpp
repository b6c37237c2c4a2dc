// The lower level of the search (see block.h): the same halving, now over single segments and with
// a vector of them at a time. A leaf then measures all of its texels against the few that are left.
#include "edge/block.h"

#include "core/buffer.h"

#include <limits>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "edge/block_simd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace fieldbake::edge::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<float, leaf_width>;
using Floats = hn::Vec<Tag>;
constexpr Tag tag;
constexpr float infinity = std::numeric_limits<float>::infinity();

/// Segments, as an array for each of their numbers. The arrays have room for a vector past `count`.
class Segments {
public:
  /// The numbers of a `CentredSegment`.
  enum Column : std::uint8_t { middle_x, middle_y, way_x, way_y, half_length, columns };

  /// Forgets the contents.
  void reserve(int capacity) {
    if (capacity + leaf_width > stride_) {
      stride_ = (capacity / leaf_width + 2) * leaf_width;
      values_ = Buffer<float>(static_cast<std::size_t>(stride_) * columns);
    }
  }

  int count() const { return count_; }

  /// Fills the last vector with segments too far away to matter.
  void set_count(int count) {
    count_ = count;
    for (int column = 0; column < columns; ++column) {
      hn::StoreU(hn::Set(tag, column == middle_x ? 1e15F : 1.0F), tag, (*this)[column] + count);
    }
  }

  float* operator[](int column) { return values_.data() + column * stride_; }
  const float* operator[](int column) const { return values_.data() + column * stride_; }
  Floats load(int column, int i) const { return hn::Load(tag, (*this)[column] + i); }

  Vec2 closest_point(int i, Vec2 to) const {
    const Vec2 middle{(*this)[middle_x][i], (*this)[middle_y][i]};
    const Vec2 way{(*this)[way_x][i], (*this)[way_y][i]};
    const float half = (*this)[half_length][i];
    return middle + way * std::clamp(dot(to - middle, way), -half, half);
  }

private:
  Buffer<float> values_;
  int stride_ = 0;
  int count_ = 0;
};

using enum Segments::Column;

int lanes() {
  return static_cast<int>(hn::Lanes(tag));
}

/// From a point's offset along and across a segment, counted from its middle.
HWY_INLINE Floats distance_squared(Floats along, Floats across, Floats half) {
  const Floats past = hn::Max(hn::Sub(hn::Abs(along), half), hn::Zero(tag));
  return hn::Add(hn::Mul(past, past), hn::Mul(across, across));
}

/// From a point to a vector of segments.
HWY_INLINE Floats distance_squared(Vec2 point, const Segments& segments, int i) {
  const Floats dx = hn::Sub(hn::Set(tag, point.x), segments.load(middle_x, i));
  const Floats dy = hn::Sub(hn::Set(tag, point.y), segments.load(middle_y, i));
  const Floats ux = segments.load(way_x, i);
  const Floats uy = segments.load(way_y, i);
  return distance_squared(hn::Add(hn::Mul(dx, ux), hn::Mul(dy, uy)),
                          hn::Sub(hn::Mul(dy, ux), hn::Mul(dx, uy)), segments.load(half_length, i));
}

void gather(std::span<const PlacedRun> runs, Segments& segments) {
  std::size_t total = 0;
  for (const PlacedRun& run : runs) {
    total += run.points.size() - 1;
  }
  segments.reserve(static_cast<int>(total));
  int count = 0;
  for (const PlacedRun& run : runs) {
    for (std::size_t i = 1; i < run.points.size(); ++i, ++count) {
      const CentredSegment segment = segment_between(run.points[i - 1], run.points[i]);
      segments[middle_x][count] = segment.middle.x + run.shift.x;
      segments[middle_y][count] = segment.middle.y + run.shift.y;
      segments[way_x][count] = segment.way.x;
      segments[way_y][count] = segment.way.y;
      segments[half_length][count] = segment.half_length;
    }
  }
  segments.set_count(count);
}

float largest_size(View<const float> values) {
  Floats largest = hn::Zero(tag);
  float rest = 0;
  for (int y = 0; y < values.height; ++y) {
    int x = 0;
    for (; x + lanes() <= values.width; x += lanes()) {
      largest = hn::Max(largest, hn::Abs(hn::LoadU(tag, values.row(y) + x)));
    }
    for (; x < values.width; ++x) {
      rest = std::max(rest, std::abs(values(x, y)));
    }
  }
  return std::max(rest, hn::GetLane(hn::MaxOfLanes(tag, largest)));
}

/// Lowers a whole leaf, whose first texel has its centre at `origin`.
void lower_leaf(const Segments& segments, Vec2 origin, View<float> leaf) {
  static_assert(leaf_height == 8);
  for (int x = 0; x < leaf_width; x += lanes()) {
    const Floats centres =
        hn::Add(hn::Iota(tag, 0), hn::Set(tag, origin.x + static_cast<float>(x)));
    // Named one by one, because some instruction sets' vectors cannot be put in an array.
    Floats row0 = hn::Set(tag, infinity);
    Floats row1 = row0, row2 = row0, row3 = row0, row4 = row0, row5 = row0, row6 = row0;
    Floats row7 = row0;
    for (int i = 0; i < segments.count(); ++i) {
      const Floats dx = hn::Sub(centres, hn::Set(tag, segments[middle_x][i]));
      const Floats dy = hn::Set(tag, origin.y - segments[middle_y][i]);
      const Floats ux = hn::Set(tag, segments[way_x][i]);
      const Floats uy = hn::Set(tag, segments[way_y][i]);
      const Floats half = hn::Set(tag, segments[half_length][i]);
      Floats along = hn::Add(hn::Mul(dx, ux), hn::Mul(dy, uy));
      Floats across = hn::Sub(hn::Mul(dy, ux), hn::Mul(dx, uy));
      const auto measure = [&](Floats& nearest) HWY_ATTR {
        nearest = hn::Min(nearest, distance_squared(along, across, half));
        along = hn::Add(along, uy);
        across = hn::Add(across, ux);
      };
      measure(row0), measure(row1), measure(row2), measure(row3);
      measure(row4), measure(row5), measure(row6), measure(row7);
    }
    int y = 0;
    const auto store = [&](Floats nearest) HWY_ATTR {
      float* texels = leaf.row(y++) + x;
      const Floats old = hn::LoadU(tag, texels);
      hn::StoreU(hn::CopySignToAbs(hn::Min(hn::Sqrt(nearest), hn::Abs(old)), old), tag, texels);
    };
    store(row0), store(row1), store(row2), store(row3);
    store(row4), store(row5), store(row6), store(row7);
  }
}

class BlockSearch {
public:
  BlockSearch(View<float> field, float reach)
      : field_(field), slack_(rounding_slack(field)), reach_(reach + slack_) {}

  void run(std::span<const PlacedRun> runs, Tile tile) {
    gather(runs, levels_[0]);
    corner_distances_.reserve(levels_[0].count());
    descend(tile, 0);
  }

private:
  /// Ruling out costs about as much as measuring two vectors of segments against one leaf.
  static bool worth_culling(int segments, Tile tile) {
    const std::int64_t measurements = std::int64_t{segments} * tile.width * tile.height;
    return measurements > std::int64_t{2} * lanes() * leaf_width * leaf_height;
  }

  void descend(Tile tile, std::size_t level) {
    if (worth_culling(levels_[level].count(), tile)) {
      cull(levels_[level], tile, levels_[level + 1]);
      if (levels_[++level].count() == 0) {
        return;
      }
    }
    if (!is_leaf(tile)) {
      for (const Tile half : halves_of(tile)) {
        descend(half, level);
      }
      return;
    }
    const View<float> texels = field_.crop(tile.x, tile.y, tile.width, tile.height);
    if (tile.width == leaf_width && tile.height == leaf_height) {
      lower_leaf(levels_[level], centres_of(tile).low, texels);
      return;
    }
    std::array<float, leaf_width * leaf_height> spare{};
    const View<float> whole{spare.data(), leaf_width, leaf_height};
    for (int y = 0; y < tile.height; ++y) {
      std::copy_n(texels.row(y), tile.width, whole.row(y));
    }
    lower_leaf(levels_[level], centres_of(tile).low, whole);
    for (int y = 0; y < tile.height; ++y) {
      std::copy_n(whole.row(y), tile.width, texels.row(y));
    }
  }

  /// The point of the edge that is nearest to `corner`. Keeps each segment's squared distance.
  static Vec2 find_witness(const Segments& segments, Vec2 corner, float* distances) {
    const hn::RebindToSigned<Tag> index_tag;
    Floats nearest = hn::Set(tag, infinity);
    auto winners = hn::Zero(index_tag);
    for (int i = 0; i < segments.count(); i += lanes()) {
      const Floats distance = distance_squared(corner, segments, i);
      hn::Store(distance, tag, distances + i);
      winners = hn::IfThenElse(hn::RebindMask(index_tag, hn::Lt(distance, nearest)),
                               hn::Set(index_tag, i), winners);
      nearest = hn::Min(nearest, distance);
    }
    const auto lane = hn::FindFirstTrue(tag, hn::Eq(nearest, hn::MinOfLanes(tag, nearest)));
    HWY_ALIGN std::array<std::int32_t, leaf_width> firsts;
    hn::Store(winners, index_tag, firsts.data());
    return segments.closest_point(firsts[lane] + static_cast<int>(lane), corner);
  }

  /// Whether the boxes around a vector of segments come within reach of `box`.
  HWY_INLINE auto within_reach(const Segments& segments, int i, const Box& box) const {
    const auto gap = [&](int middle, int way, float low, float high) HWY_ATTR {
      const Floats offset = hn::Sub(segments.load(middle, i), hn::Set(tag, (low + high) / 2));
      const Floats extent = hn::Mul(hn::Abs(segments.load(way, i)), segments.load(half_length, i));
      const Floats apart =
          hn::Sub(hn::Sub(hn::Abs(offset), extent), hn::Set(tag, (high - low) / 2));
      return hn::Max(apart, hn::Zero(tag));
    };
    const Floats x = gap(middle_x, way_x, box.low.x, box.high.x);
    const Floats y = gap(middle_y, way_y, box.low.y, box.high.y);
    return hn::Le(hn::Add(hn::Mul(x, x), hn::Mul(y, y)), hn::Set(tag, reach_ * reach_));
  }

  void cull(const Segments& segments, Tile tile, Segments& kept) {
    const Box box = centres_of(tile);
    const Corners corners = corners_of(box);
    Corners witnesses;
    for (int k = 0; k < 4; ++k) {
      witnesses[k] = find_witness(segments, corners[k], corner_distances_[k]);
    }
    const Radii radii = radii_through(witnesses, corners, slack_);

    kept.reserve(segments.count());
    int count = 0;
    for (int i = 0; i < segments.count(); i += lanes()) {
      auto keep = within_reach(segments, i, box);
      for (const std::array<float, 4>& radius : radii) {
        const auto near = [&](int k) HWY_ATTR {
          return hn::Le(corner_distances_.load(k, i), hn::Set(tag, radius[k]));
        };
        keep = hn::And(keep, hn::Or(hn::Or(near(0), near(1)), hn::Or(near(2), near(3))));
      }
      for (int column = 0; column < columns; ++column) {
        hn::StoreU(hn::Compress(segments.load(column, i), keep), tag, kept[column] + count);
      }
      count += static_cast<int>(hn::CountTrue(tag, keep));
    }
    kept.set_count(count);
  }

  View<float> field_;
  float slack_;
  float reach_;
  std::array<Segments, 2 * 16> levels_; ///< A side halves at most 16 times.
  Segments corner_distances_;           ///< Only its storage: a column for each corner.
};

} // namespace

void lower_block_on_target(std::span<const PlacedRun> runs, Tile tile, View<float> field) {
  // What the block holds already bounds how far away a segment can matter.
  const float reach = largest_size(field.crop(tile.x, tile.y, tile.width, tile.height));
  if (reach > 0 && !runs.empty()) {
    BlockSearch(field, reach).run(runs, tile);
  }
}

} // namespace fieldbake::edge::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace fieldbake::edge {

HWY_EXPORT(lower_block_on_target);

void lower_block(std::span<const PlacedRun> runs, Tile tile, View<float> field) {
  HWY_DYNAMIC_DISPATCH(lower_block_on_target)(runs, tile, field);
}

} // namespace fieldbake::edge
#endif
