// Jump flooding (Rong and Tan): passes with steps that halve, from about the longest distance that
// matters down to 1. A seed is lost where its Voronoi cell is too thin to hold the pixels that it
// would jump through. A step of 1 beforehand and a second, short flood afterwards mend most of
// that.

#include "vulkan/algorithms.h"
#include "vulkan/rounds.h"

#include <bit>

namespace fieldbake::vulkan {
namespace {

/// Dispatches one strip in runs of rows whose neighbours above are in one strip, and likewise those
/// below.
void flood_strip(Search& search, const Planes& planes, const Strip& strip, int step) {
  const int step_x = search.wraps(Wrap::x) ? step % search.width() : step;
  const int step_y = search.wraps(Wrap::y) ? step % search.height() : step;
  const auto strip_at = [&](int y) {
    return search.strips().holding(planes.wrapped_row(y).value_or(y < 0 ? 0 : search.height() - 1));
  };
  for (int first = strip.top, end = first; first < strip.top + strip.rows; first = end) {
    const Strip above = strip_at(first - step_y);
    const Strip below = strip_at(first + step_y);
    while (end < strip.top + strip.rows && strip_at(end - step_y).index == above.index &&
           strip_at(end + step_y).index == below.index) {
      ++end;
    }
    search.launch(strip, {.pipeline = search.pipeline(Kernel::jump_flood),
                          .bindings = {planes.source(above), planes.source(strip),
                                       planes.source(below), planes.target(strip)},
                          .parameters = {step_x, step_y, first, end, above.top, below.top},
                          .groups = {divide_up(search.width(), 16), divide_up(end - first, 8)}});
  }
}

} // namespace

void run_jump_flood(Search& search) {
  const int longest = std::max(search.longest_offset(Wrap::x), search.longest_offset(Wrap::y));
  const auto first_step = static_cast<int>(std::bit_floor(static_cast<unsigned>(longest)));
  Planes planes(search);
  for (const int flood : {1, first_step, std::clamp(first_step / 16, 2, 8)}) {
    for (int step = flood; step > 0; step /= 2) {
      for (int i = 0; i < search.strips().count(); ++i) {
        flood_strip(search, planes, search.strips()[i], step);
      }
      planes.swap();
      ++search.statistics().rounds;
    }
  }
  mend(search, planes);
  planes.deliver();
}

} // namespace fieldbake::vulkan
