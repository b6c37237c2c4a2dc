#pragma once

#include "edge/window.h"

namespace fieldbake::edge {

/// Puts back the sharp corners that tracing cut off, wherever the pixels bear them out.
void sharpen_corners(Chain& chain, const Window& window);

} // namespace fieldbake::edge
