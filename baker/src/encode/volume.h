// From a volume's values to texels, as encode.h does it for images. Values have no gaps, and x runs
// fastest, then y. `check_volume_container` says which formats and containers will do.
#pragma once

#include "formats/texture.h"

namespace fieldbake {

/// The distances must outlive the texture, which may point into them.
Texture encode_volume(std::span<const float> distances, int width, int height, int depth,
                      const AssetInfo& info, TexelFormat format);

/// As `rgba16_uint`.
Texture encode_volume(std::span<const Point3> points, int width, int height, int depth,
                      const AssetInfo& info);

} // namespace fieldbake
