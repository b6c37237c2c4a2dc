#include "core/grid.h"
#include "core/random.h"
#include "outline/distance.h"
#include "support/catch.h"
#include "support/instruction_sets.h"
#include "support/polygons.h"

#include <cmath>

namespace fieldbake::test {
namespace {

using namespace outline;

Polygon rectangle(double left, double top, double right, double bottom) {
  return {{left, top}, {right, top}, {right, bottom}, {left, bottom}};
}

Polygon reversed(Polygon polygon) {
  std::reverse(polygon.begin(), polygon.end());
  return polygon;
}

Outline outline_of(const std::vector<Polygon>& polygons) {
  Pen pen;
  for (const Polygon& polygon : polygons) {
    pen.move_to(polygon[0]);
    std::for_each(polygon.begin() + 1, polygon.end(), [&](Position at) { pen.line_to(at); });
  }
  return visible_outline(pen.finish());
}

/// The distance at the centre of texel (x, y).
float distance_at(const Outline& shape, int x, int y) {
  float value = 0;
  true_distances(shape, {x, y, 1, 1}, 20, {&value, 1, 1});
  return value;
}

double worst_error(const Outline& shape, const std::vector<Polygon>& polygons, TexelBox box) {
  const VisibleEdges reference(polygons);
  Grid<float> field(box.width, box.height);
  true_distances(shape, box, 4, field);
  double worst = 0;
  for (int y = 0; y < box.height; ++y) {
    for (int x = 0; x < box.width; ++x) {
      const double expected = reference.distance({box.x + x + 0.5, box.y + y + 0.5}, 4);
      worst = std::max(worst, std::abs(field(x, y) - expected));
    }
  }
  return worst;
}

/// On a coarse lattice, so that edges often coincide and three often meet in a point.
std::vector<Polygon> tangle(Random& random, double turn_sine) {
  const double turn_cosine = std::sqrt(1 - turn_sine * turn_sine);
  std::vector<Polygon> polygons(random.between(1, 4));
  for (Polygon& polygon : polygons) {
    polygon.resize(random.between(3, 6));
    for (Position& at : polygon) {
      const double x = 3.1 * random.between(-2, 2);
      const double y = 3.1 * random.between(-2, 2);
      at = {x * turn_cosine - y * turn_sine, x * turn_sine + y * turn_cosine};
    }
  }
  return polygons;
}

Grid<MultiDistance> multi_field(const Outline& shape, TexelBox box) {
  Grid<MultiDistance> field(box.width, box.height);
  multi_distances(shape, box, 4, field);
  return field;
}

float filtered_median(View<const MultiDistance> field, TexelBox box, Position at) {
  const auto x = static_cast<float>(at.x - box.x - 0.5);
  const auto y = static_cast<float>(at.y - box.y - 0.5);
  const auto i = static_cast<int>(x);
  const auto j = static_cast<int>(y);
  const auto channel = [&](int c) {
    return std::lerp(std::lerp(field(i, j).channels[c], field(i + 1, j).channels[c], x - i),
                     std::lerp(field(i, j + 1).channels[c], field(i + 1, j + 1).channels[c], x - i),
                     y - j);
  };
  return median(channel(0), channel(1), channel(2));
}

} // namespace

TEST_CASE("buried edges do not count") {
  const Outline plus =
      outline_of({rectangle(-14.5, -4.5, 15.5, 5.5), rectangle(-4.5, -14.5, 5.5, 15.5)});
  CHECK(distance_at(plus, 0, 0) == Approx(-7.071).margin(0.001));
  REQUIRE(plus.contours.size() == 1);
  CHECK(std::count_if(plus.contours[0].begin(), plus.contours[0].end(),
                      [](const Vertex& vertex) { return vertex.corner; }) == 12);
}

TEST_CASE("winding decides what is ink, but not its direction") {
  const Polygon square = rectangle(0, 0, 9, 9);
  const Outline apart = outline_of({square, reversed(rectangle(20, 0, 29, 9))});
  CHECK(distance_at(apart, 4, 4) == -4.5F);
  CHECK(distance_at(apart, 24, 4) == -4.5F);
  CHECK(distance_at(outline_of({square, reversed(rectangle(3, 3, 6, 6))}), 4, 4) == 1.5F);
  CHECK(distance_at(outline_of({square, rectangle(3, 3, 6, 6), square}), 4, 4) == -4.5F);
  CHECK(outline_of({square, reversed(square)}).contours.empty());
}

TEST_CASE("parts that abut leave no seam") {
  const double crack = GENERATE(0.0, 0.0005);
  const Polygon right = rectangle(4.5 + crack, -3, 9, 9);
  CHECK(distance_at(outline_of({rectangle(0, 0, 4.5, 9), right}), 4, 4) == -4.5F);
  CHECK(distance_at(outline_of({rectangle(0, 0, 4.5, 9), reversed(right)}), 4, 4) == -4.5F);
}

TEST_CASE("any tangle of polygons has the distances that brute force finds") {
  Random random(6);
  for (int round = 0; round < 600; ++round) {
    // Turned, the coincidences are only as exact as rounding leaves them.
    const std::vector<Polygon> polygons = tangle(random, round % 2 == 0 ? 0 : random.unit());
    CAPTURE(round);
    REQUIRE(worst_error(outline_of(polygons), polygons, {-10, -10, 20, 20}) < 0.005);
  }
}

TEST_CASE("curves of either degree are as exact as lines") {
  const Position start{0, 0};
  const Position end{30, 3};
  const auto [first, second, tolerance] = GENERATE(table<Position, Position, double>({
      {{0, 25}, {30, 25}, 0.005},   // An arch.
      {{45, 25}, {-15, 25}, 0.005}, // A loop.
      {{30, 25}, {0, 22}, 0.01},    // A cusp, whose tip is thinner than the weld distance.
      {{0, 0}, {10, 20}, 0.005},    // A control point on its end.
  }));
  Pen pen;
  pen.move_to(start);
  pen.cubic_to(first, second, end);
  pen.quadratic_to({3, 0.3}, start); // A straight line.

  Polygon fine;
  for (int step = 0; step <= 400; ++step) {
    const double t = step / 400.0;
    const double s = 1 - t;
    fine.push_back({3 * s * t * (s * first.x + t * second.x) + t * t * t * end.x,
                    3 * s * t * (s * first.y + t * second.y) + t * t * t * end.y});
  }
  CHECK(worst_error(visible_outline(pen.finish()), {fine}, {-5, -5, 40, 30}) < tolerance);
}

TEST_CASE("the median keeps corners sharp, and strokes thinner than a texel whole") {
  const Outline shape = outline_of({rectangle(0.2, 0.3, 9.7, 9.9), rectangle(12.7, 0, 13.3, 10)});
  const TexelBox box = box_around(shape, 4);
  const Grid<MultiDistance> field = multi_field(shape, box);
  CHECK(filtered_median(field, box, {9.6, 9.8}) == Approx(-0.1).margin(0.02));
  CHECK(filtered_median(field, box, {9.8, 10.0}) == Approx(0.1).margin(0.02));
  CHECK(filtered_median(field, box, {13, 5}) == Approx(-0.3).margin(0.02));
  CHECK(field(10 - box.x, 10 - box.y).exact == Approx(1).margin(0.02));
}

TEST_CASE("an edge through texel centres leaves the narrow gap beside it open") {
  // The notch of an M, a third of a texel wide at the top.
  const Outline shape = outline_of(
      {{{-4, 0}, {9.5, 0}, {9.5, 20}, {5.5, 20}, {5.5, 5.48}, {5.16, 5.48}, {-1, 20}, {-4, 20}}});
  const TexelBox box = box_around(shape, 4);
  CHECK(filtered_median(multi_field(shape, box), box, {5.2, 6.5}) == Approx(0.3).margin(0.05));
}

TEST_CASE("the median is on the right side wherever the outline is not near") {
  Random random(7);
  for (int round = 0; round < 40; ++round) {
    const std::vector<Polygon> polygons = tangle(random, random.unit());
    const VisibleEdges reference(polygons);
    const TexelBox box{-15, -15, 30, 30};
    const Grid<MultiDistance> field = multi_field(outline_of(polygons), box);
    int wrong = 0;
    for (int sample = 0; sample < 2000; ++sample) {
      const Position at{24 * random.unit() - 12, 24 * random.unit() - 12};
      const double truth = reference.distance(at, 4);
      wrong += std::abs(truth) > 0.75 && truth * filtered_median(field, box, at) <= 0 ? 1 : 0;
    }
    CAPTURE(round);
    CHECK(wrong == 0);
  }
}

TEST_CASE("fields are the same on every instruction set") {
  Random random(8);
  for (int round = 0; round < 10; ++round) {
    const Outline shape = outline_of(tangle(random, random.unit()));
    const TexelBox box{-15, -15, 30, 30};
    const Grid<MultiDistance> expected = multi_field(shape, box);
    for_each_instruction_set([&](std::string_view name) {
      CAPTURE(name, round);
      const Grid<MultiDistance> field = multi_field(shape, box);
      CHECK(std::equal(field.values().begin(), field.values().end(), expected.values().begin(),
                       [](const MultiDistance& a, const MultiDistance& b) {
                         return a.channels == b.channels && a.exact == b.exact;
                       }));
    });
  }
}

TEST_CASE("a drawing past the limits is refused") {
  CHECK_THROWS_WITH(outline_of({rectangle(0, 0, 1, 1e6)}), mentions("smaller --size"));
  Random random(9);
  Polygon scribble(2000);
  for (Position& at : scribble) {
    at = {100 * random.unit(), 100 * random.unit()};
  }
  CHECK_THROWS_WITH(outline_of({scribble}), mentions("cross too often"));
}

} // namespace fieldbake::test
