// Error correction by trial. A cell is the square between four texel centres, where a GPU blends
// those four. Each cell whose median can switch channels is filtered at 8 x 8 points and given a
// penalty for points on the wrong side of the outline, or steeper than a distance can be. A speck
// can be smaller than the gaps between the points, so each point also bounds the median over its
// whole square. Texels of a faulty cell are flattened only if the penalty of all the cells around
// them falls, so no rule is needed to protect corners.
#include "outline/correction.h"

#include "core/grid.h"
#include "outline/inside.h"
#include "outline/probe.h"

#include <bit>
#include <utility>

namespace fieldbake::outline {
namespace {

// Penalties for one probe, against a texel of excess at one.
constexpr float edge_penalty = 0.1F;  ///< Wrong next to the outline, where rounding can do it.
constexpr float bulge_penalty = 0.4F; ///< Wrong further from it.
constexpr float doubt_penalty = 0.3F; ///< Right, but an edge may pass by where there is none.
constexpr float stray_penalty = 1;    ///< On top of that, if not even a bulge explains it.
constexpr float speck_penalty = 8;    ///< For a cell with wrong probes cut off from the outline.
constexpr float tolerated_penalty = 0.9F;
constexpr float worthwhile_gain = 0.1F;

/// Adds the eight neighbours of each probe.
ProbeSet grow(ProbeSet probes) {
  constexpr ProbeSet first_column = 0x0101010101010101;
  probes |= (probes << 1 & ~first_column) | (probes & ~first_column) >> 1;
  return probes | probes << probes_per_side | probes >> probes_per_side;
}

/// Those of `probes` that no chain of neighbours among them joins to `shore`.
ProbeSet cut_off(ProbeSet probes, ProbeSet shore) {
  for (ProbeSet reached = probes & shore; reached != 0; reached = grow(reached) & probes) {
    probes &= ~reached;
  }
  return probes;
}

/// What the outline says of a cell's probes.
struct CellTruth {
  ProbeSet inside;
  ProbeSet shore; ///< Probes with a neighbour on the other side.
};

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
      : field_(field), inside_(outline, box, probes_per_side, 0.5 + 0.5 / probes_per_side),
        penalties_(box.width - 1, box.height - 1, unknown), truths_(box.width - 1, box.height - 1) {
  }

  /// Every remedy lowers the total penalty, so this ends.
  void run() {
    for (int y = 0; y < penalties_.height(); ++y) {
      unsigned left = equal_pairs(0, y);
      for (int x = 0; x < penalties_.width(); ++x) {
        // Most cells end here. A remedy only makes more channels equal, so `left` may be stale.
        const unsigned right = equal_pairs(x + 1, y);
        if ((std::exchange(left, right) & right) == 0) {
          inspect(x, y);
        }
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

  /// If two channels are equal at all four texels, they are the median throughout.
  void inspect(int x, int y) {
    if ((equal_pairs(x, y) & equal_pairs(x + 1, y)) == 0 && penalty(x, y) > tolerated_penalty) {
      mend(x, y);
    }
  }

  /// A bit for each pair of channels that is equal both in a texel and in the one below it.
  unsigned equal_pairs(int x, int y) const {
    const auto pairs = [](const MultiDistance& at) {
      const auto& [a, b, c] = at.channels;
      return (a == b ? 1U : 0U) | (b == c ? 2U : 0U) | (a == c ? 4U : 0U);
    };
    return pairs(field_(x, y)) & pairs(field_(x, y + 1));
  }

  float penalty(int x, int y) {
    float& known = penalties_(x, y);
    if (known == unknown) {
      truths_(x, y) = find_truth(x, y);
      known = measure(x, y);
    }
    return known;
  }

  CellTruth find_truth(int x, int y) const {
    // A row of the cell, with one more probe at each end.
    const auto row = [&](int j) -> unsigned {
      j = std::max(probes_per_side * y + j, 0);
      return (x > 0 ? inside_.eight(x - 1, j) >> 7 : 0) | inside_.eight(x, j) << 1 |
             inside_.eight(x + 1, j) << 9;
    };
    CellTruth known{};
    unsigned above = row(-1);
    unsigned middle = row(0);
    for (int j = 0; j < probes_per_side; ++j) {
      const unsigned below = row(j + 1);
      const unsigned any = above | middle | below;
      const unsigned all = above & middle & below;
      const unsigned mixed = (any | any >> 1 | any >> 2) & ~(all & all >> 1 & all >> 2);
      known.inside |= ProbeSet{middle >> 1 & 0xFF} << probes_per_side * j;
      known.shore |= ProbeSet{mixed & 0xFF} << probes_per_side * j;
      above = std::exchange(middle, below);
    }
    return known;
  }

  /// `penalty` must have been called for the cell before.
  float measure(int x, int y) const {
    const CellReading shown = probe_cell({texel(x, y, 0).channels, texel(x, y, 1).channels,
                                          texel(x, y, 2).channels, texel(x, y, 3).channels});
    const auto [inside, shore] = truths_(x, y);
    const ProbeSet wrong = shown.inside ^ inside;
    const auto count = [](ProbeSet probes) { return static_cast<float>(std::popcount(probes)); };
    const ProbeSet doubtful = shown.doubtful & ~shore & ~wrong;
    return shown.excess + edge_penalty * count(wrong & shore) +
           bulge_penalty * count(wrong & ~shore) + doubt_penalty * count(doubtful) +
           stray_penalty * count(doubtful & ~grow(shore | wrong)) +
           (cut_off(wrong, shore) != 0 ? speck_penalty : 0);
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
  Grid<CellTruth> truths_;
  std::vector<std::pair<int, int>> changed_; ///< Cells to look at again.
};

} // namespace

void correct_clashes(const Outline& outline, TexelBox box, View<MultiDistance> field) {
  Corrector(outline, box, field).run();
}

} // namespace fieldbake::outline
