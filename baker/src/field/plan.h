// What a field's settings come to for one image.
#pragma once

#include "image/layout.h"

#include <fieldbake/runtime/asset_info.h>

#include <optional>
#include <string_view>

namespace fieldbake {

/// Smooth edges and other sizes measure in straight lines to an outline. This is the flag of a
/// setting that asks for some other distance, if there is one.
std::optional<std::string_view> flag_against_outlines(const TransformSettings& settings);

/// Texels at each end of one axis. Automatic padding puts the outermost texels' centres a whole
/// spread from the image.
int padding_of(const FieldSettings& settings, Wrap axis);

/// Throws an `Error` if the settings cannot work, or if the field would be past the size limits.
FieldLayout plan_field(Size image, const FieldSettings& settings);

AssetInfo describe_field(const FieldLayout& layout, const FieldSettings& settings);

} // namespace fieldbake
