#include "field/field.h"

#include "core/parallel.h"
#include "edge/edge.h"
#include "field/plan.h"
#include "image/mask.h"
#include "image/pixel.h"
#include "transform/checks.h"

namespace fieldbake {
namespace {

void report_progress(const Observer& observer, float fraction_done) {
  if (observer.on_progress) {
    observer.on_progress(fraction_done);
  }
}

bool has_smooth_edge(const FieldSettings& settings, const Coverage& coverage) {
  if (settings.edge != Edge::automatic) {
    return settings.edge == Edge::smooth;
  }
  return coverage.graded && settings.kind == FieldKind::signed_distance &&
         !flag_against_outlines(settings.transform);
}

/// The steps that every kind of field shares. `measure(coverage, layout, values)` does the rest.
template <class T, class Measure>
BakedField<T> bake_field(const ImageView& image, const FieldSettings& settings,
                         const Workspace& workspace, const Observer& observer,
                         const Measure& measure) {
  const FieldLayout layout = plan_field({image.width, image.height}, settings);
  BakedField<T> field{{layout.width(), layout.height()}, describe_field(layout, settings)};
  with_threads(workspace.threads(), [&] {
    report_progress(observer, 0);
    const Coverage coverage = read_coverage(image, settings.mask);
    if (!(layout.padded() && coverage.has_inside())) {
      warn_if_uniform(coverage, settings.mask, observer);
    }
    report_progress(observer, 0.25F);
    measure(coverage, layout, field.values.view());
    report_progress(observer, 1);
  });
  return field;
}

/// Runs a transform of transform.h on the image's mask, with any obstacles padded as the mask is.
template <class T>
void transform_mask(void (*transform)(View<const std::uint8_t>, View<T>, const TransformSettings&,
                                      Workspace&),
                    const Coverage& coverage, Padding padding, TransformSettings settings,
                    View<T> out, Workspace& workspace) {
  const Grid<std::uint8_t> mask = make_mask(coverage, padding);
  Grid<std::uint8_t> obstacles;
  if (const View<const std::uint8_t> given = settings.obstacles; given.data != nullptr) {
    check_same_size(mask.view().crop(0, 0, coverage.width, coverage.height), given,
                    "mask of obstacles");
    obstacles = {mask.width(), mask.height(), 0};
    for (int y = 0; y < given.height; ++y) {
      std::copy_n(given.row(y), given.width, obstacles.row(padding.y + y) + padding.x);
    }
    settings.obstacles = obstacles;
  }
  transform(mask, out, settings, workspace);
}

template <class Source>
void paint_cells(Source pixels, Padding padding, View<const Point> seeds, View<Rgba> colors) {
  const auto color_of = [&](Point seed) -> Rgba {
    if (seed == no_point) {
      return {0, 0, 0, 0};
    }
    const auto pixel = pixels(seed.x - padding.x, seed.y - padding.y);
    if (pixel.alpha == 0) {
      return {0, 0, 0, 255};
    }
    return {to_8_bits(pixel.red), to_8_bits(pixel.green), to_8_bits(pixel.blue), 255};
  };
  parallel_rows(seeds.width, seeds.height, [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      std::transform(seeds.row(y), seeds.row(y) + seeds.width, colors.row(y), color_of);
    }
  });
}

} // namespace

BakedField<float> bake_distances(const ImageView& image, const FieldSettings& settings,
                                 Workspace& workspace, const Observer& observer) {
  const bool is_signed = settings.kind == FieldKind::signed_distance;
  assert(is_signed || settings.kind == FieldKind::unsigned_distance);
  const auto measure = [&](const Coverage& coverage, const FieldLayout& layout, View<float> out) {
    const bool smooth = has_smooth_edge(settings, coverage);
    if (smooth || layout.resized()) {
      edge::EdgeSettings edge{{smooth ? edge::Placement::coverage : edge::Placement::pixels,
                               is_signed ? edge::Interior::negative : edge::Interior::zero},
                              settings.transform};
      // Half a byte a pixel; the search needs about as much again.
      edge.memory_budget += static_cast<std::size_t>(image.width) * image.height / 2;
      edge::measure_edge(coverage, layout, edge, out, workspace);
      return;
    }
    transform_mask(is_signed ? signed_distance : unsigned_distance, coverage, layout.padding,
                   settings.transform, out, workspace);
  };
  return bake_field<float>(image, settings, workspace, observer, measure);
}

BakedField<Point> bake_closest_points(const ImageView& image, const FieldSettings& settings,
                                      Workspace& workspace, const Observer& observer) {
  assert(settings.kind == FieldKind::closest_point);
  const auto measure = [&](const Coverage& coverage, const FieldLayout& layout, View<Point> out) {
    transform_mask(closest_points, coverage, layout.padding, settings.transform, out, workspace);
  };
  return bake_field<Point>(image, settings, workspace, observer, measure);
}

BakedField<Rgba> bake_voronoi(const ImageView& image, const FieldSettings& settings,
                              Workspace& workspace, const Observer& observer) {
  assert(settings.kind == FieldKind::voronoi);
  const auto measure = [&](const Coverage& coverage, const FieldLayout& layout, View<Rgba> out) {
    Grid<Point> seeds(out.width, out.height);
    transform_mask(closest_points, coverage, layout.padding, settings.transform, seeds.view(),
                   workspace);
    visit_pixels(image, [&](auto pixels) { paint_cells(pixels, layout.padding, seeds, out); });
  };
  return bake_field<Rgba>(image, settings, workspace, observer, measure);
}

} // namespace fieldbake
