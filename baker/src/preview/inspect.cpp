#include "preview/inspect.h"

#include "core/ascii.h"
#include "core/fail.h"
#include "core/parallel.h"

#include <cmath>
#include <mutex>

namespace fieldbake {

void fail_to_load(LoadError error) {
  // The runtime gives a sentence, but a message is in lower case and has no full stop.
  std::string message = describe(error);
  message.front() = lower_case(message.front());
  message.pop_back();
  throw Error(ErrorKind::input, message);
}

void include_values(const Texels& texels, std::optional<ValueRange>& range) {
  std::mutex mutex;
  parallel_rows(texels.width(), texels.height(), [&](int begin, int end) {
    float lowest = std::numeric_limits<float>::infinity();
    float highest = -lowest;
    for (int y = begin; y < end; ++y) {
      for (int x = 0; x < texels.width(); ++x) {
        // Adding zero drops the sign of -0, which would otherwise depend on the order of the rows.
        if (const float value = texels.at(x, y) + 0.0F; std::isfinite(value)) {
          lowest = std::min(lowest, value);
          highest = std::max(highest, value);
        }
      }
    }
    if (const std::scoped_lock lock(mutex); lowest <= highest) {
      range = range ? ValueRange{std::min(range->lowest, lowest), std::max(range->highest, highest)}
                    : ValueRange{lowest, highest};
    }
  });
}

} // namespace fieldbake
