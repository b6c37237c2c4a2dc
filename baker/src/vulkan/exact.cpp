// An exact separable transform, with no stack, division, shared memory or 64-bit integer.
//
// Columns first. The mask is one bit a pixel, so the nearest seed in a pixel's column is a bit scan
// of its word away, or else is the seed that a scan of the words carried to that word.
//
// Then rows: each pixel picks the column whose seed is nearest, and the leftmost of equals. In all
// three metrics the winning column never moves left as the pixel moves right. So the winners are
// found at up to 17 anchors in a row, then at 16 times as many pixels, trying only the columns
// between the neighbouring winners, and so on down to every pixel. Each level tries each column of
// a row about once, and all its spans are independent.
//
// After the scan of the words the strips are independent too, so the device holds one at a time.

#include "vulkan/algorithms.h"

namespace fieldbake::vulkan {
namespace {

/// Up to this reach, trying every column within it is less work than the upper levels.
constexpr int short_reach = 24;

/// For each word of the mask, the rows of the nearest seeds above and below it.
Slice carry_seeds(Search& search) {
  constexpr std::uint32_t no_row = 0xFFFF;
  const Strips& strips = search.strips();
  const Slice beyond = search.allocate(search.mask().size / 4);
  const Slice carry = search.allocate(strips.words(1));
  // If columns wrap, a first lap finds the seed that the second starts with.
  const int steps = strips.count() * (search.wraps(Wrap::y) ? 2 : 1);
  for (const int upwards : {0, 1}) {
    search.stream().fill(carry, no_row);
    for (int step = 0; step < steps; ++step) {
      const Strip strip = strips[(upwards != 0 ? steps - 1 - step : step) % strips.count()];
      search.launch(strip, {.pipeline = search.pipeline(Kernel::exact_carry),
                            .bindings = {search.words_of(search.mask(), strip),
                                         search.words_of(beyond, strip), carry},
                            .parameters = {upwards},
                            .groups = {divide_up(strips.pitch(), 64), 1}});
    }
  }
  return beyond;
}

} // namespace

void run_exact(Search& search) {
  const Strips& strips = search.strips();
  const int quads = divide_up(search.width(), 4);
  const int spans = divide_up(search.width(), fan_out);
  const std::size_t rows = strips.full_rows();
  const std::uint32_t wide = search.needs_wide_costs() ? 1 : 0;
  const int reach_only = search.reach() <= short_reach ? 1 : 0;

  int anchor_stride = 1;
  while (anchor_stride * fan_out < spans) {
    anchor_stride *= fan_out;
  }

  const Slice beyond = carry_seeds(search);
  const Slice seed_rows = search.allocate(rows * quads * 2);
  const Slice winners = search.allocate(rows * (spans + 1));
  const Slice points = search.allocate_points(strips[0]);
  for (int i = 0; i < strips.count(); ++i) {
    const Strip strip = strips[i];
    const int bands = divide_up(strip.rows, band_rows);
    search.launch(strip, {.pipeline = search.pipeline(Kernel::exact_columns),
                          .bindings = {search.words_of(search.mask(), strip),
                                       search.words_of(beyond, strip), seed_rows},
                          .groups = {quads, bands}});
    if (reach_only == 0) {
      search.launch(strip, {.pipeline = search.pipeline(Kernel::exact_anchors, {wide}),
                            .bindings = {seed_rows, winners},
                            .parameters = {anchor_stride},
                            .groups = {divide_up(spans, anchor_stride) + 1, bands}});
      for (int stride = anchor_stride / fan_out; stride > 0; stride /= fan_out) {
        search.launch(strip, {.pipeline = search.pipeline(Kernel::exact_rows, {wide, 0}),
                              .bindings = {seed_rows, winners, points},
                              .parameters = {stride, 0},
                              .groups = {divide_up(spans, stride * fan_out), bands}});
      }
    }
    search.launch(strip, {.pipeline = search.pipeline(Kernel::exact_rows, {wide, 1}),
                          .bindings = {seed_rows, winners, points},
                          .parameters = {0, reach_only},
                          .groups = {spans, bands}});
    search.deliver(strip, points);
  }
}

} // namespace fieldbake::vulkan
