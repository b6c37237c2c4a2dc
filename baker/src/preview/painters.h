// A painter is a style: it gives the colour at any position on a texture.
#pragma once

#include "image/image.h"
#include "preview/inspect.h"

#include <fieldbake/runtime/texels.h>

#include <functional>
#include <optional>

namespace fieldbake {

/// One image of an asset, and how closely it is being looked at.
struct PreviewSubject {
  AssetInfo info;
  Texels texels;
  View<const Rgba> colors; ///< Empty unless the asset has them.
  Filter filter = Filter::bilinear;
  float texel_length = 1; ///< In the unit of the distances. It grows with the mip level.
  float pixel_length = 1; ///< The same for a pixel of the picture.
};

/// Takes a position in texels. Any number of threads may call it at once.
using Painter = std::function<Rgba(Vec2 position)>;

/// `range` holds the values that colours are spread over.
Painter contour_painter(const PreviewSubject& subject, ValueRange range);
Painter plain_painter(const PreviewSubject& subject, ValueRange range);

Painter shape_painter(const PreviewSubject& subject, std::optional<float> outline,
                      std::optional<float> glow);

/// Voronoi cells, or regions.
Painter cell_painter(const PreviewSubject& subject);

/// A decal cut out along its edge, or any other colours as they are.
Painter color_painter(const PreviewSubject& subject);

} // namespace fieldbake
