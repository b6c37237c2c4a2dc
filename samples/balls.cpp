// Balls that bounce off a level and each other, and leave by one side to come back by the other.
#include "support/sample.h"

#include <fieldbake/runtime/field.h>

#include <algorithm>

using namespace fieldbake;

namespace {

constexpr float radius = 0.3F; // Metres.
constexpr float side = 16;

struct Ball {
  Vec2 position;
  Vec2 velocity;
};

void move(Ball& ball, const Field& level, float seconds) {
  const Vec2 target = ball.position + ball.velocity * seconds;
  if (const auto hit = cast_circle(level, ball.position, target, radius)) {
    const float approach = std::min(dot(ball.velocity, hit->normal), 0.0F);
    ball.velocity = ball.velocity - hit->normal * (2 * approach);
    ball.position = hit->position;
  } else {
    ball.position = target;
  }
  if (const auto contact = push_out(level, ball.position, radius)) {
    ball.position = contact->position;
  }
}

Vec2 short_way(Vec2 from, Vec2 to) {
  return {std::remainder(to.x - from.x, side), std::remainder(to.y - from.y, side)};
}

void collide(Ball& a, Ball& b) {
  const Vec2 apart = short_way(a.position, b.position);
  const float closing = dot(a.velocity - b.velocity, apart);
  if (closing > 0 && length(apart) < 2 * radius) {
    const Vec2 exchange = apart * (closing / dot(apart, apart));
    a.velocity = a.velocity - exchange;
    b.velocity = b.velocity + exchange;
  }
}

} // namespace

int main(int argc, char** argv) {
  sample::require(argc == 3, "usage: sample_balls LEVEL.ktx2 OUT.png");
  const sample::AssetFile file(argv[1]);
  const Field baked = sample::or_exit(Field::open(file.asset));
  const Field level = baked.placed({{0, 0}, side / baked.shape_info().bounds.width});

  std::vector<Ball> balls;
  for (int i = 0; i < 60; ++i) {
    const auto turn = static_cast<float>(i);
    const Vec2 position{turn * 6.18F, turn * 2.53F};
    if (level.distance(position) > radius) {
      balls.push_back({position, Vec2{std::cos(turn), std::sin(turn)} * 20});
    }
  }
  for (int frame = 0; frame < 300; ++frame) {
    for (auto ball = balls.begin(); ball != balls.end(); ++ball) {
      move(*ball, level, 1.0F / 60);
      sample::require(level.distance(ball->position) > radius * 0.95F, "a ball is in a wall");
      std::for_each(balls.begin(), ball, [&](Ball& other) { collide(*ball, other); });
    }
  }

  constexpr float zoom = 512 / side;
  sample::save_png(argv[2], 512, 512, [&](Vec2 pixel) {
    const Vec2 at = pixel * (1 / zoom);
    sample::Color color = sample::level_color(level.distance(at) * zoom);
    for (const Ball& ball : balls) {
      if (std::abs(std::remainder(ball.position.y - at.y, side)) < 2 * radius) {
        const float inside = (radius - length(short_way(at, ball.position))) * zoom;
        color = mix(color, {0.35F, 0.80F, 0.95F}, 0.5F + inside);
      }
    }
    return color;
  });
}
