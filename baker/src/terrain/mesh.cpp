#include "terrain/mesh.h"

namespace fieldbake::terrain {

Mesh make_mesh(const Surface& surface, const Window& window, int side) {
  assert(window.width > 1 && window.height > 1 && side > 1);
  const Lattice lattice = surface.lattice();
  const int longer = std::max(window.width, window.height) - 1;
  const double stride = std::max(1.0, 1.0 * longer / (side - 1));
  const auto quads_along = [&](int samples) {
    return std::max(1, static_cast<int>(std::lround((samples - 1) / stride)));
  };
  const int columns = quads_along(window.width);
  const int rows = quads_along(window.height);

  Mesh mesh;
  for (int row = 0; row <= rows; ++row) {
    for (int column = 0; column <= columns; ++column) {
      const int i = (column * (window.width - 1) + columns / 2) / columns;
      const int j = (row * (window.height - 1) + rows / 2) / rows;
      const int x = lattice.column(window.x + i);
      const int y = lattice.row(window.y + j);
      const auto centre = [](int sample) { return static_cast<float>(sample) + 0.5F; };
      const Vec3 normal = surface.normal(x, y, static_cast<int>(stride));
      mesh.positions.push_back({centre(window.x + i) * surface.spacing, surface.heights(x, y),
                                centre(window.y + j) * surface.spacing});
      mesh.normals.push_back({normal.x, normal.z, normal.y});
      mesh.uvs.push_back({centre(i) / static_cast<float>(window.width),
                          centre(j) / static_cast<float>(window.height)});
    }
  }
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column) {
      const auto a = static_cast<std::uint32_t>(row * (columns + 1) + column);
      const std::uint32_t b = a + 1;
      const std::uint32_t c = b + columns;
      const std::uint32_t d = c + 1;
      // The more level diagonal follows a crest or a valley, where the other would notch it.
      const auto rise = [&](std::uint32_t from, std::uint32_t to) {
        return std::abs(mesh.positions[to].y - mesh.positions[from].y);
      };
      if (rise(a, d) < rise(b, c)) {
        mesh.indices.insert(mesh.indices.end(), {a, c, d, a, d, b});
      } else {
        mesh.indices.insert(mesh.indices.end(), {a, c, b, b, c, d});
      }
    }
  }
  return mesh;
}

} // namespace fieldbake::terrain
