// Volumes: closest points within each slice by the flat transform, then lines.h along z.

#include <fieldbake/volume_transform.h>

#include "transform/algorithms.h"
#include "transform/checks.h"
#include "transform/lines.h"
#include "transform/scratch.h"

namespace fieldbake {
namespace {

using VolumeMask = VolumeView<const std::uint8_t>;

template <class T>
void check_volume(VolumeMask mask, VolumeView<T> out, const TransformSettings& settings) {
  check_volume_dimensions(mask.first.width, mask.first.height, mask.depth);
  check_settings(settings);
  check_automatic_on_cpu(settings, "a volume");
  check_same_size(mask.first, out.first, "output");
  if (out.depth != mask.depth) {
    fail(ErrorKind::usage, "the output has {} slices but the input has {}; they must match",
         out.depth, mask.depth);
  }
}

void find_nearest_in_slices(VolumeMask mask, Target target, VolumeView<Point> nearest,
                            const TransformSettings& settings, Workspace& workspace) {
  // Square pixels of any size have the same closest points, and unit ones take the tuned path.
  TransformSettings flat{.metric = settings.metric,
                         .wrap = static_cast<Wrap>(static_cast<int>(settings.wrap) & 3)};
  if (settings.spacing.x != settings.spacing.y) {
    flat.spacing = settings.spacing;
  }
  const int width = mask.first.width;
  const int height = mask.first.height;
  parallel_rows(width * height, mask.depth, [&](int begin, int end) {
    const ScratchGrid<std::uint8_t> inverted(workspace, width, height);
    for (int z = begin; z < end; ++z) {
      View<const std::uint8_t> targets = mask.slice(z);
      if (target == Target::outside) {
        for (int y = 0; y < height; ++y) {
          std::transform(targets.row(y), targets.row(y) + width, inverted.view().row(y),
                         [](std::uint8_t voxel) { return voxel == 0; });
        }
        targets = inverted.view();
      }
      run_on_cpu({Product::closest_points, targets, {}, nearest.slice(z), flat}, workspace);
    }
  });
}

/// Calls `store(x, y, z, length, nearest)` for every voxel. `nearest()` gives its nearest target,
/// if `length` is finite.
template <class Store>
void measure_volume(VolumeMask mask, Target target, const TransformSettings& settings,
                    Workspace& workspace, const Store& store) {
  const LineAxis across = x_axis(mask.first.width, settings);
  const LineAxis down = y_axis(mask.first.height, settings);
  const LineAxis through{mask.depth, settings.spacing.z, wraps(settings.wrap, Wrap::z)};
  const RealCosts costs(settings.metric);

  // Slices whose size is a power of two would otherwise all fall into the same few cache sets.
  const ScratchGrid<Point> scratch(workspace, across.length * down.length + Lines::count,
                                   mask.depth);
  const VolumeView<Point> nearest{
      {scratch.view().data, across.length, down.length}, mask.depth, scratch.view().stride};

  with_threads(workspace.threads(), [&] {
    find_nearest_in_slices(mask, target, nearest, settings, workspace);
    parallel_for(down.length, 1, [&](int begin, int end) {
      for (int y = begin; y < end; ++y) {
        const View<const Point> plane{nearest.first.row(y), across.length, mask.depth,
                                      nearest.slice_stride};
        transform_lines(
            settings.metric, through, across.length,
            [&](int z, int x) {
              const Point point = plane(x, z);
              return point == no_point ? no_cost
                                       : costs.combine(down.cost(costs, y, point.y),
                                                       across.cost(costs, x, point.x));
            },
            [&](int z, int x, double least, int slice) {
              store(x, y, z, costs.length(least), [&] {
                return Point3{plane(x, slice).x, plane(x, slice).y,
                              static_cast<std::uint16_t>(slice)};
              });
            });
      }
    });
  });
}

} // namespace

void unsigned_distance(VolumeMask mask, VolumeView<float> out, const TransformSettings& settings,
                       Workspace& workspace) {
  check_volume(mask, out, settings);
  measure_volume(
      mask, Target::inside, settings, workspace,
      [out, reach = settings.reach](int x, int y, int z, float length, auto /*nearest*/) {
        out.slice(z)(x, y) = std::min(length, reach);
      });
}

void signed_distance(VolumeMask mask, VolumeView<float> out, const TransformSettings& settings,
                     Workspace& workspace) {
  check_volume(mask, out, settings);
  const float inset = std::min({settings.spacing.x, settings.spacing.y, settings.spacing.z}) / 2;
  for_each_target(Product::signed_distance, [&](Target target) {
    const float sign = target == Target::inside ? 1 : -1;
    measure_volume(
        mask, target, settings, workspace,
        [=, reach = settings.reach](int x, int y, int z, float length, auto /*nearest*/) {
          if (length > 0) {
            out.slice(z)(x, y) = sign * std::min(length - inset, reach);
          }
        });
  });
}

void closest_points(VolumeMask mask, VolumeView<Point3> out, const TransformSettings& settings,
                    Workspace& workspace) {
  check_volume(mask, out, settings);
  measure_volume(mask, Target::inside, settings, workspace,
                 [out, reach = settings.reach](int x, int y, int z, float length, auto nearest) {
                   out.slice(z)(x, y) =
                       length <= reach && length != infinity ? nearest() : no_point3;
                 });
}

} // namespace fieldbake
