#pragma once

#include "terrain/coast.h"

namespace fieldbake::terrain {

/// Lengths are in metres. An empty one is chosen to suit the map.
struct ReliefSettings {
  std::uint64_t seed = 0;
  float spacing = 1;           ///< From one sample of the output to the next.
  std::optional<float> height; ///< Of the highest peak.
  std::optional<float> depth;  ///< Of the deepest sea. By default, a quarter of the height.
  std::optional<float> beach;  ///< The usual width of the beaches.
  std::optional<float> shelf;  ///< The usual width of the shallows.
  float profile = 0.5F;        ///< The uplift half way from coast to spine, as a share of the most.
  float roughness = 1;         ///< From 0, the bare profile, to 1, ridges and valleys.
  int terraces = 0;            ///< Steps from the beach to the peak; 0 for none.
};

/// The top of a beach, as a share of the highest peak.
inline constexpr float beach_top = 0.012F;

struct HeightMap {
  Grid<float> heights; ///< Metres above sea level: positive on land and negative at sea, never 0.
  Wrap wrap = Wrap::none;
  float spacing = 1; ///< Metres from one sample to the next.
  float height = 0;  ///< No sample is higher than this,
  float depth = 0;   ///< or further below sea level than this.
};

/// The signed distance in samples, negative on land and clamped to `reach`.
Grid<float> measure_coast(const Grid<std::uint8_t>& land, Wrap wrap, float reach,
                          TransformSettings backend, Workspace& workspace);

/// `backend` gives the algorithm and the device for the distances to the coast.
HeightMap raise_terrain(const Coast& coast, const ReliefSettings& settings,
                        const TransformSettings& backend, Workspace& workspace,
                        const Observer& observer);

} // namespace fieldbake::terrain
