// An exact distance transform, run again on only the texels that an edit can affect.
//
// Passing closest points between neighbours, as incremental breadth-first search does, misses some
// seeds. This keeps the first pass of the separable transform instead (Meijster, Roerdink and
// Hesselink, 2000): each texel's gap to the other kind within its column. An edit changes the gaps
// of its own columns alone. The second pass, the lower envelope of one parabola for each column,
// then runs on a window that grows from the edit for as long as its border might change.
#include "field_repair.h"

#include <array>

namespace fieldbake {
namespace {

constexpr int no_gap = 0xFFFF;

Interval widened(Interval interval, int margin) {
  return {interval.begin - margin, interval.end + margin};
}

/// The same texels as up to two intervals within the field.
std::array<Interval, 2> split_at_seam(Interval interval, Axis axis) {
  if (!axis.wrapping || interval.size() >= axis.size) {
    return {axis.wrapping
                ? Interval{0, axis.size}
                : Interval{std::max(interval.begin, 0), std::min(interval.end, axis.size)}};
  }
  const int begin = axis.address(interval.begin);
  const int end = begin + interval.size();
  return {Interval{begin, std::min(end, axis.size)}, Interval{0, end - axis.size}};
}

/// Whether an index, next to `interval`, is a texel that the interval does not hold already.
bool has_room(Interval interval, int index, Axis axis) {
  return axis.wrapping ? interval.size() < axis.size : index >= 0 && index < axis.size;
}

/// How many texels `index` lies outside `interval`, the short way round.
int steps_outside(Interval interval, int index, Axis axis) {
  if (!axis.wrapping) {
    return std::max({interval.begin - index, index - interval.end + 1, 0});
  }
  const int past_begin = axis.address(index - interval.begin);
  return std::max(std::min(past_begin - interval.size() + 1, axis.size - past_begin), 0);
}

std::int64_t squared(std::int64_t value) {
  return value * value;
}

} // namespace

/// One row as the texels of one kind see it.
struct FieldRepair::Row {
  const std::uint8_t* mask;
  const std::uint16_t* gaps;
  Axis axis;
  std::uint8_t kind;

  /// The rows from here to the other kind, in any column.
  int gap(int x) const {
    const int column = axis.address(x);
    return mask[column] == kind ? gaps[column] : 0;
  }
};

FieldRepair::FieldRepair(DynamicField& field)
    : field_(field), x_{field.width_, wraps(field.wrap_, Wrap::x)},
      y_{field.height_, wraps(field.wrap_, Wrap::y)},
      limit_(static_cast<int>(std::min(field.settings_.reach + 0.5, no_gap - 1.0))) {}

ChangedRects FieldRepair::repair(Area edited) {
  ChangedRects result;
  if (edited.x.empty()) {
    return result;
  }
  const Area window = affected_by(edited);
  for (const Interval columns : split_at_seam(edited.x, x_)) {
    for (const Interval rows : split_at_seam(widened(edited.y, limit_), y_)) {
      if (!columns.empty() && !rows.empty()) {
        sweep_columns(columns, rows, 1);
        sweep_columns(columns, rows, -1);
      }
    }
  }
  for (const Interval rows : split_at_seam(window.y, y_)) {
    for (const Interval columns : split_at_seam(window.x, x_)) {
      Area changed;
      for (int y = rows.begin; y < rows.end; ++y) {
        prefetch_row(std::min(y + 3, rows.end - 1), columns);
        update_row(y, changeable(y, columns, edited), changed);
      }
      if (!changed.x.empty()) {
        result.rects[result.count++] = {changed.x.begin, changed.y.begin, changed.x.size(),
                                        changed.y.size()};
      }
    }
  }
  return result;
}

/// A texel can change only if the edit is no further from it than its nearest texel was. So can
/// those on the way from it to the edit, which is why a border with none of them holds them all.
Area FieldRepair::affected_by(Area edited) const {
  Area window = edited;
  for (bool growing = true; growing;) {
    growing = false;
    for (Interval Area::* const along : {&Area::x, &Area::y}) {
      const Axis axis = along == &Area::x ? x_ : y_;
      Interval& interval = window.*along;
      for (int* const side : {&interval.begin, &interval.end}) {
        const int step = side == &interval.begin ? -1 : 1;
        const int next = step < 0 ? *side - 1 : *side;
        const int margin = step < 0 ? (edited.*along).begin - *side : *side - (edited.*along).end;
        Area line{widened(window.x, 1), widened(window.y, 1)};
        line.*along = {next, next + 1};
        if (margin < limit_ && has_room(interval, next, axis) && may_change(line, edited)) {
          *side += step * std::min(4 + margin / 4, limit_ - margin);
          growing = true;
        }
      }
    }
  }
  return window;
}

/// An edit's rows are short and far apart, so the processor does not foresee them.
void FieldRepair::prefetch_row([[maybe_unused]] int y, [[maybe_unused]] Interval columns) const {
#ifdef __GNUC__
  constexpr int floats_per_cache_line = 16;
  for (int x = columns.begin; x < columns.end && x - columns.begin < 256;
       x += floats_per_cache_line) {
    __builtin_prefetch(&field_.distances_[index(x, y)]);
    __builtin_prefetch(&field_.points_[index(x, y)]);
    __builtin_prefetch(&field_.gaps_[index(x, y)]);
    __builtin_prefetch(&field_.mask_[index(x, y)]);
  }
  // Without an effect that it can see, GCC drops the call.
  asm volatile("");
#endif
}

/// One row's `columns`, less the texels at each end that the edit cannot change.
Interval FieldRepair::changeable(int y, Interval columns, Area edited) const {
  // Half a texel of this is the signed distance's, and one is for rounding the way to whole texels.
  constexpr float slack = 1.6F;
  const std::int64_t rise = squared(steps_outside(edited.y, y, y_));
  const float* const distances = &field_.distances_[index(0, y)];
  const auto is_safe = [&](int x) {
    const float range = std::abs(distances[x]) + slack;
    return static_cast<float>(squared(steps_outside(edited.x, x, x_)) + rise) > range * range;
  };
  while (!columns.empty() && is_safe(columns.begin)) {
    ++columns.begin;
  }
  while (!columns.empty() && is_safe(columns.end - 1)) {
    --columns.end;
  }
  return columns;
}

bool FieldRepair::may_change(Area line, Area edited) const {
  for (const Interval rows : split_at_seam(line.y, y_)) {
    for (const Interval columns : split_at_seam(line.x, x_)) {
      for (int y = rows.begin; y < rows.end; ++y) {
        if (!changeable(y, columns, edited).empty()) {
          return true;
        }
      }
    }
  }
  return false;
}

/// Counts the rows since each column last changed kind: downward, and then upward, keeping the
/// less.
void FieldRepair::sweep_columns(Interval columns, Interval rows, int step) {
  const int first = step > 0 ? rows.begin : rows.end - 1;
  const int room = step > 0 ? first : y_.size - 1 - first;
  const int run_up = std::min(limit_, y_.wrapping ? y_.size / 2 : room);
  const int count = columns.size();
  std::uint16_t* const runs = field_.run_scratch_.data();
  std::fill_n(runs, count, no_gap);
  const std::uint8_t* before =
      &field_.mask_[index(columns.begin, y_.address(first - run_up * step))];
  for (int i = -run_up; i < rows.size(); ++i) {
    const std::size_t start = index(columns.begin, y_.address(first + i * step));
    const std::uint8_t* const mask = &field_.mask_[start];
    for (int x = 0; x < count; ++x) {
      const auto longer = static_cast<std::uint16_t>(runs[x] + (runs[x] != no_gap ? 1 : 0));
      runs[x] = mask[x] != before[x] ? 1 : longer;
    }
    before = mask;
    std::uint16_t* const gaps = &field_.gaps_[start];
    for (int x = 0; x < (i < 0 ? 0 : count); ++x) {
      gaps[x] = step > 0 ? runs[x] : std::min(runs[x], gaps[x]);
    }
  }
}

/// The column, from `x` on in the direction `step`, that is nearest to texel `x`. Winners never
/// move left as texels move right, so no column further out wins anywhere on the inner side of `x`.
int FieldRepair::outermost_winner(const Row& row, int x, int step) const {
  const int room = step < 0 ? x : x_.size - 1 - x;
  const int furthest = std::min(limit_, x_.wrapping ? x_.size / 2 : room);
  int winner = x;
  std::int64_t least = std::numeric_limits<std::int64_t>::max();
  for (int k = 0; k <= furthest && squared(k) <= least; ++k) {
    const int gap = row.gap(x + k * step);
    const std::int64_t cost = squared(k) + squared(gap);
    if (gap <= limit_ && cost <= least) {
      least = cost;
      winner = x + k * step;
    }
  }
  return winner;
}

/// Column i costs texel x (x - i)^2 + gap^2, which is x^2 + c - 2xi with c = i^2 + gap^2. Leaves
/// the pairs (i, c) that win somewhere in the scratch memory, left to right, and returns how many.
int FieldRepair::build_envelope(const Row& row, Interval run) {
  std::int64_t* const pairs = field_.envelope_scratch_.data();
  const int last = outermost_winner(row, run.end - 1, 1);
  int count = 0;
  for (int i = outermost_winner(row, run.begin, -1); i <= last; ++i) {
    const int gap = row.gap(i);
    if (gap > limit_) {
      continue;
    }
    const std::int64_t c = squared(i) + squared(gap);
    for (; count >= 2; --count) {
      const std::int64_t* const top = pairs + 2 * (count - 1);
      if ((c - top[1]) * (top[0] - top[-2]) > (top[1] - top[-1]) * (i - top[0])) {
        break;
      }
    }
    pairs[2 * count] = i;
    pairs[2 * count + 1] = c;
    ++count;
  }
  return count;
}

/// The texel that is not of `kind`: the upper, if two are equally near.
Point FieldRepair::nearest_in_column(int column, int y, std::uint8_t kind) const {
  const int x = x_.address(column);
  const int gap = field_.mask_[index(x, y)] == kind ? field_.gaps_[index(x, y)] : 0;
  const bool above =
      (y_.wrapping || gap <= y) && field_.mask_[index(x, y_.address(y - gap))] != kind;
  return {static_cast<std::uint16_t>(x),
          static_cast<std::uint16_t>(y_.address(above ? y - gap : y + gap))};
}

void FieldRepair::update_row(int y, Interval columns, Area& changed) {
  const bool is_signed = field_.settings_.kind == Kind::signed_distance;
  const float reach = field_.settings_.reach;
  float* const distances = &field_.distances_[index(0, y)];
  Point* const points = &field_.points_[index(0, y)];
  Interval touched;
  const auto store = [&](int x, float distance, Point point) {
    if (distance != distances[x] || point != points[x]) {
      touched.include(x);
    }
    distances[x] = distance;
    points[x] = point;
  };

  Row row{&field_.mask_[index(0, y)], &field_.gaps_[index(0, y)], x_, 0};
  for (Interval run{columns.begin, columns.begin}; run.end < columns.end;) {
    run.begin = run.end;
    row.kind = row.mask[run.begin];
    const void* other = std::memchr(row.mask + run.begin, row.kind ^ 1, columns.end - run.begin);
    run.end =
        other ? static_cast<int>(static_cast<const std::uint8_t*>(other) - row.mask) : columns.end;

    const bool inside = row.kind != 0;
    const int count = inside && !is_signed ? 0 : build_envelope(row, run);
    const std::int64_t* winner = field_.envelope_scratch_.data();
    const std::int64_t* const end = winner + 2 * count;
    const std::int64_t* known = nullptr;
    Point nearest = no_point;
    for (int x = run.begin; x < run.end; ++x) {
      float length = unreachable;
      if (count > 0) {
        while (winner + 2 != end && winner[3] - winner[1] < 2 * (winner[2] - winner[0]) * x) {
          winner += 2;
        }
        length = std::sqrt(static_cast<float>(winner[1] + (x - 2 * winner[0]) * x));
      }
      const float distance = std::min(is_signed ? length - 0.5F : length, reach);
      if (inside) {
        store(x, is_signed ? -distance : 0,
              {static_cast<std::uint16_t>(x), static_cast<std::uint16_t>(y)});
        continue;
      }
      const bool in_reach = count > 0 && length <= reach;
      if (in_reach && known != winner) {
        nearest = nearest_in_column(static_cast<int>(winner[0]), y, row.kind);
        known = winner;
      }
      store(x, distance, in_reach ? nearest : no_point);
    }
  }
  if (!touched.empty()) {
    changed.x.include(touched.begin);
    changed.x.include(touched.end - 1);
    changed.y.include(y);
  }
}

} // namespace fieldbake
