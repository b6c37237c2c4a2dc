#pragma once

#include "image/coverage.h"

#include <optional>

namespace fieldbake {

/// The smallest sample that reaches `fraction` of the full scale. Without a fraction, the one that
/// best parts the samples into a dark and a bright class.
int choose_threshold(const Coverage& coverage, std::optional<float> fraction);

/// What to write for a sample below the threshold, and for one at or above it.
struct Marks {
  std::uint8_t below;
  std::uint8_t above;
};

template <class Sample>
void threshold_row(const Sample* samples, int count, Sample threshold, Marks marks,
                   std::uint8_t* out) {
  for (int i = 0; i < count; ++i) {
    out[i] = samples[i] >= threshold ? marks.above : marks.below;
  }
}

} // namespace fieldbake
