// The mountains and the sea bed, on the plan's lattice.
#pragma once

#include "terrain/heights.h"

namespace fieldbake::terrain {

/// The widths of the shore, in map units.
struct Shore {
  float beach = 0;
  float shelf = 0;
};

/// Land from 0 up to 1 and sea from 0 down to about -1, given how far each sample lies inland in
/// map units (negative at sea). `basins` scales the uplift, and rivers end where it is 0.
Grid<float> make_relief(const Grid<float>& inland, const Grid<float>& basins, Wrap wrap,
                        Shore shore, const ReliefSettings& settings);

} // namespace fieldbake::terrain
