#pragma once

#include "sampler.h"

#include <fieldbake/runtime/dynamic_field.h>

namespace fieldbake {
inline namespace runtime {

/// The columns or rows from `begin` up to `end`. Along an axis that wraps they may lie past a seam.
struct Interval {
  int begin = std::numeric_limits<int>::max();
  int end = std::numeric_limits<int>::min();

  bool empty() const { return end <= begin; }
  int size() const { return end - begin; }

  void include(int index) {
    begin = std::min(begin, index);
    end = std::max(end, index + 1);
  }
};

struct Area {
  Interval x;
  Interval y;
};

} // namespace runtime

/// Brings a dynamic field's distances and points up to date with its mask.
class FieldRepair {
public:
  explicit FieldRepair(DynamicField& field);

  /// `edited` holds every texel of the mask that has changed.
  ChangedRects repair(Area edited);

private:
  struct Row;

  Area affected_by(Area edited) const;
  void prefetch_row(int y, Interval columns) const;
  Interval changeable(int y, Interval columns, Area edited) const;
  bool may_change(Area line, Area edited) const;
  void sweep_columns(Interval columns, Interval rows, int step);
  void update_row(int y, Interval columns, Area& changed);
  int outermost_winner(const Row& row, int x, int step) const;
  int build_envelope(const Row& row, Interval run);
  Point nearest_in_column(int column, int y, std::uint8_t kind) const;

  std::size_t index(int x, int y) const { return static_cast<std::size_t>(y) * x_.size + x; }

  DynamicField& field_;
  Axis x_;
  Axis y_;
  int limit_; ///< No texel that is more columns or rows away than this is within reach.
};

} // namespace fieldbake
