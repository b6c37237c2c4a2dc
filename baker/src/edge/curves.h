// Steps that refine a chain. None of them moves the ends of an open one.
#pragma once

#include "edge/geometry.h"

namespace fieldbake::edge {

/// Merges neighbours that are too close for the direction between them to mean anything.
void merge_close_points(Chain& chain);

/// At point `i`, in radians a pixel; positive where the inside is convex. It is 0 at a sharp corner
/// and at an end.
float curvature(const Chain& chain, int i);

/// Restores what a curve loses to the pixel's box filter and to being cut into chords, adding
/// points where a chord strays by more than `tolerance`.
void round_curves(Chain& chain, float tolerance);

/// Drops points that lie within `tolerance` of a longer segment.
void simplify(Chain& chain, float tolerance);

} // namespace fieldbake::edge
