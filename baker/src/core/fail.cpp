#include "core/fail.h"

#include <fieldbake/runtime/types.h>

namespace fieldbake {

void check_dimensions(ErrorKind kind, std::int64_t width, std::int64_t height) {
  if (width <= 0 || height <= 0) {
    fail(kind, "a size of {} x {} holds no pixels", width, height);
  }
  if (width > max_side || height > max_side || width * height > max_pixels) {
    fail(kind, "{} x {} is past the limit of {} pixels a side and 2^30 in all; use a smaller size",
         width, height, max_side);
  }
}

} // namespace fieldbake
