#include "support/reference.h"

#include <fmt/core.h>

#include <array>
#include <bit>
#include <cmath>
#include <vector>

namespace fieldbake::test {
namespace {

struct Nearest {
  Point pixel = no_point;
  float distance = std::numeric_limits<float>::infinity();
};

Nearest find_nearest(int x, int y, const std::vector<Point>& pixels, int width, int height,
                     const TransformSettings& settings) {
  const auto shortest = [&](int offset, int size, Wrap axis) -> std::int64_t {
    return wraps(settings.wrap, axis) ? (offset + size + size / 2) % size - size / 2 : offset;
  };
  Nearest nearest;
  std::array<std::int64_t, 4> best{std::numeric_limits<std::int64_t>::max()};
  for (const Point pixel : pixels) {
    const std::int64_t dx = shortest(pixel.x - x, width, Wrap::x);
    const std::int64_t dy = shortest(pixel.y - y, height, Wrap::y);
    const std::array costs{std::max(std::abs(dx), std::abs(dy)), std::abs(dx) + std::abs(dy),
                           dx * dx + dy * dy};
    const std::array rank{costs.at(static_cast<int>(settings.metric)), dx, std::abs(dy), dy};
    if (rank < best) {
      best = rank;
      const auto cost = static_cast<float>(rank[0]);
      nearest = {pixel, settings.metric == Metric::euclidean ? std::sqrt(cost) : cost};
    }
  }
  return nearest;
}

Transforms room_for(View<const std::uint8_t> mask) {
  return {{mask.width, mask.height}, {mask.width, mask.height}, {mask.width, mask.height}};
}

} // namespace

Transforms transform_all(View<const std::uint8_t> mask, const TransformSettings& settings,
                         Workspace& workspace) {
  Transforms out = room_for(mask);
  unsigned_distance(mask, out.unsigned_distance, settings, workspace);
  signed_distance(mask, out.signed_distance, settings, workspace);
  closest_points(mask, out.closest_points, settings, workspace);
  return out;
}

Transforms reference_transforms(View<const std::uint8_t> mask, const TransformSettings& settings) {
  std::vector<Point> inside;
  std::vector<Point> outside;
  for (int y = 0; y < mask.height; ++y) {
    for (int x = 0; x < mask.width; ++x) {
      (mask(x, y) != 0 ? inside : outside)
          .push_back({static_cast<std::uint16_t>(x), static_cast<std::uint16_t>(y)});
    }
  }
  Transforms out = room_for(mask);
  for (const Point pixel : inside) {
    const Nearest other =
        find_nearest(pixel.x, pixel.y, outside, mask.width, mask.height, settings);
    out.unsigned_distance(pixel.x, pixel.y) = 0;
    out.signed_distance(pixel.x, pixel.y) = std::max(0.5F - other.distance, -settings.reach);
    out.closest_points(pixel.x, pixel.y) = pixel;
  }
  for (const Point pixel : outside) {
    const Nearest seed = find_nearest(pixel.x, pixel.y, inside, mask.width, mask.height, settings);
    out.unsigned_distance(pixel.x, pixel.y) = std::min(seed.distance, settings.reach);
    out.signed_distance(pixel.x, pixel.y) = std::min(seed.distance - 0.5F, settings.reach);
    out.closest_points(pixel.x, pixel.y) = seed.distance > settings.reach ? no_point : seed.pixel;
  }
  return out;
}

float search_outward(View<const std::uint8_t> mask, int x, int y, Wrap wrap) {
  const auto round_axis = [wrap](int at, int size, Wrap axis) {
    return wraps(wrap, axis) ? (at % size + size) % size : at;
  };
  double least = std::numeric_limits<double>::infinity(); // squared
  for (int ring = 0; ring < std::max(mask.width, mask.height) && ring < std::sqrt(least); ++ring) {
    for (int dy = -ring; dy <= ring; ++dy) {
      const int row = round_axis(y + dy, mask.height, Wrap::y);
      for (int dx = -ring; dx <= ring; dx += std::abs(dy) == ring ? 1 : 2 * ring) {
        const int column = round_axis(x + dx, mask.width, Wrap::x);
        if (column >= 0 && column < mask.width && row >= 0 && row < mask.height &&
            mask(column, row) != 0) {
          least = std::min(least, 1.0 * dx * dx + 1.0 * dy * dy);
        }
      }
    }
  }
  return std::sqrt(static_cast<float>(least));
}

std::string first_difference(const Transforms& actual, const Transforms& expected) {
  const auto differ = [](float a, float b) {
    return std::bit_cast<std::uint32_t>(a) != std::bit_cast<std::uint32_t>(b);
  };
  const auto words = [](const Transforms& result, int x, int y) {
    const Point point = result.closest_points(x, y);
    return fmt::format("unsigned {}, signed {}, closest ({}, {})", result.unsigned_distance(x, y),
                       result.signed_distance(x, y), point.x, point.y);
  };
  for (int y = 0; y < expected.closest_points.height(); ++y) {
    for (int x = 0; x < expected.closest_points.width(); ++x) {
      if (differ(actual.unsigned_distance(x, y), expected.unsigned_distance(x, y)) ||
          differ(actual.signed_distance(x, y), expected.signed_distance(x, y)) ||
          actual.closest_points(x, y) != expected.closest_points(x, y)) {
        return fmt::format("at ({}, {}): {}; expected {}", x, y, words(actual, x, y),
                           words(expected, x, y));
      }
    }
  }
  return {};
}

} // namespace fieldbake::test
