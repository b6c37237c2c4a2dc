// Distance and closest-point transforms of a mask in memory.
//
// A mask's non-zero bytes are its seeds. The output is the caller's: it has the mask's size, and
// shares no memory with it. Results do not depend on the thread count, the instruction set or which
// exact algorithm runs. Every function throws `Error` for views or settings that cannot work.
#pragma once

#include <fieldbake/error.h>
#include <fieldbake/runtime/types.h>
#include <fieldbake/view.h>
#include <fieldbake/workspace.h>

#include <cstdint>
#include <limits>

namespace fieldbake {

class Device;

/// docs/algorithms.md compares these.
enum class Algorithm : std::uint8_t {
  automatic, ///< The fastest exact one, on the CPU or on a device.
  // On the CPU:
  parabolas,
  chamfer,
  bfs,
  brute_force,
  // On a device:
  jump_flood,
  min_erosion,
  raster_tiles,
};

struct TransformSettings {
  Metric metric = Metric::euclidean;
  Wrap wrap = Wrap::none;

  /// Distances are clamped to this many pixels, and a seed further away is no closest point.
  /// A small reach is faster.
  float reach = std::numeric_limits<float>::infinity();

  Algorithm algorithm = Algorithm::automatic;
  Device* device = nullptr; ///< Null for the CPU.

  /// The length of a pixel along each axis. Distances and the reach are in its unit, and a signed
  /// distance is less half the shortest. Only `automatic` on the CPU takes other values than 1.
  Vec3 spacing{1, 1, 1};

  /// For `bfs` only: a mask of pixels that paths go round. They themselves are out of reach.
  View<const std::uint8_t> obstacles{};
};

/// From each pixel's centre to the nearest seed's: 0 on seeds, infinite if there are none.
void unsigned_distance(View<const std::uint8_t> mask, View<float> out,
                       const TransformSettings& settings, Workspace& workspace);

/// The distance to the nearest pixel of the other kind, less one half; negative on seeds.
void signed_distance(View<const std::uint8_t> mask, View<float> out,
                     const TransformSettings& settings, Workspace& workspace);

/// Each pixel's nearest seed, or `no_point`.
///
/// Among equally near seeds the leftmost wins; within its column, the nearest; then the upper.
/// Along a wrapping axis these are judged the short way round, and half way round is left or up.
void closest_points(View<const std::uint8_t> mask, View<Point> out,
                    const TransformSettings& settings, Workspace& workspace);

/// The transform of a sampled function, for seeds that each have a starting cost. Every pixel gets
/// the least, over all pixels, of their cost plus the *squared* distance to them. An infinite cost
/// is no seed. The other metrics add |dx| + |dy| or |dx|^P + |dy|^P; the chessboard takes the
/// largest of cost, |dx| and |dy|. `sources` may be empty, or receives the pixel that gave the
/// least. Of the settings only the metric, wrap and spacing may be changed.
void least_costs(View<const float> costs, View<float> out, View<Point> sources,
                 const TransformSettings& settings, Workspace& workspace);

} // namespace fieldbake
