#include "vulkan/planes.h"

namespace fieldbake::vulkan {

Planes::Planes(Search& search) : search_(search) {
  for (int i = 0; i < search.strips().count(); ++i) {
    const Strip strip = search.strips()[i];
    source_.push_back(search.allocate_points(strip));
    target_.push_back(search.allocate_points(strip));
    search.launch(strip,
                  {.pipeline = search.pipeline(Kernel::seed),
                   .bindings = {search.words_of(search.mask(), strip), source(strip)},
                   .groups = {divide_up(search.width(), 64), divide_up(strip.rows, word_rows)}});
  }
}

std::optional<int> Planes::wrapped_row(int y) const {
  const int height = search_.height();
  if (search_.wraps(Wrap::y)) {
    return (y % height + height) % height;
  }
  return y >= 0 && y < height ? std::optional(y) : std::nullopt;
}

void Planes::share_halos(int depth) {
  assert(depth <= halo_rows);
  const Strips& strips = search_.strips();
  const auto rows_of = [&](const Strip& strip, int y, int count) {
    return source(strip).part(strips.words(y - strip.top + halo_rows), strips.words(count));
  };
  for (int i = 0; i < strips.count(); ++i) {
    const Strip strip = strips[i];
    for (const int first : {strip.top - depth, strip.top + strip.rows}) {
      // The last strip may be thinner than a halo, and so may the whole image.
      for (int y = first; y < first + depth && wrapped_row(y);) {
        const int row = *wrapped_row(y);
        const Strip owner = strips.holding(row);
        const int count = std::min(owner.top + owner.rows - row, first + depth - y);
        search_.stream().copy(rows_of(owner, row, count), rows_of(strip, y, count));
        y += count;
      }
    }
  }
}

void Planes::deliver() {
  for (int i = 0; i < search_.strips().count(); ++i) {
    search_.deliver(search_.strips()[i], source_[i]);
  }
}

} // namespace fieldbake::vulkan
