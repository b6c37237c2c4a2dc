// Separable filters that respect the map's wrap.
#pragma once

#include "terrain/lattice.h"

#include <vector>

namespace fieldbake::terrain {

/// For each output sample along one axis, the `count` neighbouring inputs that it weighs.
struct Taps {
  int count = 0;
  std::vector<int> firsts; ///< They may lie past the ends of the axis.
  std::vector<float> weights;

  const float* weights_of(int index) const { return &weights[std::size_t{1} * index * count]; }
};

/// The same map on another lattice, by a Catmull-Rom filter that widens when it shrinks.
Grid<float> resample(View<const float> values, const Lattice& to);

/// Single samples of what `resample` gives, but for rounding.
class Resampled {
public:
  Resampled(View<const float> values, const Lattice& to);

  float operator()(int x, int y) const;

private:
  View<const float> values_;
  Lattice from_;
  Taps across_;
  Taps down_;
};

/// Bilinear, at `offset` samples from the one in column `x` and row `y`.
float interpolate(View<const float> values, Wrap wrap, int x, int y, Vec2 offset);

/// Close to a Gaussian blur. `radius`, in samples, is where its weight ends.
Grid<float> blur(View<const float> values, Wrap wrap, float radius);

struct Extremes {
  float lowest = 0;
  float highest = 0;
};

/// The range of the values, widened to hold 0.
Extremes extremes(View<const float> values);

} // namespace fieldbake::terrain
