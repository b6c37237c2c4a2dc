// The repairs that follow both approximate algorithms. shaders/compute/mend.comp gives the method.

#include "vulkan/rounds.h"

namespace fieldbake::vulkan {

void mend(Search& search, Planes& planes) {
  // Cells are hardly ever missed this near their seeds, so a short spread saves the rounds.
  constexpr int safe_reach = 12;
  if (search.reach() > safe_reach) {
    search.statistics().mending_rounds += run_until_still(
        search, planes,
        {.pipeline = search.pipeline(Kernel::mend), .block_side = 32, .halo = halo_rows});
  }
}

} // namespace fieldbake::vulkan
