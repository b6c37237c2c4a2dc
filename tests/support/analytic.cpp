#include "support/analytic.h"

#include "field/field.h"

#include <array>
#include <cmath>
#include <numbers>

namespace fieldbake::test {
namespace {

double distance_to_segment(double x, double y, Vec2 from, Vec2 to) {
  const double dx = double{to.x} - from.x;
  const double dy = double{to.y} - from.y;
  const double t =
      std::clamp(((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy), 0.0, 1.0);
  const double off_x = x - from.x - t * dx;
  const double off_y = y - from.y - t * dy;
  return std::sqrt(off_x * off_x + off_y * off_y);
}

Vec2 near_middle(Random& random) {
  return {family_side / 2.0F + random.unit(), family_side / 2.0F + random.unit()};
}

/// Points given by their turn around the middle and their radius, all turned by chance.
std::vector<Vec2> spun(Random& random, const std::vector<std::array<double, 2>>& polar) {
  const Vec2 centre = near_middle(random);
  const double start = random.unit();
  std::vector<Vec2> points;
  points.reserve(polar.size());
  for (const auto& [turn, radius] : polar) {
    const double angle = (start + turn) * 2 * std::numbers::pi;
    points.push_back({static_cast<float>(centre.x + radius * std::cos(angle)),
                      static_cast<float>(centre.y + radius * std::sin(angle))});
  }
  return points;
}

Figure random_star(Random& random, int corners, double inner_part) {
  const double radius = 18 + 8 * random.unit();
  std::vector<std::array<double, 2>> polar;
  polar.reserve(corners);
  for (int i = 0; i < corners; ++i) {
    polar.push_back({1.0 * i / corners, i % 2 == 0 ? radius : radius * inner_part});
  }
  return polygon_figure(spun(random, polar));
}

Figure random_disc(Random& random, double smallest, double largest) {
  const Vec2 centre = near_middle(random);
  return disc_figure(centre, smallest + (largest - smallest) * random.unit());
}

Figure random_ring(Random& random) {
  const Vec2 centre = near_middle(random);
  return ring_figure(centre, 5 + 21 * random.unit(), 3);
}

Figure random_stroke(Random& random) {
  const auto ends = spun(random, {{0, 24}, {0.5, 24}});
  return stroke_figure(ends[0], ends[1], 3);
}

Figure random_bar(Random& random) {
  const double turn = std::asin(1.5 / 24) / (2 * std::numbers::pi);
  return polygon_figure(
      spun(random, {{-turn, 24}, {turn, 24}, {0.5 - turn, 24}, {0.5 + turn, 24}}));
}

Figure random_line(Random& random) {
  const auto ends = spun(random, {{0, 0}, {0, 1}});
  return [from = ends[0], to = ends[1]](double x, double y) {
    return (x - from.x) * (to.x - from.x) + (y - from.y) * (to.y - from.y);
  };
}

/// What two discs have in common: its corners are where curves meet.
Figure random_lens(Random& random) {
  const double radius = 12 + 16 * random.unit();
  const double apart = radius * (0.4 + 0.45 * random.unit());
  const double tip = std::sqrt(radius * radius - apart * apart);
  const auto ends = spun(random, {{0, 0}, {0, 1}});
  return [=, from = ends[0], to = ends[1]](double x, double y) {
    const double across = std::abs((x - from.x) * (to.x - from.x) + (y - from.y) * (to.y - from.y));
    const double along = std::abs((y - from.y) * (to.x - from.x) - (x - from.x) * (to.y - from.y));
    return (along - tip) * apart > across * tip ? std::hypot(across, along - tip)
                                                : std::hypot(across + apart, along) - radius;
  };
}

/// Each pixel is the mean over a lattice of points of `shade(distance)`.
template <class Shade>
Grid<std::uint8_t> average_points(const Figure& figure, Size size, int steps, Shade shade) {
  const auto area = [&](int x, int y) {
    if (const double distance = figure(x + 0.5, y + 0.5); std::abs(distance) > 0.75) {
      return distance < 0 ? 1.0 : 0.0;
    }
    double sum = 0;
    for (int j = 0; j < steps; ++j) {
      for (int i = 0; i < steps; ++i) {
        sum += shade(figure(x + (i + 0.5) / steps, y + (j + 0.5) / steps));
      }
    }
    return sum / (steps * steps);
  };
  Grid<std::uint8_t> pixels(size.width, size.height);
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) {
      pixels(x, y) = static_cast<std::uint8_t>(std::lround(area(x, y) * 255));
    }
  }
  return pixels;
}

} // namespace

Figure disc_figure(Vec2 centre, double radius) {
  return [=](double x, double y) {
    return std::sqrt((x - centre.x) * (x - centre.x) + (y - centre.y) * (y - centre.y)) - radius;
  };
}

Figure ring_figure(Vec2 centre, double radius, double width) {
  return [width, disc = disc_figure(centre, radius)](double x, double y) {
    return std::abs(disc(x, y)) - width / 2;
  };
}

Figure stroke_figure(Vec2 from, Vec2 to, double width) {
  return [=](double x, double y) { return distance_to_segment(x, y, from, to) - width / 2; };
}

Figure polygon_figure(std::vector<Vec2> corners) {
  return [corners = std::move(corners)](double x, double y) {
    double nearest = INFINITY;
    bool inside = false;
    for (Vec2 from = corners.back(); const Vec2 to : corners) {
      nearest = std::min(nearest, distance_to_segment(x, y, from, to));
      inside ^= (from.y > y) != (to.y > y) &&
                x < from.x + (y - from.y) * (to.x - from.x) / (to.y - from.y);
      from = to;
    }
    return inside ? -nearest : nearest;
  };
}

Figure repeated(Figure figure, Size period, Wrap wrap) {
  const int columns = wraps(wrap, Wrap::x) ? 1 : 0;
  const int rows = wraps(wrap, Wrap::y) ? 1 : 0;
  return [=, figure = std::move(figure)](double x, double y) {
    double nearest = INFINITY;
    for (int row = -rows; row <= rows; ++row) {
      for (int column = -columns; column <= columns; ++column) {
        nearest = std::min(nearest, figure(x + column * period.width, y + row * period.height));
      }
    }
    return nearest;
  };
}

Grid<std::uint8_t> rasterise(const Figure& figure, int width, int height) {
  constexpr int steps = 12;
  return average_points(figure, {width, height}, steps, [](double distance) {
    return std::clamp(0.5 - distance * steps, 0.0, 1.0);
  });
}

Grid<std::uint8_t> supersample(const Figure& figure, int width, int height, int samples) {
  return average_points(figure, {width, height}, samples,
                        [](double distance) { return distance < 0 ? 1.0 : 0.0; });
}

Grid<float> distances_of(const ImageView& image, const FieldSettings& settings, int threads) {
  Workspace workspace(threads);
  return bake_distances(image, settings, workspace, {}).values;
}

void Deviation::add(View<const float> field, const Figure& truth, double band) {
  for (int y = 0; y < field.height; ++y) {
    for (int x = 0; x < field.width; ++x) {
      const double expected = truth(x + 0.5, y + 0.5);
      if (std::abs(expected) <= band) {
        const double error = std::isnan(field(x, y)) ? INFINITY : std::abs(field(x, y) - expected);
        sum += error;
        worst = std::max(worst, error);
        ++count;
      }
    }
  }
}

float steepest_step(View<const float> field) {
  float steepest = 0;
  for (int y = 0; y < field.height; ++y) {
    for (int x = 0; x < field.width; ++x) {
      if (std::isnan(field(x, y))) {
        return INFINITY;
      }
      steepest = std::max({steepest, std::abs(field(x, y) - field(std::max(x - 1, 0), y)),
                           std::abs(field(x, y) - field(x, std::max(y - 1, 0)))});
    }
  }
  return steepest;
}

Figure pixel_squares_figure(View<const std::uint8_t> mask, Size scaled, Wrap wrap) {
  const double scale_x = 1.0 * scaled.width / mask.width;
  const double scale_y = 1.0 * scaled.height / mask.height;
  const auto gap = [](double offset, double side, int period, bool wrapping) {
    const double size = std::abs(offset);
    return std::max(0.0, (wrapping ? std::min(size, period - size) : size) - side / 2);
  };
  return [=](double x, double y) {
    const bool inside = mask(static_cast<int>(x / scale_x), static_cast<int>(y / scale_y)) != 0;
    double nearest = INFINITY;
    for (int row = 0; row < mask.height; ++row) {
      const double dy =
          gap(y - (row + 0.5) * scale_y, scale_y, scaled.height, wraps(wrap, Wrap::y));
      for (int column = 0; column < mask.width && dy * dy < nearest; ++column) {
        if ((mask(column, row) != 0) != inside) {
          const double dx =
              gap(x - (column + 0.5) * scale_x, scale_x, scaled.width, wraps(wrap, Wrap::x));
          nearest = std::min(nearest, dx * dx + dy * dy);
        }
      }
    }
    return inside ? -std::sqrt(nearest) : std::sqrt(nearest);
  };
}

std::span<const FigureFamily> smooth_families() {
  static constexpr auto families = std::to_array<FigureFamily>({
      {"lines", random_line, true},
      {"discs of radius 10 to 28", [](Random& random) { return random_disc(random, 10, 28); }},
      {"discs of radius 2 to 10", [](Random& random) { return random_disc(random, 2, 10); }},
      {"rings", random_ring},
      {"strokes", random_stroke},
  });
  return families;
}

std::span<const FigureFamily> cornered_families() {
  static constexpr auto families = std::to_array<FigureFamily>({
      {"octagons", [](Random& random) { return random_star(random, 8, 1); }},
      {"hexagons", [](Random& random) { return random_star(random, 6, 1); }},
      {"squares", [](Random& random) { return random_star(random, 4, 1); }},
      {"triangles", [](Random& random) { return random_star(random, 3, 1); }},
      {"stars with 36 degree tips", [](Random& random) { return random_star(random, 10, 0.382); }},
      {"bars", random_bar},
      {"lenses", random_lens},
  });
  return families;
}

Deviation deviation_of(const FigureFamily& family, int count, Edge edge, int samples) {
  constexpr int side = family_side;
  // From within this square, the nearest point of a line through the middle is in the picture.
  const int inset = family.endless ? side / 6 + 1 : 0;
  Deviation deviation;
  for (int seed = 0; seed < count; ++seed) {
    Random random(seed);
    const Figure figure = family.make(random);
    const Grid<std::uint8_t> pixels =
        samples == 0 ? rasterise(figure, side, side) : supersample(figure, side, side, samples);
    const Grid<float> field = distances_of(grey_view(pixels), {.edge = edge});
    deviation.add(field.view().crop(inset, inset, side - 2 * inset, side - 2 * inset),
                  [&](double x, double y) { return figure(x + inset, y + inset); });
  }
  return deviation;
}

} // namespace fieldbake::test
