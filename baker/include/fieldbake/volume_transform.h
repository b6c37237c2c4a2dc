// The transforms of transform.h in three dimensions, with the same rules. They are exact, run on
// the CPU with `Algorithm::automatic`, and wrap along any of the axes.
#pragma once

#include <fieldbake/transform.h>

#include <cstdlib>

namespace fieldbake {

/// Slices of one size that someone else owns.
template <class T>
struct VolumeView {
  View<T> first; ///< The slice at z = 0.
  int depth = 0;

  /// Values from one slice to the next. By default each follows the last, whichever way rows run.
  std::ptrdiff_t slice_stride = std::abs(first.stride) * first.height;

  View<T> slice(int z) const {
    return {first.data + z * slice_stride, first.width, first.height, first.stride};
  }

  operator VolumeView<const T>() const
    requires(!std::is_const_v<T>)
  {
    return {first, depth, slice_stride};
  }
};

void unsigned_distance(VolumeView<const std::uint8_t> mask, VolumeView<float> out,
                       const TransformSettings& settings, Workspace& workspace);

void signed_distance(VolumeView<const std::uint8_t> mask, VolumeView<float> out,
                     const TransformSettings& settings, Workspace& workspace);

/// Among equally near seeds the one with the lowest z wins, judged the short way round; within its
/// slice, the one that `closest_points` of that slice picks. With no seed in reach, `no_point3`.
void closest_points(VolumeView<const std::uint8_t> mask, VolumeView<Point3> out,
                    const TransformSettings& settings, Workspace& workspace);

} // namespace fieldbake
