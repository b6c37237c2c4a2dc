#include "support/catch.h"
#include "support/reference.h"
#include "support/scenes.h"

#include <fieldbake/runtime/dynamic_field.h>
#include <fieldbake/runtime/shapes.h>

#include <cstring>

namespace fieldbake::test {
namespace {

constexpr float no_reach = std::numeric_limits<float>::infinity();

/// A dynamic field, beside a mask that gets the same edits and a texture that gets its uploads.
struct Mirror {
  Mirror(Mask start, Wrap along, const DynamicSettings& chosen)
      : mask(std::move(start)), wrap(along), settings(chosen),
        field(mask.row(0), mask.width(), mask.height(), wrap, settings),
        distances(mask.width(), mask.height()), points(mask.width(), mask.height()) {
    upload({{{0, 0, mask.width(), mask.height()}}, 1});
  }

  void set(int x, int y, bool inside) {
    const int width = mask.width();
    const int height = mask.height();
    x = wraps(wrap, Wrap::x) ? (x % width + width) % width : x;
    y = wraps(wrap, Wrap::y) ? (y % height + height) % height : y;
    if (x >= 0 && x < width && y >= 0 && y < height) {
      mask(x, y) = inside ? 1 : 0;
    }
  }

  void paint(ShapeRef brush, bool inside) {
    const Rect bounds = brush.shape_info().bounds;
    for (auto y = static_cast<int>(bounds.y) - 2; y < bounds.y + bounds.height + 2; ++y) {
      for (auto x = static_cast<int>(bounds.x) - 2; x < bounds.x + bounds.width + 2; ++x) {
        if (brush.distance({x + 0.5F, y + 0.5F}) <= 0) {
          set(x, y, inside);
        }
      }
    }
    upload(inside ? field.add(brush) : field.remove(brush));
  }

  void edit(Random& random) {
    const int x = random.between(-3, mask.width() + 3);
    const int y = random.between(-3, mask.height() + 3);
    const Vec2 at{x + random.unit(), y + random.unit()};
    const bool inside = random.between(0, 2) == 0;
    const int tool = random.between(0, 3);
    if (tool == 0) {
      paint(Circle{at, 9 * random.unit()}, inside);
    } else if (tool == 1) {
      paint(Capsule{at, at + Vec2{30 * random.unit() - 15, 20 * random.unit()}, 0.7F}, inside);
    } else if (tool == 2) {
      paint(Box{{at.x, at.y, 12 * random.unit(), 12 * random.unit()}}, inside);
    } else {
      const Mask patch = random_mask(random.between(1, 3), random.between(1, 3), 0.4F, random);
      for (int i = 0; i < patch.width() * patch.height(); ++i) {
        set(x + i % patch.width(), y + i / patch.width(), patch.values()[i] != 0);
      }
      upload(field.set({x, y, patch.width(), patch.height()}, patch.row(0)));
    }
  }

  void upload(const ChangedRects& changes) {
    for (const TexelRect& rect : changes) {
      for (int y = rect.y; y < rect.y + rect.height; ++y) {
        const int start = y * mask.width() + rect.x;
        std::copy_n(field.distances() + start, rect.width, &distances(rect.x, y));
        std::copy_n(field.closest_points() + start, rect.width, &points(rect.x, y));
      }
    }
  }

  /// Both the field and the uploads against a fresh bake.
  bool is_fresh(Workspace& workspace) const {
    const Transforms fresh =
        transform_all(mask, {.wrap = wrap, .reach = settings.reach}, workspace);
    const bool is_signed = settings.kind == Kind::signed_distance;
    const float* expected = (is_signed ? fresh.signed_distance : fresh.unsigned_distance).row(0);
    const std::size_t size = mask.values().size() * 4;
    return std::memcmp(field.distances(), expected, size) == 0 &&
           std::memcmp(distances.row(0), expected, size) == 0 &&
           std::memcmp(field.closest_points(), fresh.closest_points.row(0), size) == 0 &&
           std::memcmp(points.row(0), fresh.closest_points.row(0), size) == 0;
  }

  Mask mask;
  Wrap wrap;
  DynamicSettings settings;
  DynamicField field;
  Grid<float> distances;
  Grid<Point> points;
};

void check_edits(int first_seed, int last_seed) {
  Workspace workspace(1);
  for (int seed = first_seed; seed <= last_seed; ++seed) {
    Random random(seed);
    const int longest = seed % 3 == 0 ? 6 : 90;
    const int width = random.between(1, longest);
    const int height = random.between(1, longest);
    const float reaches[] = {no_reach, no_reach, 0.4F, 1, 2.5F, 5, 11.7F, 40};
    const auto wrap = static_cast<Wrap>(random.between(0, 3));
    const DynamicSettings settings{seed % 4 == 0 ? Kind::unsigned_distance : Kind::signed_distance,
                                   reaches[random.between(0, 7)]};
    Mirror mirror(varied_mask(width, height, random), wrap, settings);
    for (int edit = 0; edit < 16; ++edit, mirror.edit(random)) {
      CAPTURE(seed, width, height, wrap, settings.reach, edit);
      REQUIRE(mirror.is_fresh(workspace));
    }
  }
}

TEST_CASE("after every edit, a dynamic field and its uploads are a fresh bake's bits") {
  check_edits(1, 500);
}

TEST_CASE("the same, at length", "[.][long]") {
  check_edits(501, 20000);
}

TEST_CASE("removing a seed leaves nothing stale") {
  const std::uint8_t mask[] = {1, 0, 0, 0, 0, 0, 0, 0, 1};
  DynamicField line(mask, 9, 1, Wrap::none, {.kind = Kind::unsigned_distance});
  const Field view = line.field();
  const ChangedRects changes = line.set({8, 0, 1, 1}, &mask[1]);
  CHECK(std::vector(line.distances(), line.distances() + 9) ==
        std::vector<float>{0, 1, 2, 3, 4, 5, 6, 7, 8});
  CHECK((changes.count == 1 && changes.rects[0].x == 5 && changes.rects[0].width == 4));
  CHECK(view.distance({8.5F, 0.5F}) == 8);
  CHECK(line.closest_point_field().closest_point({8.5F, 0.5F}).value().x == 0.5F);
}

TEST_CASE("the longest sides do not overflow") {
  const bool wide = GENERATE(true, false);
  const Wrap wrap = GENERATE(Wrap::none, Wrap::xy);
  Mirror mirror(mask_with_seeds(wide ? 65535 : 2, wide ? 2 : 65535, {{1, 1}}), wrap, {});
  Workspace workspace(1);
  mirror.paint(Circle{{0.5F, 0.5F}, 0.2F}, true);
  mirror.paint(Circle{{1.5F, 1.5F}, 0.2F}, false);
  CHECK(mirror.is_fresh(workspace));
}

TEST_CASE("a brush is in world units, and one on a corner of a torus changes four rectangles") {
  DynamicField level(nullptr, 64, 64, Wrap::xy, {.reach = 4, .placement = {{100, 100}, 0.5F}});
  CHECK(level.add(Circle{{100 - 320, 132}, 2}).count == 4);
  CHECK(level.field().distance({110, 100}) == 2);
  CHECK(level.field().distance({103, 100}) == Approx(1).margin(0.1));
  CHECK(level.add(Circle{{100, 100}, 1}).count == 0);
}

TEST_CASE("brushes that are vast, far away or not numbers are harmless") {
  DynamicField level(nullptr, 16, 16, GENERATE(Wrap::none, Wrap::xy));
  const float nan = std::numeric_limits<float>::quiet_NaN();
  CHECK(level.add(Circle{{nan, 4}, 3}).count == 0);
  CHECK(level.add(Circle{{4, 4}, nan}).count == 0);
  CHECK(level.add(Circle{{4, 4}, -3}).count == 0);
  CHECK(level.add(Circle{{1e30F, 4}, 3}).count == 0);
  CHECK(level.add(Circle{{4, 4}, 1e30F}).count == 1);
  CHECK(level.field().distance({8, 8}) == -no_reach);
}

} // namespace
} // namespace fieldbake::test
