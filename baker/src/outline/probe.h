// What a GPU's linear filter makes of a cell: the square between four texel centres.
#pragma once

#include <array>
#include <cstdint>

namespace fieldbake::outline {

inline constexpr int probes_per_side = 8;

/// A bit for each probe of a cell, a row to a byte, with the top left in the lowest bit.
using ProbeSet = std::uint64_t;

/// The channels of the top left, top right, bottom left and bottom right texels.
using CellChannels = std::array<std::array<float, 3>, 4>;

struct CellReading {
  ProbeSet inside = 0;   ///< Where the median is negative.
  ProbeSet doubtful = 0; ///< Where it may change sign between this probe and the next.
  float excess = 0; ///< Summed over the probes: how much further from the texels' own medians it is
                    ///< than a distance could be.
};

CellReading probe_cell(const CellChannels& texels);

} // namespace fieldbake::outline
