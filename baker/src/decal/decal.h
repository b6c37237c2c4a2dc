// The recipe from an image to a decal: its colour, with its signed distance in alpha.
#pragma once

#include "encode/encode.h"
#include "field/field.h"

namespace fieldbake::decal {

using Decal = BakedField<Rgba>;

/// Signed distance at the default spread, with room for all of it.
inline FieldSettings default_settings() {
  return {.transform = {.reach = default_spread}, .pad = std::nullopt};
}

/// The field must be a signed one with a finite spread and no wrap.
Decal bake_decal(const ImageView& image, const FieldSettings& settings, Workspace& workspace,
                 const Observer& observer);

/// Cuts off the margins that lie beyond the spread, but for one texel, and moves the placement to
/// match.
Decal trimmed(const Decal& decal);

} // namespace fieldbake::decal
