// Min erosion: the columns, then the rows. shaders/compute/min_erosion.comp gives the method.

#include "vulkan/algorithms.h"
#include "vulkan/rounds.h"

namespace fieldbake::vulkan {

void run_min_erosion(Search& search) {
  constexpr int passes_per_round = halo_rows;
  const std::uint32_t wide = search.needs_wide_costs() ? 1 : 0;
  Planes planes(search);
  for (const Wrap axis : {Wrap::y, Wrap::x}) {
    const bool vertical = axis == Wrap::y;
    search.statistics().rounds +=
        run_until_still(search, planes,
                        {.pipeline = search.pipeline(Kernel::min_erosion, {wide}),
                         .block_side = band_rows,
                         .halo = vertical ? passes_per_round : 0,
                         .parameter = vertical ? 1 : 0,
                         .max_rounds = divide_up(search.longest_offset(axis), passes_per_round)});
  }
  planes.deliver();
}

} // namespace fieldbake::vulkan
