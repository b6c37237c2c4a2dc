#include "support/scenes.h"

#include <array>
#include <cmath>
#include <vector>

namespace fieldbake::test {
namespace {

template <class IsInside>
Mask draw_mask(int width, int height, const IsInside& is_inside) {
  Mask mask(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      mask(x, y) = is_inside(x, y) ? 255 : 0;
    }
  }
  return mask;
}

template <int PerTenThousand>
Mask scattered_seeds(int side) {
  Random random(PerTenThousand);
  return random_mask(side, side, PerTenThousand / 10000.0F, random);
}

/// Adds one row of value noise with `cells` cells across the image, scaled by 1 / cells.
void add_noise_octave(std::span<float> row, int y, int cells) {
  const auto side = static_cast<int>(row.size());
  const auto ease = [side](int remainder) {
    const float t = static_cast<float>(remainder) / side;
    return t * t * (3 - 2 * t);
  };
  const auto corner = [cells](int column, int line) {
    return (Random((cells * 1021 + line) * 1021 + column).unit() - 0.5F) / cells;
  };
  std::vector<float> knots(cells + 1);
  for (int i = 0; i <= cells; ++i) {
    const int line = y * cells / side;
    knots[i] = std::lerp(corner(i, line), corner(i, line + 1), ease(y * cells % side));
  }
  for (int x = 0, i = 0, remainder = 0; x < side; ++x) {
    row[x] += knots[i] + (knots[i + 1] - knots[i]) * ease(remainder);
    for (remainder += cells; remainder >= side; remainder -= side) {
      ++i;
    }
  }
}

/// Seven octaves of noise, cut at their mean: about half is land.
Mask coastline(int side) {
  Mask mask(side, side);
  std::vector<float> row;
  for (int y = 0; y < side; ++y) {
    row.assign(side, 0);
    for (int cells = 4; cells <= 256; cells *= 2) {
      add_noise_octave(row, y, cells);
    }
    std::transform(row.begin(), row.end(), mask.row(y), [](float h) { return h > 0 ? 255 : 0; });
  }
  return mask;
}

/// Whether (u, v), in a unit cell, is on one of the letters A, O, E, K, D and S.
bool on_letter(int letter, float u, float v) {
  constexpr float pen = 0.06F;
  const auto stroke = [&](float u0, float v0, float u1, float v1) {
    const float du = u1 - u0;
    const float dv = v1 - v0;
    const float t = std::clamp(((u - u0) * du + (v - v0) * dv) / (du * du + dv * dv), 0.0F, 1.0F);
    return (u - u0 - t * du) * (u - u0 - t * du) + (v - v0 - t * dv) * (v - v0 - t * dv) <
           pen * pen;
  };
  const auto ring = [&](float u0, float v0, float radius) {
    return std::abs(std::sqrt((u - u0) * (u - u0) + (v - v0) * (v - v0)) - radius) < pen;
  };
  const bool stem = stroke(0.25F, 0.15F, 0.25F, 0.85F);
  switch (letter % 6) {
  case 0:
    return stroke(0.2F, 0.85F, 0.5F, 0.15F) || stroke(0.8F, 0.85F, 0.5F, 0.15F) ||
           stroke(0.3F, 0.65F, 0.7F, 0.65F);
  case 1:
    return ring(0.5F, 0.5F, 0.35F);
  case 2:
    return stem || stroke(0.25F, 0.15F, 0.75F, 0.15F) || stroke(0.25F, 0.5F, 0.65F, 0.5F) ||
           stroke(0.25F, 0.85F, 0.75F, 0.85F);
  case 3:
    return stem || stroke(0.25F, 0.6F, 0.7F, 0.15F) || stroke(0.4F, 0.45F, 0.75F, 0.85F);
  case 4:
    return stem || (u > 0.25F && ring(0.35F, 0.5F, 0.35F));
  default:
    return (ring(0.5F, 0.325F, 0.175F) && (u < 0.5F || v < 0.3F)) ||
           (ring(0.5F, 0.675F, 0.175F) && (u >= 0.5F || v > 0.7F));
  }
}

/// Four lines of four letters.
Mask large_glyphs(int side) {
  return draw_mask(side, side, [side](int x, int y) {
    return on_letter(y * 4 / side * 4 + x * 4 / side, static_cast<float>(x * 4 % side) / side,
                     static_cast<float>(y * 4 % side) / side);
  });
}

Mask outside_of_disc(int side) {
  return draw_mask(side, side, [side](int x, int y) {
    const double dx = x + 0.5 - side / 2.0;
    const double dy = y + 0.5 - side / 2.0;
    return dx * dx + dy * dy > 0.48 * side * 0.48 * side;
  });
}

template <bool (*IsInside)(int x, int y, int side)>
Mask pattern(int side) {
  return draw_mask(side, side, [side](int x, int y) { return IsInside(x, y, side); });
}

bool one_seed(int x, int y, int side) {
  return x == side / 3 && y == side / 5;
}
bool diagonal(int x, int y, int /*side*/) {
  return x == y;
}
bool checkerboard(int x, int y, int /*side*/) {
  return (x + y) % 2 == 0;
}
bool top_row(int /*x*/, int y, int /*side*/) {
  return y == 0;
}
bool chevrons(int x, int y, int side) {
  return std::abs(y % (side / 4) - side / 8) == x % (side / 8);
}

} // namespace

Mask mask_with_seeds(int width, int height, std::initializer_list<Point> seeds) {
  Mask mask(width, height, 0);
  for (const Point seed : seeds) {
    mask(seed.x, seed.y) = 255;
  }
  return mask;
}

Mask random_mask(int width, int height, float density, Random& random) {
  return draw_mask(width, height, [&](int, int) { return random.unit() < density; });
}

Mask varied_mask(int width, int height, Random& random) {
  constexpr std::array densities{0.0F, 0.0F, 0.0F, 0.0005F, 0.003F, 0.02F, 0.1F, 0.5F};
  Mask mask = random_mask(width, height, densities[random.between(0, 7)], random);
  const bool inverted = random.between(0, 3) == 0;
  for (int shapes = random.between(0, 4); shapes > 0; --shapes) {
    const int kind = random.between(0, 3);
    const int cx = random.between(0, width - 1);
    const int cy = random.between(0, height - 1);
    const int rx = random.between(0, width / 3);
    const int ry = random.between(0, height / 3);
    const int run = random.between(-3, 3);
    const int rise = random.between(1, 3);
    mask = draw_mask(width, height, [&](int x, int y) {
      const std::int64_t dx = x - cx;
      const std::int64_t dy = y - cy;
      const std::array shape{dx == 0 && dy == 0, std::abs(dx) <= rx && std::abs(dy) <= ry,
                             dx * dx + dy * dy <= std::int64_t{rx} * ry,
                             std::abs(dx * run + dy * rise) < rise};
      return shape[kind] != (mask(x, y) != 0);
    });
  }
  return draw_mask(width, height, [&](int x, int y) { return (mask(x, y) != 0) != inverted; });
}

std::span<const Scene> benchmark_scenes() {
  static constexpr auto scenes = std::to_array<Scene>({
      {"random_0.01", scattered_seeds<1>},
      {"random_1", scattered_seeds<100>},
      {"random_10", scattered_seeds<1000>},
      {"random_50", scattered_seeds<5000>},
      {"random_90", scattered_seeds<9000>},
      {"coastline", coastline},
      {"glyphs", large_glyphs},
      {"disc", outside_of_disc},
  });
  return scenes;
}

std::span<const Scene> awkward_scenes() {
  static constexpr auto scenes = std::to_array<Scene>({
      {"empty", scattered_seeds<0>},
      {"one_seed", pattern<one_seed>},
      {"diagonal", pattern<diagonal>},
      {"checkerboard", pattern<checkerboard>},
      {"top_row", pattern<top_row>},
      {"chevrons", pattern<chevrons>},
  });
  return scenes;
}

} // namespace fieldbake::test
