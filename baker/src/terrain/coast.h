// Where the land is: painted, or grown from a seed.
#pragma once

#include "terrain/lattice.h"

#include <fieldbake/bake.h>

#include <cstdint>

namespace fieldbake::terrain {

/// Samples per map unit at which mountains and rivers are laid out, whatever the output's size.
inline constexpr int plan_unit = 640;

/// The lattice at `plan_unit`. Its proportions are rounded to twelfths, so that sizes which differ
/// in shape only by rounding, such as 1025 x 513 and 2048 x 1024, have the very same plan.
inline Lattice plan_of(const Lattice& output) {
  const auto twelfths = [&](int side) {
    return static_cast<int>(std::lround(12.0 * side / std::min(output.width, output.height)));
  };
  return Lattice{twelfths(output.width), twelfths(output.height), output.wrap}.with_unit(plan_unit);
}

/// Masks of one map: 255 on land, 0 at sea.
struct Coast {
  Grid<std::uint8_t> land; ///< At the output's size.
  Grid<std::uint8_t> plan; ///< On `plan_of` that.
  Wrap wrap = Wrap::none;

  /// 255 where the plan's land holds water too narrow for it to show. Empty on a generated map.
  Grid<std::uint8_t> ponds;
};

enum class Shape : std::uint8_t { island, archipelago, continents };

struct LandmassSettings {
  Shape shape = Shape::island;
  std::optional<float> land; ///< The share of the map, above 0 and below 1. Empty: the shape's.
};

Coast generate_coast(const Lattice& lattice, const LandmassSettings& settings, std::uint64_t seed);

/// Land is the image's inside. The image is stretched over `window`, and outside that is sea.
/// At the image's own size, the land is exactly `make_mask`'s.
Coast trace_coast(const ImageView& image, const MaskSettings& settings, const Lattice& lattice,
                  const Window& window, Workspace& workspace, const Observer& observer);

} // namespace fieldbake::terrain
