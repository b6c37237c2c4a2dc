#include "support/transform_cases.h"

#include "support/reference.h"
#include "support/scenes.h"
#include "transform/names.h"

#include <fmt/core.h>

#include <cmath>
#include <vector>

namespace fieldbake::test {
namespace {

constexpr float unreachable = std::numeric_limits<float>::infinity();

/// One pixel's expected result.
struct KnownAnswer {
  int width;
  int height;
  std::vector<Point> seeds;
  Wrap wrap;
  Point pixel;
  float distance;
  Point closest;
};

std::string against_reference(const Mask& mask, const TransformSettings& settings,
                              Workspace& workspace) {
  const std::string difference = first_difference(transform_all(mask, settings, workspace),
                                                  reference_transforms(mask, settings));
  return difference.empty()
             ? difference
             : fmt::format("{} x {}, {}, wrap {}, reach {}, {}", mask.width(), mask.height(),
                           metric_name(settings.metric), name_of(settings.wrap, wrap_names),
                           settings.reach, difference);
}

/// Checks the one pixel against its stated value, and all the others against brute force.
std::string check_answers(TransformSettings settings, const std::vector<KnownAnswer>& answers) {
  Workspace workspace;
  for (const KnownAnswer& answer : answers) {
    Mask mask(answer.width, answer.height, 0);
    for (const Point seed : answer.seeds) {
      mask(seed.x, seed.y) = 1;
    }
    settings.wrap = answer.wrap;
    const Transforms result = transform_all(mask, settings, workspace);
    const float distance = result.unsigned_distance(answer.pixel.x, answer.pixel.y);
    const Point closest = result.closest_points(answer.pixel.x, answer.pixel.y);
    if (closest != answer.closest ||
        !(distance == answer.distance || std::abs(distance - answer.distance) < 1e-4F)) {
      return fmt::format("{} x {}: found ({}, {}) at {}; expected ({}, {}) at {}", answer.width,
                         answer.height, closest.x, closest.y, distance, answer.closest.x,
                         answer.closest.y, answer.distance);
    }
    if (const std::string difference =
            first_difference(result, reference_transforms(mask, settings));
        !difference.empty()) {
      return fmt::format("{} x {} {}", answer.width, answer.height, difference);
    }
  }
  return {};
}

} // namespace

std::string check_known_answers(const TransformSettings& base) {
  return check_answers(base,
                       {
                           {5, 3, {}, Wrap::none, {2, 1}, unreachable, no_point},
                           {5, 3, {}, Wrap::xy, {2, 1}, unreachable, no_point},
                           {2, 1, {{0, 0}, {1, 0}}, Wrap::none, {1, 0}, 0, {1, 0}},
                           {8, 8, {{0, 0}}, Wrap::none, {7, 3}, 7.6158F, {0, 0}},
                           {8, 4, {{0, 0}}, Wrap::none, {7, 3}, 7.6158F, {0, 0}},
                           {8, 4, {{0, 0}}, Wrap::x, {7, 3}, 3.1623F, {0, 0}},
                           {8, 4, {{0, 0}}, Wrap::y, {7, 3}, 7.0711F, {0, 0}},
                           {8, 4, {{0, 0}}, Wrap::xy, {7, 3}, 1.4142F, {0, 0}},
                           {37, 5, {{36, 4}}, Wrap::none, {0, 0}, 36.2215F, {36, 4}},
                           {1025, 3, {{1024, 2}}, Wrap::none, {0, 0}, 1024.002F, {1024, 2}},
                           {3, 1025, {{2, 1024}}, Wrap::none, {0, 0}, 1024.002F, {2, 1024}},
                           {3, 1, {{0, 0}, {2, 0}}, Wrap::none, {1, 0}, 1, {0, 0}},
                           {1, 3, {{0, 0}, {0, 2}}, Wrap::none, {0, 1}, 1, {0, 0}},
                           {14, 8, {{12, 5}, {13, 1}, {11, 7}}, Wrap::none, {0, 0}, 13, {12, 5}},
                       });
}

std::string check_long_sides(const TransformSettings& base) {
  return check_answers(base, {
                                 {8193, 1, {{4097, 0}}, Wrap::none, {0, 0}, 4097, {4097, 0}},
                                 {1, 8193, {{0, 4097}}, Wrap::none, {0, 8192}, 4095, {0, 4097}},
                                 {65535, 2, {{0, 0}}, Wrap::none, {65534, 0}, 65534, {0, 0}},
                                 {2, 65535, {{0, 0}}, Wrap::none, {0, 65534}, 65534, {0, 0}},
                                 {65535, 2, {{0, 0}}, Wrap::xy, {32768, 0}, 32767, {0, 0}},
                                 {2, 65535, {{0, 0}}, Wrap::xy, {0, 32768}, 32767, {0, 0}},
                             });
}

std::string check_tiny_masks(const TransformSettings& base, int step) {
  Workspace workspace;
  TransformSettings settings = base;
  for (int size = 0, turn = 0; size < 16; ++size) {
    Mask mask(size % 4 + 1, size / 4 + 1);
    for (int bits = 0; bits < 1 << mask.values().size(); bits += step, ++turn) {
      for (std::size_t i = 0; i < mask.values().size(); ++i) {
        mask.values()[i] = bits >> i & 1;
      }
      settings.metric = static_cast<Metric>(turn % 3);
      settings.wrap = static_cast<Wrap>(turn / 3 % 4);
      if (const std::string failure = against_reference(mask, settings, workspace);
          !failure.empty()) {
        return fmt::format("mask {:#b}: {}", bits, failure);
      }
    }
  }
  return {};
}

std::string check_random_masks(const TransformSettings& base, int count, int longest_side) {
  constexpr std::array reaches{unreachable, unreachable, unreachable, 0.3F, 2.0F, 5.0F, 9.7F};
  Workspace workspace;
  TransformSettings settings = base;
  for (int seed = 0; seed < count; ++seed) {
    Random random(seed);
    const int width = random.between(1, longest_side);
    const int height = random.between(1, longest_side);
    settings.metric = static_cast<Metric>(seed % 3);
    settings.wrap = static_cast<Wrap>(seed % 4);
    settings.reach = reaches[seed % reaches.size()];
    if (const std::string failure =
            against_reference(varied_mask(width, height, random), settings, workspace);
        !failure.empty()) {
      return fmt::format("seed {}: {}", seed, failure);
    }
  }
  return {};
}

std::string check_rolled_torus(const TransformSettings& base) {
  constexpr int width = 75;
  constexpr int height = 50;
  const auto roll = [&]<class T>(const Grid<T>& grid) {
    Grid<T> rolled(width, height);
    for (int i = 0; i < width * height; ++i) {
      rolled((i % width + 31) % width, (i / width + 7) % height) = grid.values()[i];
    }
    return rolled;
  };
  Workspace workspace;
  TransformSettings settings = base;
  settings.wrap = Wrap::xy;
  Random random(5);
  const Mask mask = random_mask(width, height, 0.003F, random);
  const Transforms before = transform_all(mask, settings, workspace);
  Transforms expected{roll(before.unsigned_distance), roll(before.signed_distance),
                      roll(before.closest_points)};
  for (Point& point : expected.closest_points.values()) {
    point = {static_cast<std::uint16_t>((point.x + 31) % width),
             static_cast<std::uint16_t>((point.y + 7) % height)};
  }
  return first_difference(transform_all(roll(mask), settings, workspace), expected);
}

} // namespace fieldbake::test
