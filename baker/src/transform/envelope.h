// The lower envelope of one distance curve for each site on a line: the second phase of Meijster,
// Roerdink and Hesselink, "A General Algorithm for Computing Distance Transforms in Linear Time",
// and the marching parabolas of Felzenszwalb and Huttenlocher.
#pragma once

#include <cstdint>
#include <vector>

namespace fieldbake {

/// The nearest site of each pixel of a line. Once a site is nearer than one to its left, it must
/// stay nearer for the rest of the line, as it does in every lP metric.
class Envelope {
public:
  void reset(int length) {
    length_ = length;
    reigns_.clear();
  }

  /// Sites come from left to right, and may lie beyond the line's ends. `overtakes(left, right)`
  /// is the first pixel at which site `right` is strictly nearer than site `left`.
  template <class Overtakes>
  void add(int site, const Overtakes& overtakes) {
    for (; !reigns_.empty(); reigns_.pop_back()) {
      const std::int64_t start = overtakes(reigns_.back().site, site);
      if (start >= length_) {
        return;
      }
      if (start > reigns_.back().start) {
        reigns_.push_back({site, static_cast<int>(start)});
        return;
      }
    }
    reigns_.push_back({site, 0});
  }

  bool empty() const { return reigns_.empty(); }

  /// Calls `visit(pixel, site)` for every pixel, unless there are no sites.
  template <class Visit>
  void march(const Visit& visit) const {
    for (std::size_t i = 0; i < reigns_.size(); ++i) {
      const int end = i + 1 < reigns_.size() ? reigns_[i + 1].start : length_;
      for (int pixel = reigns_[i].start; pixel < end; ++pixel) {
        visit(pixel, reigns_[i].site);
      }
    }
  }

private:
  struct Reign {
    int site;
    int start; ///< The first pixel that it is nearest to.
  };

  std::vector<Reign> reigns_;
  int length_ = 0;
};

/// The pixel of a wrapping line that a site up to one lap beyond either end stands for.
constexpr int unwrap(int site, int length) {
  if (site < 0) {
    return site + length;
  }
  return site < length ? site : site - length;
}

} // namespace fieldbake
