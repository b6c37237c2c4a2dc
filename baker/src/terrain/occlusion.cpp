// Horizon-based ambient occlusion, after Bavoil, Sainz and Dimitrov (2008). Along each of several
// directions the ground is sampled at growing distances for its steepest elevation. Under a sky of
// even brightness, the light that passes that horizon is the square of its cosine.
#include "terrain/shading.h"

#include "terrain/horizon.h"
#include "terrain/noise_kernels.h"

#include <array>
#include <utility>
#include <vector>

namespace fieldbake::terrain {
namespace {

constexpr float horizon_reach = 0.05F; ///< In map units.
constexpr int horizon_directions = 16;

using Sightline = std::vector<HorizonStep>;

std::array<Sightline, horizon_directions> make_sightlines(int reach, std::ptrdiff_t stride,
                                                          float spacing) {
  constexpr double growth = 1.45;
  constexpr std::array<std::array<int, 2>, 4> quadrant{{{1, 0}, {2, 1}, {1, 1}, {1, 2}}};
  std::array<Sightline, horizon_directions> lines;
  for (int i = 0; i < horizon_directions; ++i) {
    auto [dx, dy] = quadrant[i % 4];
    for (int turn = 0; turn < i / 4; ++turn) {
      dx = -std::exchange(dy, dx);
    }
    // Whole multiples of the direction fall on samples, so nothing needs interpolating.
    const double length = std::sqrt(dx * dx + dy * dy);
    for (int n = 1; n * length <= reach; n = std::max(n + 1, static_cast<int>(n * growth))) {
      lines[i].push_back({n * (dy * stride + dx), static_cast<float>(1 / (n * length * spacing))});
    }
  }
  return lines;
}

} // namespace

Grid<float> make_occlusion(const Surface& surface) {
  const Lattice lattice = surface.lattice();
  const int reach = std::max(3, std::min({static_cast<int>(horizon_reach * lattice.unit()),
                                          lattice.width, lattice.height}));
  const Grid<float> padded = tabulate(
      {padded_count(lattice.width) + 2 * reach, lattice.height + 2 * reach}, [&](int x, int y) {
        return surface.heights(lattice.column(x - reach), lattice.row(y - reach));
      });
  const auto lines = make_sightlines(reach, padded.width(), surface.spacing);

  Grid<float> occlusion(lattice.width, lattice.height);
  parallel_rows(lattice.width, lattice.height, [&](int begin, int end) {
    // Strips narrow enough that the rows which they look at stay in the cache.
    constexpr int strip = 256;
    for (int x = 0; x < lattice.width; x += strip) {
      const int count = std::min(strip, lattice.width - x);
      for (int y = begin; y < end; ++y) {
        std::array<float, strip> sky{};
        for (const Sightline& line : lines) {
          add_open_sky(&padded(x + reach, y + reach), line, sky.data(), count);
        }
        std::transform(sky.begin(), sky.begin() + count, &occlusion(x, y),
                       [](float sum) { return sum / horizon_directions; });
      }
    }
  });
  return occlusion;
}

} // namespace fieldbake::terrain
