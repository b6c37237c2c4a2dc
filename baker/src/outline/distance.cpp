#include "outline/distance.h"

#include "outline/inside.h"
#include "outline/nearest.h"

#include <cmath>

namespace fieldbake::outline {

void true_distances(const Outline& outline, TexelBox box, float spread, View<float> out) {
  assert(out.width == box.width && out.height == box.height);
  Grid<float> squared = padded_grid(box, spread * spread);
  std::vector<Line> lines;
  for (const Contour& contour : outline.contours) {
    lines.resize(contour.size());
    for (std::size_t i = 0; i < contour.size(); ++i) {
      lines[i] = line_in(box, contour[i], contour[i + 1 < contour.size() ? i + 1 : 0]);
    }
    lower_to_lines(lines, spread, squared);
  }
  for (float& value : squared.values()) {
    value = std::sqrt(value);
  }
  const InsideMask inside(outline, box, 1, 0.5);
  for (int y = 0; y < box.height; ++y) {
    const float* distances = squared.row(y);
    float* row = out.row(y);
    for (int x = 0; x < box.width; ++x) {
      row[x] = distances[x] * (inside(x, y) ? -1.0F : 1.0F);
    }
  }
}

} // namespace fieldbake::outline
