// Jump flooding (Rong and Tan): passes with steps that halve, from about the longest distance that
// matters down to 1. A seed is lost where its Voronoi cell is too thin to hold the pixels that it
// would jump through. A step of 1 beforehand and a few short steps afterwards mend most of that.

#include "vulkan/algorithms.h"
#include "vulkan/planes.h"

#include <bit>

namespace fieldbake::vulkan {
namespace {

std::vector<int> flood_steps(int longest_offset) {
  const auto first = static_cast<int>(std::bit_floor(static_cast<unsigned>(longest_offset)));
  std::vector<int> steps{1};
  for (const int start : {first, std::min(first, 2)}) {
    for (int step = start; step > 0; step /= 2) {
      steps.push_back(step);
    }
  }
  return steps;
}

void flood_strip(Search& search, const Planes& planes, const Strip& strip, int step) {
  struct Neighbours {
    Slice points;
    int start;
  };
  const auto neighbours_at = [&](int y) -> Neighbours {
    const std::optional<int> row = planes.wrapped_row(y);
    if (!row) {
      return {planes.source(strip), -1};
    }
    const Strip owner = search.strips().holding(*row);
    return {planes.source(owner), static_cast<int>(planes.row_start(owner, *row))};
  };

  // In runs of rows whose neighbours above lie in one buffer, and likewise those below.
  const int end = strip.top + strip.rows;
  for (int y = strip.top, count = 0; y < end; y += count) {
    count = std::min({end - y, planes.run_from(y - step), planes.run_from(y + step)});
    const Neighbours above = neighbours_at(y - step);
    const Neighbours below = neighbours_at(y + step);
    const int step_x = search.wraps(Wrap::x) ? step % search.width() : step;
    search.launch(
        {strip.index, strip.top, count},
        {.pipeline = search.pipeline(Kernel::jump_flood),
         .bindings = {above.points, planes.source(strip), below.points, planes.target(strip)},
         .parameters = {step_x, y, above.start, below.start},
         .groups = {divide_up(search.width(), 16), divide_up(count, 8)}});
  }
}

} // namespace

int run_jump_flood(Search& search) {
  Planes planes(search);
  const std::vector<int> steps =
      flood_steps(std::max(search.longest_offset(Wrap::x), search.longest_offset(Wrap::y)));
  for (const int step : steps) {
    for (int i = 0; i < search.strips().count(); ++i) {
      flood_strip(search, planes, search.strips()[i], step);
    }
    planes.swap();
  }
  planes.deliver();
  return static_cast<int>(steps.size());
}

} // namespace fieldbake::vulkan
