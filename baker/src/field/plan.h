// What a field's settings come to for one image.
#pragma once

#include "image/layout.h"

#include <fieldbake/runtime/asset_info.h>

namespace fieldbake {

/// In texels. Automatic padding puts the outermost texels' centres a whole spread from the image.
int padding_of(const FieldSettings& settings);

/// Throws an `Error` if the settings cannot work, or if the field would be past the size limits.
FieldLayout plan_field(Size image, const FieldSettings& settings);

AssetInfo describe_field(const FieldLayout& layout, const FieldSettings& settings);

} // namespace fieldbake
