#pragma once

#include <cmath>

namespace fieldbake::outline {

/// Whether a turn is more than 8 degrees, from the products of the directions before and after.
inline bool is_corner(double dot_product, double cross_product) {
  return std::abs(cross_product) >= 0.14 * dot_product;
}

} // namespace fieldbake::outline
