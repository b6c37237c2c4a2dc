// Walks across an island, round what is too steep, and shades what the walker cannot see from the
// highest place on the way.
#include "support/sample.h"

#include <fieldbake/runtime/shapes.h>
#include <fieldbake/runtime/terrain.h>

using namespace fieldbake;

namespace {

/// Of the steps towards the goal, the one that gains most for the least climbing.
Vec2 next_step(const Terrain& terrain, Vec2 from, Vec2 goal, float stride) {
  const float heading = std::atan2(goal.y - from.y, goal.x - from.x);
  Vec2 best = from;
  float least = std::numeric_limits<float>::infinity();
  for (const float turn : {-1.2F, -0.8F, -0.4F, 0.0F, 0.4F, 0.8F, 1.2F}) {
    const Vec2 to = from + Vec2{std::cos(heading + turn), std::sin(heading + turn)} * stride;
    const float cost = length(goal - to) + 3 * std::abs(terrain.height(to) - terrain.height(from));
    if (cost < least) {
      least = cost;
      best = to;
    }
  }
  return best;
}

bool can_see(const Terrain& terrain, Vec2 from, Vec2 to) {
  const auto eye = [&](Vec2 at) {
    return Vec3{at.x, at.y, std::max(terrain.height(at), 0.0F) + 2};
  };
  return !terrain.cast_ray(eye(from), eye(to));
}

sample::Color ground_color(const Terrain& terrain, Vec2 at) {
  const float height = terrain.height(at);
  if (height < 0) {
    return sample::mix({0.35F, 0.62F, 0.75F}, {0.12F, 0.30F, 0.52F}, -height / 40);
  }
  const Vec3 normal = terrain.normal(at);
  const float light = 0.7F * normal.z - 0.5F * (normal.x + normal.y);
  return mix({0.1F, 0.14F, 0.16F},
             sample::mix({0.50F, 0.75F, 0.38F}, {0.85F, 0.80F, 0.72F}, terrain.slope(at)), light);
}

} // namespace

int main(int argc, char** argv) {
  sample::require(argc == 3, "usage: sample_walk HEIGHTS.ktx2 OUT.png");
  const sample::AssetFile file(argv[1]);
  const Terrain terrain = sample::or_exit(Terrain::open(file.asset));
  const Vec2 size = terrain.size();

  const float stride = size.x / 100;
  const Vec2 goal{size.x * 0.7F, size.y * 0.38F};
  std::vector<Vec2> path{{size.x * 0.3F, size.y * 0.6F}};
  Vec2 summit = path[0];
  while (length(goal - path.back()) > 2 * stride) {
    sample::require(path.size() < 500, "the walker is lost");
    path.push_back(next_step(terrain, path.back(), goal, stride));
    summit = terrain.height(path.back()) > terrain.height(summit) ? path.back() : summit;
  }
  sample::require(terrain.height(summit) > 0, "the whole walk is under water");

  const float pixel_size = size.x / 320;
  sample::save_png(argv[2], 320, static_cast<int>(size.y / pixel_size), [&](Vec2 pixel) {
    const Vec2 at = pixel * pixel_size;
    float to_path = Circle{summit, 3 * pixel_size}.distance(at);
    for (std::size_t i = 1; i < path.size(); ++i) {
      to_path = std::min(to_path, Capsule{path[i - 1], path[i], 0.8F * pixel_size}.distance(at));
    }
    const float hidden = can_see(terrain, summit, at) ? 0 : 0.3F;
    return mix(mix(ground_color(terrain, at), {0.05F, 0.05F, 0.15F}, hidden), {0.95F, 0.25F, 0.2F},
               0.5F - to_path / pixel_size);
  });
}
