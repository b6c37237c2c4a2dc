#include "transform/lp_norm.h"

#include "transform/measure.h"

#include <array>
#include <bit>
#include <tuple>

namespace fieldbake {
namespace {

/// A whole number in base 2^32, highest digit first, so that arrays compare as numbers do.
using Wide = std::array<std::uint32_t, (17 * max_lp_power + 1 + 31) / 32>;

/// `value * factor + addend`.
Wide multiply_add(Wide value, std::uint64_t factor, const Wide& addend) {
  std::uint64_t carry = 0;
  for (std::size_t digit = value.size(); digit-- > 0; carry >>= 32) {
    carry += value[digit] * factor + addend[digit];
    value[digit] = static_cast<std::uint32_t>(carry);
  }
  return value;
}

Wide exact_power_sum(Offset offset, int power) {
  Wide sum{};
  for (const int side : {offset.dx, offset.dy}) {
    Wide term{};
    term.back() = 1;
    for (int i = 1; i < power; ++i) {
      term = multiply_add(term, std::abs(side), {});
    }
    sum = multiply_add(term, std::abs(side), sum);
  }
  return sum;
}

} // namespace

double raised(double base, int power) {
  double result = 1;
  for (; power > 0; power /= 2, base *= base) {
    result *= power % 2 != 0 ? base : 1;
  }
  return result;
}

// By Halley's method, because std::pow differs between libraries.
double root_of(double value, int power) {
  if (value == 0 || std::isinf(value)) {
    return value;
  }
  // A double's bits are nearly its logarithm, so dividing them gives the root to within 6%.
  constexpr auto one = std::bit_cast<std::int64_t>(1.0);
  auto root = std::bit_cast<double>((std::bit_cast<std::int64_t>(value) - one) / power + one);
  for (double step = 2; std::abs(step - 1) > 1e-6; root *= step) {
    const double guess = raised(root, power);
    step =
        ((power - 1) * guess + (power + 1) * value) / ((power + 1) * guess + (power - 1) * value);
  }
  return root;
}

std::strong_ordering compare_lengths(Metric metric, Offset a, Offset b) {
  if (metric <= Metric::euclidean) {
    return offset_cost(metric, a.dx, a.dy) <=> offset_cost(metric, b.dx, b.dy);
  }
  const int power = static_cast<int>(metric);
  const double sum_a = raised(std::abs(a.dx), power) + raised(std::abs(a.dy), power);
  const double sum_b = raised(std::abs(b.dx), power) + raised(std::abs(b.dy), power);
  constexpr double rounding = 0x1p-46; // far more than the few roundings above can add up to
  if (std::abs(sum_a - sum_b) > sum_a * rounding) {
    return sum_a < sum_b ? std::strong_ordering::less : std::strong_ordering::greater;
  }
  return exact_power_sum(a, power) <=> exact_power_sum(b, power);
}

bool wins_over(Metric metric, Offset a, Offset b) {
  const std::strong_ordering order = compare_lengths(metric, a, b);
  if (std::is_neq(order)) {
    return std::is_lt(order);
  }
  return std::tuple(a.dx, std::abs(a.dy), a.dy) < std::tuple(b.dx, std::abs(b.dy), b.dy);
}

float offset_length(Metric metric, Offset offset) {
  if (metric <= Metric::euclidean) {
    return cost_length(metric, offset_cost(metric, offset.dx, offset.dy));
  }
  const int power = static_cast<int>(metric);
  return static_cast<float>(
      root_of(raised(std::abs(offset.dx), power) + raised(std::abs(offset.dy), power), power));
}

} // namespace fieldbake
