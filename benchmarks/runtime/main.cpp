// Sampling beside a hand-written loop over a float array, and an edit beside a whole bake.
#include "support/race.h"
#include "support/scenes.h"

#include <fieldbake/bake.h>
#include <fieldbake/runtime/dynamic_field.h>
#include <fieldbake/runtime/shapes.h>

#include <fmt/format.h>

#include <memory>
#include <stdexcept>

namespace fieldbake::bench {
namespace {

test::Mask coastline(int side) {
  for (const test::Scene& scene : test::benchmark_scenes()) {
    if (scene.name.starts_with("coast")) {
      return scene.make(side);
    }
  }
  throw std::logic_error("there is no coastline scene");
}

/// What a game would write for itself: clamped, with no wrap, placement, decoding or check for NaN.
float by_hand(const float* values, int width, int height, Vec2 at) {
  const float x = std::min(std::max(at.x - 0.5F, 0.0F), static_cast<float>(width - 1));
  const float y = std::min(std::max(at.y - 0.5F, 0.0F), static_cast<float>(height - 1));
  const auto left = static_cast<int>(x);
  const auto top = static_cast<int>(y);
  const int right = std::min(left + 1, width - 1);
  const float* upper = values + top * width;
  const float* lower = values + std::min(top + 1, height - 1) * width;
  const float across = x - static_cast<float>(left);
  const float above = upper[left] + (upper[right] - upper[left]) * across;
  const float below = lower[left] + (lower[right] - lower[left]) * across;
  return above + (below - above) * (y - static_cast<float>(top));
}

struct Sampling {
  Sampling(int side, TexelFormat format) : raw(side, side) {
    Workspace workspace(1);
    const test::Mask mask = coastline(side);
    signed_distance(mask, raw, {}, workspace);
    bytes = bake({mask.row(0), side, side}, {}, {format}, workspace);
    field = *Field::open(*Asset::open(bytes.data(), bytes.size()));
    Random random(1);
    for (Vec2& position : positions) {
      position = Vec2{random.unit(), random.unit()} * static_cast<float>(side);
    }
  }

  Grid<float> raw;
  std::vector<std::uint8_t> bytes;
  Field field;
  std::vector<Vec2> positions = std::vector<Vec2>(100'000);
  std::vector<float> out = std::vector<float>(positions.size());
};

std::vector<Contender> sampling(int side, TexelFormat format) {
  const auto scene = std::make_shared<Sampling>(side, format);
  const auto each = [scene](auto sample) {
    return [scene, sample] {
      std::transform(scene->positions.begin(), scene->positions.end(), scene->out.begin(), sample);
    };
  };
  const float* raw = scene->raw.row(0);
  return {{"by_hand", each([raw, side](Vec2 at) { return by_hand(raw, side, side, at); })},
          {"single", each([field = scene->field](Vec2 at) { return field.distance(at); })},
          {"batch", [scene] {
             scene->field.distances(scene->positions.data(), scene->positions.size(),
                                    scene->out.data());
           }}};
}

/// Digs at places on the coast and fills them again, so that every stroke changes the mask.
struct Editing {
  static constexpr int side = 2048;
  static constexpr int strokes = 32;

  explicit Editing(float reach) : level(mask.row(0), side, side, Wrap::none, {.reach = reach}) {}

  void edit(float radius) {
    for (int done = 0; done < strokes;) {
      const Vec2 at = Vec2{random.unit(), random.unit()} * side;
      if (const auto coast = level.field().closest_point(at)) {
        level.remove(Circle{*coast, radius});
        level.add(Circle{*coast, radius});
        done += 2;
      }
    }
  }

  test::Mask mask = coastline(side);
  DynamicField level;
  Random random{2};
  Grid<float> distances{side, side};
  Grid<Point> points{side, side};
  Workspace workspace{1};
};

/// Each contender does its job `strokes` times. An edit updates both distances and closest points.
std::vector<Contender> editing(float reach, float radius) {
  const auto scene = std::make_shared<Editing>(reach);
  const auto bake_each_time = [scene, reach](bool with_points) {
    return [scene, reach, with_points] {
      for (int i = 0; i < Editing::strokes; ++i) {
        signed_distance(scene->mask, scene->distances, {.reach = reach}, scene->workspace);
        if (with_points) {
          closest_points(scene->mask, scene->points, {.reach = reach}, scene->workspace);
        }
      }
    };
  };
  return {{"edit", [scene, radius] { scene->edit(radius); }},
          {"bake_distances", bake_each_time(false)},
          {"bake_both", bake_each_time(true)}};
}

} // namespace
} // namespace fieldbake::bench

int main(int argc, char** argv) {
  using namespace fieldbake;
  const std::pair<const char*, TexelFormat> formats[] = {
      {"r32f", TexelFormat::r32f}, {"r16f", TexelFormat::r16f}, {"r8", TexelFormat::r8}};
  for (const int side : {256, 2048}) {
    for (const auto& format : formats) {
      bench::race(fmt::format("sample/{}/{}", format.first, side), 100,
                  [=] { return bench::sampling(side, format.second); });
    }
  }
  bench::race("edit/reach_32/diameter_16", 3, [] { return bench::editing(32, 8); });
  bench::race("edit/reach_32/diameter_32", 3, [] { return bench::editing(32, 16); });
  bench::race("edit/no_reach/diameter_16", 3,
              [] { return bench::editing(std::numeric_limits<float>::infinity(), 8); });
  return bench::run_races(argc, argv);
}
