#include "terrain/falloff.h"

#include "core/random.h"
#include "terrain/curves.h"
#include "terrain/noise.h"

#include <vector>

namespace fieldbake::terrain {
namespace {

/// A position is a share of the map's width and height, and a radius is in map units.
struct Centre {
  Vec2 position;
  float radius = 1;
};

/// In map units, the short way round.
float separation(const Lattice& lattice, Vec2 a, Vec2 b) {
  const auto along = [&](float offset, int side, Wrap axis) {
    const float direct = std::abs(offset);
    return (wraps(lattice.wrap, axis) ? std::min(direct, 1 - direct) : direct) *
           static_cast<float>(side);
  };
  const float x = along(a.x - b.x, lattice.width, Wrap::x);
  const float y = along(a.y - b.y, lattice.height, Wrap::y);
  return std::sqrt(x * x + y * y) / lattice.unit();
}

/// Mitchell's best candidate: each centre is the loneliest of a few.
std::vector<Centre> scatter_centres(const Lattice& lattice, int count, Random random) {
  std::vector<Centre> centres;
  for (int i = 0; i < count; ++i) {
    const float size = mix(0.7F, 0.2F, static_cast<float>(i) / static_cast<float>(count));
    Centre best{{}, size / std::sqrt(static_cast<float>(count))};
    const float margin = 0.1F + 0.4F * best.radius;
    const auto coordinate = [&](Wrap axis) {
      return wraps(lattice.wrap, axis) ? random.unit() : mix(margin, 1 - margin, random.unit());
    };
    float most_room = -1;
    for (int attempt = 0; attempt < 6; ++attempt) {
      const Vec2 candidate{coordinate(Wrap::x), coordinate(Wrap::y)};
      float room = 100;
      for (const Centre& other : centres) {
        room = std::min(room, separation(lattice, candidate, other.position) / other.radius);
      }
      if (room > most_room) {
        most_room = room;
        best.position = candidate;
      }
    }
    centres.push_back(best);
  }
  return centres;
}

/// Keeps land off the edges that do not wrap, whatever the noise does there. `out` runs from 0 in
/// the middle to 1 at an edge. The rim has round corners, and a width that wanders, because a
/// coast that runs into it takes its shape.
float rim_falloff(Vec2 out, Wrap wrap, float wander) {
  const float x = wraps(wrap, Wrap::x) ? 0 : out.x * out.x;
  const float y = wraps(wrap, Wrap::y) ? 0 : out.y * out.y;
  const float from_edge = 1 - std::sqrt(std::sqrt(x * x + y * y));
  const float rim = saturate(1 - from_edge / std::max(0.3F + 0.32F * wander, 0.1F));
  return 3 * rim * rim * rim;
}

} // namespace

Grid<float> make_falloff(const Lattice& lattice, int landmasses, float strength,
                         std::uint64_t seed) {
  const std::vector<Centre> centres =
      scatter_centres(lattice, landmasses, Random(stream_seed(seed, Stream::centres)));
  const Grid<float> wander = make_noise(lattice, {stream_seed(seed, Stream::rim), 6, 3, 0.6F});
  return tabulate(lattice, [&](int x, int y) {
    const Vec2 at{(static_cast<float>(x) + 0.5F) / static_cast<float>(lattice.width),
                  (static_cast<float>(y) + 0.5F) / static_cast<float>(lattice.height)};
    const Vec2 out{2 * at.x - 1, 2 * at.y - 1};
    const float rim = rim_falloff(out, lattice.wrap, wander(x, y));
    if (landmasses == 1) { // An island fills the map's own shape.
      return rim + strength * (out.x * out.x + out.y * out.y);
    }
    float nearest = 100;
    float second = 100;
    for (const Centre& centre : centres) {
      const float distance = separation(lattice, at, centre.position) / centre.radius;
      second = std::min(second, std::max(distance, nearest));
      nearest = std::min(nearest, distance);
    }
    const float strait = smoothstep(0.5F, 1, nearest / second);
    return rim + strength * nearest * std::min(nearest, 1.0F) + 0.6F * strait;
  });
}

} // namespace fieldbake::terrain
