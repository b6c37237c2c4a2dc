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

int Planes::run_from(int y) const {
  if (const std::optional<int> row = wrapped_row(y)) {
    const Strip strip = search_.strips().holding(*row);
    return strip.top + strip.rows - *row;
  }
  return y < 0 ? -y : max_side;
}

void Planes::share_halos(int depth) {
  assert(depth <= halo_rows);
  const Strips& strips = search_.strips();
  for (int i = 0; i < strips.count(); ++i) {
    const Strip strip = strips[i];
    for (const int first : {strip.top - depth, strip.top + strip.rows}) {
      for (int y = first, count = 0; y < first + depth; y += count) {
        count = std::min(run_from(y), first + depth - y);
        if (const std::optional<int> row = wrapped_row(y)) {
          const Strip owner = strips.holding(*row);
          search_.stream().copy(source(owner).part(row_start(owner, *row), strips.words(count)),
                                source(strip).part(row_start(strip, y), strips.words(count)));
        }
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
