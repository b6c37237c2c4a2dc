#include "support/distance_errors.h"

#include <algorithm>
#include <cmath>

namespace fieldbake::test {

DistanceErrors measure_errors(View<const float> actual, View<const float> exact) {
  DistanceErrors errors;
  std::int64_t wrong = 0;
  for (int y = 0; y < exact.height; ++y) {
    for (int x = 0; x < exact.width; ++x) {
      if (actual(x, y) != exact(x, y)) {
        ++wrong;
        errors.too_small += actual(x, y) > exact(x, y) ? 0 : 1;
        errors.worst = std::max(errors.worst, std::abs(actual(x, y) - exact(x, y)));
      }
    }
  }
  errors.wrong_share = static_cast<double>(wrong) / exact.width / exact.height;
  return errors;
}

} // namespace fieldbake::test
