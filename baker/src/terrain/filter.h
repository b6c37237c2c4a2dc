// Separable filters that respect the map's wrap.
#pragma once

#include "terrain/lattice.h"

namespace fieldbake::terrain {

/// The same map on another lattice, by a Catmull-Rom filter that widens when it shrinks.
Grid<float> resample(View<const float> values, const Lattice& to);

/// Close to a Gaussian blur. `radius`, in samples, is where its weight ends.
Grid<float> blur(View<const float> values, Wrap wrap, float radius);

struct Extremes {
  float lowest = 0;
  float highest = 0;
};

/// The range of the values, widened to hold 0.
Extremes extremes(View<const float> values);

} // namespace fieldbake::terrain
