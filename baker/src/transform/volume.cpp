// Volumes: closest points within each slice by the flat transform, then lines.h along z.

#include <fieldbake/volume_transform.h>

#include "transform/algorithms.h"
#include "transform/checks.h"
#include "transform/lines.h"
#include "transform/scratch.h"

namespace fieldbake {
namespace {

using VolumeMask = VolumeView<const std::uint8_t>;

/// Whether the slices follow one another in memory, or lie side by side as in a sheet.
template <class T>
bool has_separate_slices(VolumeView<T> volume) {
  const View<T> first = volume.first;
  const std::ptrdiff_t row_step = std::abs(first.stride);
  const std::ptrdiff_t slice_step = std::abs(volume.slice_stride);
  return volume.depth == 1 || slice_step >= row_step * (first.height - 1) + first.width ||
         (slice_step >= first.width && row_step >= slice_step * (volume.depth - 1) + first.width);
}

template <class T>
void check_volume(VolumeMask mask, VolumeView<T> out, const TransformSettings& settings) {
  check_volume_dimensions(mask.first.width, mask.first.height, mask.depth);
  check_has_data(mask.first, "input");
  check_settings(settings);
  check_automatic_on_cpu(settings, "a volume");
  check_output(mask.first, out.first, "output");
  if (out.depth != mask.depth) {
    fail(ErrorKind::usage, "the output has {} slices but the input has {}; they must match",
         out.depth, mask.depth);
  }
  if (!has_separate_slices(out)) {
    fail(ErrorKind::usage, "the slices of the output overlap; give it a slice stride above {}",
         std::abs(out.slice_stride));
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

/// Sets every voxel of `out` to `value(voxel, length, nearest)`. `nearest()` gives its nearest
/// target, if `length` is finite.
template <class T, class Value>
void measure_volume(VolumeMask mask, Target target, VolumeView<T> out,
                    const TransformSettings& settings, Workspace& workspace, const Value& value) {
  const int width = mask.first.width;
  const int height = mask.first.height;
  const RealCosts costs(settings.metric);
  const AxisCosts across(costs, x_axis(width, settings));
  const AxisCosts down(costs, y_axis(height, settings));
  const LineAxis through{mask.depth, settings.spacing.z, wraps(settings.wrap, Wrap::z)};

  // Each plane of one y lies together, for the pass along z. The gap between planes keeps those
  // whose size is a power of two from falling into the same few cache sets.
  const ScratchGrid<Point> scratch(workspace, width * mask.depth + Lines::count, height);
  const VolumeView<Point> nearest{scratch.view().crop(0, 0, width, height), mask.depth, width};

  const auto measure_plane = [&](int y) {
    const View<const Point> plane{nearest.first.row(y), width, mask.depth, nearest.slice_stride};
    const auto site = [&across, plane, costs, rises = down.from(y)](int z, int x) {
      const Point point = plane(x, z);
      return point == no_point ? no_cost : costs.combine(rises[point.y], across.from(x)[point.x]);
    };
    const auto store = [&](int z, LineGroup columns, const Lines& lines) {
      const auto lengths = costs.lengths(lines.least(z));
      T* voxels = &out.slice(z)(columns.first, y);
      for (int i = 0; i < columns.count; ++i) {
        voxels[i] = value(voxels[i], lengths[i], [&] {
          const int slice = lines.winner(z, i);
          const Point point = plane(columns.first + i, slice);
          return Point3{point.x, point.y, static_cast<std::uint16_t>(slice)};
        });
      }
    };
    transform_lines(settings.metric, through, width, site, store);
  };
  with_threads(workspace.threads(), [&] {
    find_nearest_in_slices(mask, target, nearest, settings, workspace);
    parallel_for(height, 1, [&](int begin, int end) {
      for (int y = begin; y < end; ++y) {
        measure_plane(y);
      }
    });
  });
}

} // namespace

void unsigned_distance(VolumeMask mask, VolumeView<float> out, const TransformSettings& settings,
                       Workspace& workspace) {
  check_volume(mask, out, settings);
  measure_volume(mask, Target::inside, out, settings, workspace,
                 [reach = settings.reach](const float& /*voxel*/, float length, auto /*nearest*/) {
                   return std::min(length, reach);
                 });
}

void signed_distance(VolumeMask mask, VolumeView<float> out, const TransformSettings& settings,
                     Workspace& workspace) {
  check_volume(mask, out, settings);
  const float inset = std::min({settings.spacing.x, settings.spacing.y, settings.spacing.z}) / 2;
  for_each_target(Product::signed_distance, [&](Target target) {
    const float sign = target == Target::inside ? 1 : -1;
    measure_volume(mask, target, out, settings, workspace,
                   [=, reach = settings.reach](const float& voxel, float length, auto /*nearest*/) {
                     return length > 0 ? sign * std::min(length - inset, reach) : voxel;
                   });
  });
}

void closest_points(VolumeMask mask, VolumeView<Point3> out, const TransformSettings& settings,
                    Workspace& workspace) {
  check_volume(mask, out, settings);
  measure_volume(mask, Target::inside, out, settings, workspace,
                 [reach = settings.reach](const Point3& /*voxel*/, float length, auto nearest) {
                   return length <= reach && length != infinity ? nearest() : no_point3;
                 });
}

} // namespace fieldbake
