#pragma once

#include <fieldbake/view.h>

#include <cstdint>

namespace fieldbake::test {

/// How an approximate field of unsigned distances differs from the exact one.
struct DistanceErrors {
  double wrong_share = 0; ///< Of the pixels, from 0 to 1.
  float worst = 0;        ///< Pixels.
  std::int64_t too_small = 0;
};

DistanceErrors measure_errors(View<const float> actual, View<const float> exact);

} // namespace fieldbake::test
