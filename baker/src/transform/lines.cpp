#include "transform/lines.h"

namespace fieldbake {

AxisCosts::AxisCosts(RealCosts costs, LineAxis axis) {
  by_offset_.reserve(2 * axis.length - 1);
  for (int offset = 1 - axis.length; offset < axis.length; ++offset) {
    const int shortest = axis_offset(0, offset, axis.length, axis.wrapping);
    by_offset_.push_back(costs.along_axis(shortest, axis.spacing));
  }
}

Lines::Lines(Metric metric, LineAxis axis)
    : metric_(metric), length_(axis.length), margin_(axis.wrapping ? axis.length / 2 : 0),
      sites_(static_cast<std::size_t>(length_) * count, no_cost),
      offsets_(2 * (length_ + margin_ + run) + 1), least_(sites_.size() + run * count),
      winners_(least_.size()) {
  const RealCosts costs(metric);
  const auto longest = static_cast<int>(offsets_.size() / 2);
  for (int offset = -longest; offset <= longest; ++offset) {
    const bool in_sight = !axis.wrapping || std::abs(offset) <= margin_;
    offsets_[longest + offset] = in_sight ? costs.along_axis(offset, axis.spacing) : no_cost;
  }
}

void Lines::solve() {
  solve_lines({metric_, length_, margin_, sites_.data(), &offsets_[offsets_.size() / 2],
               least_.data(), winners_.data()});
}

} // namespace fieldbake
