#pragma once

#include "image/coverage.h"

#include <optional>

namespace fieldbake {

/// The smallest sample that reaches `fraction` of the full scale. Without a fraction, the one that
/// best parts the samples into a dark and a bright class.
int choose_threshold(const Coverage& coverage, std::optional<float> fraction);

} // namespace fieldbake
