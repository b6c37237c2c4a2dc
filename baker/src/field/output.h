// What a field's outputs ask of its bake.
#pragma once

#include "formats/container.h"

#include <fieldbake/bake.h>

#include <span>

namespace fieldbake {

/// The format in which `container` stores a field. Throws a usage `Error` if it cannot.
TexelFormat field_format(FieldKind kind, Container container, const EncodeSettings& encoding);

/// `settings`, with the reach cut to what `formats` can tell apart, which is faster to bake.
FieldSettings fit_reach(FieldSettings settings, std::span<const TexelFormat> formats, Mips mips);

} // namespace fieldbake
