#include "transform/lines.h"

namespace fieldbake {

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
