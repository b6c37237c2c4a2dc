// Every texel starts at an upper bound on its distance. The image is then cut into patches. Each is
// traced into segments (outline.h), which also give the texels over it their signs. Last, an exact
// search (search.h) lowers every texel to its distance from the nearest segment.
#include "edge/edge.h"

#include "core/parallel.h"
#include "edge/search.h"
#include "image/mask.h"

namespace fieldbake::edge {
namespace {

constexpr int patch_width = 512;
constexpr int patch_height = 256;
constexpr int patches_per_step = 32; // Traced between two looks at the memory budget.

/// Takes the bounds from the hard-edged transform, run on the chosen device or by the chosen
/// algorithm. The search ends at the same values from any bounds, so the bytes do not change.
void bound_by_transform(const Coverage& coverage, const FieldLayout& layout,
                        TransformSettings settings, View<float> field, Workspace& workspace) {
  // Room for an approximate algorithm's error, and for refining to move the edge, in pixels.
  constexpr float factor = 1.25F;
  constexpr float allowance = 8;

  const Padding rim{std::min(layout.padding.x, 1), std::min(layout.padding.y, 1)};
  const Padding padding = layout.resized() ? rim : layout.padding;
  const Grid<std::uint8_t> mask = make_mask(coverage, padding);
  Grid<float> storage = layout.resized() ? Grid<float>(mask.width(), mask.height()) : Grid<float>();
  const View<float> hard = layout.resized() ? storage.view() : field;
  const float reach = settings.reach;
  const auto scale = static_cast<float>(std::max(layout.scale_x(), layout.scale_y()));
  settings.reach = reach / scale;
  signed_distance(mask, hard, settings, workspace);

  parallel_rows(field.width, field.height, [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      const double row = (y + 0.5 - layout.padding.y) / layout.scale_y() + padding.y;
      for (int x = 0; x < field.width; ++x) {
        const double column = (x + 0.5 - layout.padding.x) / layout.scale_x() + padding.x;
        const bool on_mask = column >= 0 && row >= 0 && column < hard.width && row < hard.height;
        const float distance =
            on_mask ? std::abs(hard(static_cast<int>(column), static_cast<int>(row))) : INFINITY;
        field(x, y) = std::min(reach, (distance * factor + allowance) * scale);
      }
    }
  });
}

std::vector<Tile> cut_into_patches(Size image) {
  std::vector<Tile> patches;
  for (int y = 0; y < image.height; y += patch_height) {
    for (int x = 0; x < image.width; x += patch_width) {
      patches.push_back(
          {x, y, std::min(patch_width, image.width - x), std::min(patch_height, image.height - y)});
    }
  }
  return patches;
}

} // namespace

void measure_edge(const Coverage& coverage, const FieldLayout& layout, const EdgeSettings& settings,
                  View<float> field, Workspace& workspace) {
  const TransformSettings& transform = settings.transform;
  assert(transform.metric == Metric::euclidean);
  assert(field.width == layout.width() && field.height == layout.height());
  if (transform.device != nullptr || transform.algorithm != Algorithm::automatic) {
    bound_by_transform(coverage, layout, transform, field, workspace);
  } else {
    parallel_rows(field.width, field.height, [&](int begin, int end) {
      for (int y = begin; y < end; ++y) {
        std::fill_n(field.row(y), field.width, transform.reach);
      }
    });
  }

  const std::vector<Tile> patches = cut_into_patches(layout.source);
  std::vector<Outline> outlines;
  std::size_t held = 0;
  for (std::span<const Tile> rest = patches; !rest.empty();) {
    const auto step = rest.first(std::min<std::size_t>(patches_per_step, rest.size()));
    rest = rest.subspan(step.size());
    outlines.resize(outlines.size() + step.size());
    const std::span<Outline> fresh = std::span(outlines).last(step.size());
    parallel_for(static_cast<int>(step.size()), 1, [&](int begin, int end) {
      for (int i = begin; i < end; ++i) {
        fresh[i] = outline_patch(coverage, layout, step[i], settings.outline, field);
      }
    });
    for (const Outline& outline : fresh) {
      held += outline.points.size() * sizeof(Vec2) + outline.runs.size() * sizeof(Run);
    }
    if (rest.empty() || held > settings.memory_budget) {
      lower_to_outlines(outlines, layout.wrap, transform.reach, field);
      outlines.clear();
      held = 0;
    }
  }
}

} // namespace fieldbake::edge
