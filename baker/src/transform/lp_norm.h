// Lengths of offsets in any `Metric`, lP included.
#pragma once

#include <fieldbake/runtime/types.h>

#include <compare>

namespace fieldbake {

/// Beyond this power, lP is within 5% of the chessboard metric.
inline constexpr int max_lp_power = 16;

struct Offset {
  int dx = 0;
  int dy = 0;
};

/// These two use only the basic operations, so they give the same bits on every machine.
double raised(double base, int power);
double root_of(double value, int power);

/// Exact, for sides below 2^17.
std::strong_ordering compare_lengths(Metric metric, Offset a, Offset b);

/// Whether the seed at offset `a` wins over the one at `b`, by the rule in transform.h.
bool wins_over(Metric metric, Offset a, Offset b);

/// In pixels.
float offset_length(Metric metric, Offset offset);

} // namespace fieldbake
