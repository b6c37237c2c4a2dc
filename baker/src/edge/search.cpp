// The upper level of the search (see block.h): the field is halved again and again, and each half
// keeps those of its parent's runs that may still matter, until it is small enough for
// `lower_block`.
#include "edge/search.h"

#include "core/parallel.h"
#include "edge/block.h"

#include <limits>

namespace fieldbake::edge {
namespace {

// A block's texels and its segments should stay in the second-level cache.
constexpr int block_side = 256;
constexpr std::size_t block_runs = 256;

struct Region {
  Tile tile;
  std::vector<PlacedRun> runs;
};

std::vector<PlacedRun> place_runs(std::span<const Outline> outlines, Wrap wrap, float reach,
                                  View<const float> field) {
  const Vec2 period{static_cast<float>(field.width), static_cast<float>(field.height)};
  const int copies_x = wraps(wrap, Wrap::x) ? 1 : 0;
  const int copies_y = wraps(wrap, Wrap::y) ? 1 : 0;
  // A copy more than half a period away loses to another copy of itself.
  const Vec2 border{copies_x != 0 ? std::min(reach, period.x / 2) + 1 : reach,
                    copies_y != 0 ? std::min(reach, period.y / 2) + 1 : reach};
  const Box useful{Vec2{} - border, period + border};

  std::vector<PlacedRun> placed;
  for (int y = -copies_y; y <= copies_y; ++y) {
    for (int x = -copies_x; x <= copies_x; ++x) {
      const Vec2 shift{period.x * static_cast<float>(x), period.y * static_cast<float>(y)};
      for (const Outline& outline : outlines) {
        for (const Run& run : outline.runs) {
          const Box bounds{run.bounds.low + shift, run.bounds.high + shift};
          if (bounds.gap_squared(useful) == 0) {
            placed.push_back(
                {bounds, shift, std::span(outline.points).subspan(run.first, run.segments + 1)});
          }
        }
      }
    }
  }
  return placed;
}

Corners find_witnesses(std::span<const PlacedRun> runs, const Corners& corners) {
  Corners witnesses;
  std::array<float, 4> nearest;
  nearest.fill(std::numeric_limits<float>::infinity());
  for (const PlacedRun& run : runs) {
    const Vec2 point = run.points[run.points.size() / 2] + run.shift;
    for (std::size_t k = 0; k < corners.size(); ++k) {
      if (const float distance = length_squared(point - corners[k]); distance < nearest[k]) {
        nearest[k] = distance;
        witnesses[k] = point;
      }
    }
  }
  return witnesses;
}

std::vector<PlacedRun> cull_runs(std::span<const PlacedRun> runs, Tile tile, float reach,
                                 float slack) {
  const Box box = centres_of(tile);
  const Corners corners = corners_of(box);
  const Radii radii = radii_through(find_witnesses(runs, corners), corners, slack);
  const auto may_matter = [&](const PlacedRun& run) {
    const float gap = run.bounds.gap_squared(box);
    if (gap == 0 || gap > widened_square(reach, slack)) {
      return gap == 0;
    }
    std::array<float, 4> gaps;
    for (std::size_t k = 0; k < corners.size(); ++k) {
      gaps[k] = run.bounds.gap_squared({corners[k], corners[k]});
    }
    return std::all_of(radii.begin(), radii.end(), [&](const std::array<float, 4>& radius) {
      return gaps[0] <= radius[0] || gaps[1] <= radius[1] || gaps[2] <= radius[2] ||
             gaps[3] <= radius[3];
    });
  };
  std::vector<PlacedRun> kept;
  std::copy_if(runs.begin(), runs.end(), std::back_inserter(kept), may_matter);
  return kept;
}

bool is_block(const Region& region) {
  const Tile tile = region.tile;
  return is_leaf(tile) ||
         (std::max(tile.width, tile.height) <= block_side && region.runs.size() <= block_runs);
}

} // namespace

void lower_to_outlines(std::span<const Outline> outlines, Wrap wrap, float reach,
                       View<float> field) {
  const float slack = rounding_slack(field);
  std::vector<Region> regions;
  regions.push_back({{0, 0, field.width, field.height}, place_runs(outlines, wrap, reach, field)});
  while (!regions.empty()) {
    std::vector<Region> halves(2 * regions.size());
    parallel_for(static_cast<int>(regions.size()), 1, [&](int begin, int end) {
      for (int i = begin; i < end; ++i) {
        const Region region = std::move(regions[i]);
        if (is_block(region)) {
          lower_block(region.runs, region.tile, field);
          continue;
        }
        for (int half = 2 * i; const Tile tile : halves_of(region.tile)) {
          halves[half++] = {tile, cull_runs(region.runs, tile, reach, slack)};
        }
      }
    });
    std::erase_if(halves, [](const Region& region) { return region.runs.empty(); });
    regions = std::move(halves);
  }
}

} // namespace fieldbake::edge
