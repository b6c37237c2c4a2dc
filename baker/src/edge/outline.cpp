#include "edge/outline.h"

#include "edge/corners.h"
#include "edge/curves.h"

#include <limits>

namespace fieldbake::edge {
namespace {

constexpr float outline_tolerance = 1.0F / 128; // In texels: what simplifying may cost.
constexpr int segments_per_run = 24;

/// From a window's positions to the field's, along one axis.
struct AxisMap {
  double scale = 1;
  double offset = 0;

  float operator()(float position) const { return static_cast<float>(position * scale + offset); }
};

AxisMap map_to_field(int patch_start, double scale, int padding) {
  return {scale, (patch_start - Window::margin + 0.5) * scale + padding};
}

/// The first texel whose centre lies over `pixel` or a later one. The image's first and last
/// pixels take in the padding.
int first_texel(std::int64_t pixel, std::int64_t pixels, std::int64_t texels, int padding) {
  if (pixel == 0 || pixel == pixels) {
    return pixel == 0 ? 0 : static_cast<int>(texels) + 2 * padding;
  }
  return padding + static_cast<int>((2 * pixel * texels + pixels - 1) / (2 * pixels));
}

Tile texels_over(Tile patch, const FieldLayout& layout) {
  const auto column = [&](int x) {
    return first_texel(x, layout.source.width, layout.scaled.width, layout.padding.x);
  };
  const auto row = [&](int y) {
    return first_texel(y, layout.source.height, layout.scaled.height, layout.padding.y);
  };
  return {column(patch.x), row(patch.y), column(patch.x + patch.width) - column(patch.x),
          row(patch.y + patch.height) - row(patch.y)};
}

/// Adds the segments of a chain that touch `wanted`. The rest are some other patch's.
void collect_runs(const Chain& chain, const Box& wanted, InsideCounter& inside, Outline& outline) {
  bool running = false;
  for (int i = 0; i < chain.size() - (chain.closed ? 0 : 1); ++i) {
    const Vec2 from = chain[i];
    const Vec2 to = chain[i + 1];
    inside.add(from, to);
    Box bounds{from, from};
    bounds.include(to);
    if (bounds.gap_squared(wanted) > 0) {
      running = false;
      continue;
    }
    if (!running) {
      outline.runs.push_back({bounds, static_cast<int>(outline.points.size()), 0});
      outline.points.push_back(from);
    }
    Run& run = outline.runs.back();
    run.bounds.include(to);
    outline.points.push_back(to);
    running = ++run.segments < segments_per_run;
  }
}

} // namespace

Outline outline_patch(const Coverage& coverage, const FieldLayout& layout, Tile patch,
                      OutlineSettings settings, View<float> field) {
  const Window window(coverage, layout, patch);
  const AxisMap map_x = map_to_field(patch.x, layout.scale_x(), layout.padding.x);
  const AxisMap map_y = map_to_field(patch.y, layout.scale_y(), layout.padding.y);
  const auto to_field = [&](Vec2 point) { return Vec2{map_x(point.x), map_y(point.y)}; };

  // Neighbours overlap by a pixel, so that no rounding can drop an edge that lies between them.
  const Box wanted{to_field({Window::margin - 1, Window::margin - 1}),
                   to_field({static_cast<float>(Window::margin + patch.width),
                             static_cast<float>(Window::margin + patch.height)})};
  // In pixels. Refining moves the edge by a fraction of one, which a small field cannot show.
  const auto tolerance = static_cast<float>(outline_tolerance / std::max(map_x.scale, map_y.scale));
  const bool refined = settings.placement == Placement::coverage && tolerance < 0.25F;

  InsideCounter inside(texels_over(patch, layout));
  if ((window.cover(trace_inset, trace_inset) > 0.5F) != coverage.inverted) {
    inside.flip_below(-std::numeric_limits<float>::infinity());
  }
  Outline outline;
  trace_chains(window, settings.placement, [&](Chain& chain) {
    for (const Vec2 end : {chain.points.front(), chain.points.back()}) {
      if (!chain.closed && end.x < trace_inset) {
        inside.flip_below(map_y(end.y)); // The window's left side changes from one kind here.
      }
    }
    if (refined) {
      merge_close_points(chain);
      sharpen_corners(chain, window);
      round_curves(chain, tolerance);
    }
    std::transform(chain.points.begin(), chain.points.end(), chain.points.begin(), to_field);
    simplify(chain, outline_tolerance);
    collect_runs(chain, wanted, inside, outline);
  });
  inside.apply(field, settings.interior);
  outline.points.shrink_to_fit();
  outline.runs.shrink_to_fit();
  return outline;
}

} // namespace fieldbake::edge
