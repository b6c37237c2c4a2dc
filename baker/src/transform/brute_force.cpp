// The definition: every pixel against every seed.

#include "core/parallel.h"
#include "transform/algorithms.h"
#include "transform/lp_norm.h"
#include "transform/measure.h"

#include <array>
#include <vector>

namespace fieldbake {

void run_brute_force(const TransformTask& task) {
  const View<const std::uint8_t> mask = task.mask;
  const TransformSettings& settings = task.settings;

  std::array<std::vector<Point>, 2> pixels; // outside, inside
  for (int y = 0; y < mask.height; ++y) {
    for (int x = 0; x < mask.width; ++x) {
      pixels[mask(x, y) != 0 ? 1 : 0].push_back(point_at(x, y));
    }
  }

  parallel_for(mask.height, 1, [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      for (int x = 0; x < mask.width; ++x) {
        const bool seeks_outside = task.product == Product::signed_distance && mask(x, y) != 0;
        Point nearest = no_point;
        Offset shortest;
        for (const Point pixel : pixels[seeks_outside ? 0 : 1]) {
          const Offset offset{axis_offset(x, pixel.x, mask.width, wraps(settings.wrap, Wrap::x)),
                              axis_offset(y, pixel.y, mask.height, wraps(settings.wrap, Wrap::y))};
          if (nearest == no_point || wins_over(settings.metric, offset, shortest)) {
            nearest = pixel;
            shortest = offset;
          }
        }
        store_nearest(task, x, y, nearest,
                      nearest == no_point ? infinity : offset_length(settings.metric, shortest));
      }
    }
  });
}

} // namespace fieldbake
