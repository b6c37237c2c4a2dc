// The recipe from an image to a field: mask, transform, resize and pad.
#pragma once

#include "core/grid.h"
#include "image/image.h"

#include <fieldbake/bake.h>
#include <fieldbake/runtime/asset_info.h>

namespace fieldbake {

/// A field before encoding.
template <class T>
struct BakedField {
  Grid<T> values;
  AssetInfo info;
};

/// Signed or unsigned, by `settings.kind`.
BakedField<float> bake_distances(const ImageView& image, const FieldSettings& settings,
                                 Workspace& workspace, const Observer& observer);

BakedField<Point> bake_closest_points(const ImageView& image, const FieldSettings& settings,
                                      Workspace& workspace, const Observer& observer);

BakedField<Rgba> bake_voronoi(const ImageView& image, const FieldSettings& settings,
                              Workspace& workspace, const Observer& observer);

} // namespace fieldbake
