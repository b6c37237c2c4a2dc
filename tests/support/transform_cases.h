// What every exact algorithm must get right, on either back end. Each check takes the algorithm
// and the device from `base`, and returns its first failure in words, or nothing.
#pragma once

#include <fieldbake/transform.h>

#include <string>

namespace fieldbake::test {

/// Small masks with known answers: empty, full, wrapped, tied, and of awkward sizes.
std::string check_known_answers(const TransformSettings& base);

/// Sides of 8193 and 65535, both ways round.
std::string check_long_sides(const TransformSettings& base);

/// Every `step`-th mask of each size from 1 x 1 to 4 x 4, taking metrics and wraps in turn.
std::string check_tiny_masks(const TransformSettings& base, int step = 1);

/// `count` seeded masks with sides up to `longest_side`, in all metrics and wraps and with several
/// reaches, against brute force.
std::string check_random_masks(const TransformSettings& base, int count, int longest_side);

/// Rolling a mask on a torus rolls its distances.
std::string check_rolled_torus(const TransformSettings& base);

} // namespace fieldbake::test
