// Error correction by trial. A cell is the square between four texel centres, where a GPU blends
// those four. Each cell whose median can switch channels is filtered at 8 x 8 points and given a
// penalty for points on the wrong side of the outline, or steeper than a distance can be. Texels
// of a faulty cell are flattened only if the penalty of all the cells around them falls, so no
// rule is needed to protect corners.
#include "outline/correction.h"

#include "core/grid.h"
#include "outline/inside.h"

#include <bit>
#include <cmath>
#include <numeric>

namespace fieldbake::outline {
namespace {

constexpr int probes = 8; ///< Along each side of a cell.
using ProbeRow = std::array<float, probes>;

/// Filtering a true distance gives slopes of up to the square root of two.
constexpr float steepest_slope = 1.5F;

// Penalties are in texels of error, summed over a cell's probes.
constexpr float misplaced_edge_penalty = 0.2F; ///< For a wrong probe in a cell with an edge.
constexpr float speck_penalty = 1;             ///< For one in a cell without.
constexpr float tolerated_penalty = 0.7F;
constexpr float worthwhile_gain = 0.1F;

constexpr float probe_place(int i) {
  return (static_cast<float>(i) + 0.5F) / probes;
}

/// A set of a cell's texels: bit 0 top left, 1 top right, 2 bottom left, 3 bottom right.
using CellTexels = unsigned;

enum class FlatValue : std::uint8_t { median, exact };

struct Remedy {
  CellTexels texels = 0;
  FlatValue value = FlatValue::median;
};

class Corrector {
public:
  Corrector(const Outline& outline, TexelBox box, View<MultiDistance> field)
      : field_(field), inside_(outline, box, probes, 0.5 + 0.5 / probes),
        penalties_(box.width - 1, box.height - 1, unknown) {
    for (int corner = 0; corner < 4; ++corner) {
      for (int j = 0; j < probes; ++j) {
        for (int i = 0; i < probes; ++i) {
          const float dx = probe_place(i) - static_cast<float>(corner & 1);
          const float dy = probe_place(j) - static_cast<float>(corner >> 1);
          leeway_[corner][j][i] = steepest_slope * std::sqrt(dx * dx + dy * dy);
        }
      }
    }
  }

  /// Every remedy lowers the total penalty, so this ends.
  void run() {
    for (int y = 0; y < penalties_.height(); ++y) {
      for (int x = 0; x < penalties_.width(); ++x) {
        inspect(x, y);
      }
    }
    while (!changed_.empty()) {
      const auto [x, y] = changed_.back();
      changed_.pop_back();
      inspect(x, y);
    }
  }

private:
  static constexpr float unknown = -1;

  MultiDistance& texel(int x, int y, int corner) const {
    return field_(x + (corner & 1), y + (corner >> 1));
  }

  void inspect(int x, int y) {
    if (!is_single_channel(x, y) && penalty(x, y) > tolerated_penalty) {
      mend(x, y);
    }
  }

  bool is_single_channel(int x, int y) const {
    unsigned equal_pairs = 0b111;
    for (int corner = 0; corner < 4; ++corner) {
      const auto& [a, b, c] = texel(x, y, corner).channels;
      equal_pairs &= (a == b ? 1U : 0U) | (b == c ? 2U : 0U) | (a == c ? 4U : 0U);
    }
    return equal_pairs != 0;
  }

  float penalty(int x, int y) {
    float& known = penalties_(x, y);
    if (known == unknown) {
      known = measure(x, y);
    }
    return known;
  }

  float measure(int x, int y) const {
    std::array<ProbeRow, 3> top{};
    std::array<ProbeRow, 3> rise{};
    for (int channel = 0; channel < 3; ++channel) {
      const auto at = [&](int corner) { return texel(x, y, corner).channels[channel]; };
      for (int i = 0; i < probes; ++i) {
        top[channel][i] = at(0) + (at(1) - at(0)) * probe_place(i);
        rise[channel][i] = at(2) + (at(3) - at(2)) * probe_place(i) - top[channel][i];
      }
    }
    std::array<float, 4> medians{};
    for (int corner = 0; corner < 4; ++corner) {
      medians[corner] = median(texel(x, y, corner).channels);
    }

    ProbeRow excess{};
    std::uint64_t truth = 0;
    std::uint64_t shown = 0;
    for (int j = 0; j < probes; ++j) {
      ProbeRow values{};
      for (int i = 0; i < probes; ++i) {
        const auto blend = [&](int channel) {
          return top[channel][i] + rise[channel][i] * probe_place(j);
        };
        const auto below = [&](int corner) { return medians[corner] - leeway_[corner][j][i]; };
        const auto above = [&](int corner) { return medians[corner] + leeway_[corner][j][i]; };
        const float low = std::max(std::max(below(0), below(1)), std::max(below(2), below(3)));
        const float high = std::min(std::min(above(0), above(1)), std::min(above(2), above(3)));
        values[i] = median(blend(0), blend(1), blend(2));
        excess[i] += std::abs(values[i] - median(low, high, values[i]));
      }
      for (int i = 0; i < probes; ++i) {
        shown |= std::uint64_t{values[i] < 0} << (probes * j + i);
      }
      truth |= std::uint64_t{inside_.eight(x, probes * y + j)} << probes * j;
    }
    const bool has_edge = truth != 0 && ~truth != 0;
    return std::accumulate(excess.begin(), excess.end(), 0.0F) +
           static_cast<float>(std::popcount(truth ^ shown)) *
               (has_edge ? misplaced_edge_penalty : speck_penalty);
  }

  /// Calls `visit` for each cell that blends any of `texels`.
  template <class Visit>
  void for_cells_around(int x, int y, CellTexels texels, Visit visit) {
    constexpr std::array<CellTexels, 3> columns{0b0101, 0b1111, 0b1010};
    constexpr std::array<CellTexels, 3> rows{0b0011, 0b1111, 0b1100};
    for (int j = std::max(y - 1, 0); j <= std::min(y + 1, penalties_.height() - 1); ++j) {
      for (int i = std::max(x - 1, 0); i <= std::min(x + 1, penalties_.width() - 1); ++i) {
        if ((texels & columns[i - x + 1] & rows[j - y + 1]) != 0) {
          visit(i, j);
        }
      }
    }
  }

  /// Returns false if one of the texels is that flat already, so that a smaller remedy covers it.
  bool apply(int x, int y, Remedy remedy) {
    bool all_changed = true;
    for (int corner = 0; corner < 4; ++corner) {
      if ((remedy.texels >> corner & 1) != 0) {
        MultiDistance& target = texel(x, y, corner);
        const float middle = median(target.channels);
        const float value = remedy.value == FlatValue::median ? middle : target.exact;
        all_changed &= target.channels != std::array{value, value, value};
        target.channels.fill(value);
      }
    }
    return all_changed;
  }

  float gain(int x, int y, Remedy remedy) {
    float total = 0;
    for_cells_around(x, y, remedy.texels, [&](int i, int j) { total += penalty(i, j); });
    const std::array before{texel(x, y, 0), texel(x, y, 1), texel(x, y, 2), texel(x, y, 3)};
    if (apply(x, y, remedy)) {
      for_cells_around(x, y, remedy.texels,
                       [&](int i, int j) { total -= total > worthwhile_gain ? measure(i, j) : 0; });
    } else {
      total = 0;
    }
    for (int corner = 0; corner < 4; ++corner) {
      texel(x, y, corner) = before[corner];
    }
    return total;
  }

  /// Applies the best remedy among the smallest that help at all.
  void mend(int x, int y) {
    CellTexels mitred = 0; // Only for these do the median and the true distance differ.
    for (int corner = 0; corner < 4; ++corner) {
      const MultiDistance& at = texel(x, y, corner);
      mitred |= median(at.channels) != at.exact ? 1U << corner : 0;
    }
    for (int size = 1; size <= 4; ++size) {
      Remedy best;
      float best_gain = worthwhile_gain;
      for (CellTexels texels = 1; texels < 16; ++texels) {
        for (const FlatValue value : {FlatValue::median, FlatValue::exact}) {
          if (std::popcount(texels) != size || (value == FlatValue::exact && !(texels & mitred))) {
            continue;
          }
          if (const float found = gain(x, y, {texels, value}); found > best_gain) {
            best = {texels, value};
            best_gain = found;
          }
        }
      }
      if (best.texels != 0) {
        apply(x, y, best);
        for_cells_around(x, y, best.texels, [&](int i, int j) {
          penalties_(i, j) = unknown;
          changed_.emplace_back(i, j);
        });
        return;
      }
    }
  }

  View<MultiDistance> field_;
  InsideMask inside_;
  Grid<float> penalties_;
  std::vector<std::pair<int, int>> changed_;             ///< Cells to look at again.
  std::array<std::array<ProbeRow, probes>, 4> leeway_{}; ///< From each texel to each probe.
};

} // namespace

void correct_clashes(const Outline& outline, TexelBox box, View<MultiDistance> field) {
  Corrector(outline, box, field).run();
}

} // namespace fieldbake::outline
