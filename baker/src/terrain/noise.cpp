#include "terrain/noise.h"

#include "core/random.h"
#include "terrain/noise_kernels.h"

#include <limits>
#include <vector>

namespace fieldbake::terrain {
namespace {

Octave make_octave(const Lattice& lattice, float frequency, float amplitude, Random& random) {
  const auto axis = [&](int side, Wrap which) {
    const float cells = frequency * (static_cast<float>(side) / lattice.unit());
    if (!wraps(lattice.wrap, which)) {
      return OctaveAxis{cells, random.unit(), std::numeric_limits<std::int32_t>::max()};
    }
    const float whole = std::max(1.0F, std::round(cells));
    // Half a cell at most, so that rounding never carries a position round the map twice.
    return OctaveAxis{whole, random.unit() / 2, static_cast<std::int32_t>(whole)};
  };
  return {axis(lattice.width, Wrap::x), axis(lattice.height, Wrap::y),
          static_cast<std::uint32_t>(random.bits()), amplitude};
}

std::vector<Octave> make_octaves(const Lattice& lattice, const Fractal& fractal) {
  constexpr float lacunarity = 2.07F; // Not 2, at which the octaves' cells would nest.
  Random random(fractal.seed);
  std::vector<Octave> octaves;
  float frequency = fractal.frequency;
  float amplitude = fractal.shape == NoiseShape::ridged ? 1 - fractal.gain : 1;
  for (int i = 0; i < fractal.octaves; ++i) {
    octaves.push_back(make_octave(lattice, frequency, amplitude, random));
    frequency *= lacunarity;
    amplitude *= fractal.gain;
  }
  return octaves;
}

/// The positions of one row's samples, and room for their values.
class RowBuffers {
public:
  explicit RowBuffers(const Lattice& lattice)
      : lattice_(lattice), centres_(padded_count(lattice.width)), u_(centres_), v_(centres_),
        out_(centres_) {
    for (int x = 0; x < lattice.width; ++x) {
      centres_[x] = centre(x, lattice.width);
    }
  }

  NoiseRow at(int y, const Warp* warp) {
    std::fill(v_.begin(), v_.end(), centre(y, lattice_.height));
    if (warp == nullptr) {
      return {centres_.data(), v_.data(), out_.data(), lattice_.width};
    }
    u_ = centres_;
    displace(u_, warp->x.row(y), lattice_.width, Wrap::x);
    displace(v_, warp->y.row(y), lattice_.height, Wrap::y);
    return {u_.data(), v_.data(), out_.data(), lattice_.width};
  }

private:
  static float centre(int index, int side) {
    return (static_cast<float>(index) + 0.5F) / static_cast<float>(side);
  }

  void displace(std::vector<float>& positions, const float* moves, int side, Wrap axis) const {
    const float scale = lattice_.unit() / static_cast<float>(side);
    const bool wrapping = wraps(lattice_.wrap, axis);
    for (int x = 0; x < lattice_.width; ++x) {
      const float moved = positions[x] + moves[x] * scale;
      positions[x] = wrapping ? moved - std::floor(moved) : moved;
    }
  }

  Lattice lattice_;
  std::vector<float> centres_;
  std::vector<float> u_;
  std::vector<float> v_;
  std::vector<float> out_;
};

} // namespace

Grid<float> make_noise(const Lattice& lattice, const Fractal& fractal, const Warp* warp) {
  const std::vector<Octave> octaves = make_octaves(lattice, fractal);
  const auto kernel = fractal.shape == NoiseShape::ridged ? ridged_noise_row : rolling_noise_row;
  Grid<float> noise(lattice.width, lattice.height);
  parallel_rows(lattice.width, lattice.height, [&](int begin, int end) {
    RowBuffers buffers(lattice);
    for (int y = begin; y < end; ++y) {
      const NoiseRow row = buffers.at(y, warp);
      kernel(row, octaves);
      std::copy_n(row.out, lattice.width, noise.row(y));
    }
  });
  return noise;
}

Warp make_warp(const Lattice& lattice, const Fractal& fractal, float reach) {
  const auto component = [&](std::uint64_t seed) {
    Fractal own = fractal;
    own.seed = seed;
    Grid<float> moves = make_noise(lattice, own);
    for (float& move : moves.values()) {
      move *= reach;
    }
    return moves;
  };
  return {component(fractal.seed), component(~fractal.seed)};
}

void cut_gullies(View<float> heights, Wrap wrap, const Gullies& gullies) {
  const Lattice lattice{heights.width, heights.height, wrap};
  const int width = lattice.width;
  Random random(gullies.seed);
  // A triangle wave climbs its amplitude in a quarter of its length, and the slopes below span
  // two samples.
  const float amplitude = gullies.depth * (lattice.unit() / gullies.frequency) / 8;
  const Octave octave = make_octave(lattice, gullies.frequency, amplitude, random);

  // Slopes are those of the uncut ground, so each band keeps the rows above and below it.
  constexpr int band = 64;
  const int bands = (lattice.height + band - 1) / band;
  const auto bottom_of = [&](int index) { return std::min((index + 1) * band, lattice.height); };
  Grid<float> tops(width, bands);
  Grid<float> bottoms(width, bands);
  for (int index = 0; index < bands; ++index) {
    std::copy_n(heights.row(lattice.row(index * band - 1)), width, tops.row(index));
    std::copy_n(heights.row(lattice.row(bottom_of(index))), width, bottoms.row(index));
  }
  parallel_for(bands, 1, [&](int begin, int end) {
    RowBuffers buffers(lattice);
    std::vector<float> slope_x(padded_count(width));
    std::vector<float> slope_y(padded_count(width));
    for (int y = begin * band; y < bottom_of(end - 1); ++y) {
      float* above = tops.row(y / band);
      float* here = heights.row(y);
      const float* below = y + 1 < bottom_of(y / band) ? heights.row(y + 1) : bottoms.row(y / band);
      for (int x = 1; x < width - 1; ++x) {
        slope_x[x] = here[x + 1] - here[x - 1];
      }
      for (const int x : {0, width - 1}) {
        slope_x[x] = here[lattice.column(x + 1)] - here[lattice.column(x - 1)];
      }
      std::transform(below, below + width, above, slope_y.begin(), std::minus());
      std::copy_n(here, width, above);

      const NoiseRow row = buffers.at(y, nullptr);
      std::copy_n(here, width, row.out);
      gully_row(row, slope_x.data(), slope_y.data(), 2 * gullies.steep / lattice.unit(), octave);
      std::copy_n(row.out, width, here);
    }
  });
}

} // namespace fieldbake::terrain
