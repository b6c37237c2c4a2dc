#pragma once

#include "formats/gltf.h"
#include "terrain/shading.h"

namespace fieldbake::terrain {

/// A grid of triangles over part of the surface, with at most `side` vertices along an axis and
/// no texture yet. Vertices are samples of the surface, where the runtime has them, with its y as
/// their z. Windows of one size that share an edge share its vertices and normals.
Mesh make_mesh(const Surface& surface, const Window& window, int side);

} // namespace fieldbake::terrain
