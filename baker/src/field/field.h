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

/// Throws a usage `Error` for settings that could work with no image. Every bake begins with it.
void check_field_settings(const FieldSettings& settings);

/// Signed or unsigned, by `settings.kind`.
BakedField<float> bake_distances(const ImageView& image, const FieldSettings& settings,
                                 Workspace& workspace, const Observer& observer);

/// The points are texels of the field, so padding shifts them.
BakedField<Point> bake_closest_points(const ImageView& image, const FieldSettings& settings,
                                      Workspace& workspace, const Observer& observer);

/// Opaque, except where no seed is within reach.
BakedField<Rgba> bake_voronoi(const ImageView& image, const FieldSettings& settings,
                              Workspace& workspace, const Observer& observer);

} // namespace fieldbake
