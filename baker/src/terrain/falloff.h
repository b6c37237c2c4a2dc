// Where a generated map's landmasses lie.
#pragma once

#include "terrain/lattice.h"

#include <cstdint>

namespace fieldbake::terrain {

/// How far to lower the noise that makes land: 0 at the heart of a landmass and `strength` at its
/// usual radius. It is higher in the straits between landmasses, and at edges that do not wrap.
Grid<float> make_falloff(const Lattice& lattice, int landmasses, float strength,
                         std::uint64_t seed);

} // namespace fieldbake::terrain
