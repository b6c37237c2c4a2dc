#pragma once

#include "outline/distance.h"

namespace fieldbake::outline {

/// A channel jumps where its nearest edge changes. Two that jump between the same texels can drag
/// the interpolated median to the wrong side: a speck or a hole. This gives such texels one value
/// in all their channels, wherever that brings the filtered field nearer to the outline.
void correct_clashes(const Outline& outline, TexelBox box, View<MultiDistance> field);

} // namespace fieldbake::outline
