#pragma once

#include "vulkan/search.h"

namespace fieldbake::vulkan {

/// Two copies of the whole image's points, a buffer to a strip. A pass reads one and writes the
/// other. They start with each seed pointing at itself.
class Planes {
public:
  explicit Planes(Search& search);

  const Slice& source(const Strip& strip) const { return source_[strip.index]; }
  const Slice& target(const Strip& strip) const { return target_[strip.index]; }

  /// Ends a pass.
  void swap() { source_.swap(target_); }

  /// Copies into each strip of the source the `depth` rows above and below it, where there are any.
  void share_halos(int depth);

  /// The source is the search's result.
  void deliver();

  /// The row of the image that `y` stands for, if any.
  std::optional<int> wrapped_row(int y) const;

private:
  Search& search_;
  std::vector<Slice> source_;
  std::vector<Slice> target_;
};

} // namespace fieldbake::vulkan
