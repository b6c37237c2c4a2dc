// Edge-flag filling: each line flips the first point to its right in the rows that it crosses, and
// a running exclusive or along each row does the rest.
#include "outline/inside.h"

#include <cmath>

namespace fieldbake::outline {

InsideMask::InsideMask(const Outline& outline, TexelBox box, int per_texel, double first)
    : words_(box.width * per_texel / 64 + 1, box.height * per_texel, 0) {
  const auto lattice = [&](std::int32_t units, int origin) {
    return (static_cast<double>(units) / units_per_texel - origin - first) * per_texel;
  };
  const auto first_at_or_after = [](double place, int limit) {
    const double within = std::clamp(place, 0.0, static_cast<double>(limit));
    const auto whole = static_cast<int>(within);
    return whole + (whole < within ? 1 : 0);
  };
  for (const Contour& contour : outline.contours) {
    const Vertex* previous = &contour.back();
    for (const Vertex& vertex : contour) {
      const double x0 = lattice(previous->x, box.x);
      const double y0 = lattice(previous->y, box.y);
      const double x1 = lattice(vertex.x, box.x);
      const double y1 = lattice(vertex.y, box.y);
      const int end = first_at_or_after(std::max(y0, y1), words_.height());
      for (int j = first_at_or_after(std::min(y0, y1), end); j < end; ++j) {
        const int i =
            first_at_or_after(x0 + (j - y0) / (y1 - y0) * (x1 - x0), box.width * per_texel);
        words_(i / 64, j) ^= std::uint64_t{1} << i % 64;
      }
      previous = &vertex;
    }
  }
  for (int j = 0; j < words_.height(); ++j) {
    std::uint64_t carried = 0;
    for (std::uint64_t& word : std::span(words_.row(j), words_.width())) {
      for (int shift = 1; shift < 64; shift *= 2) {
        word ^= word << shift;
      }
      word ^= carried;
      carried = 0 - (word >> 63);
    }
  }
}

} // namespace fieldbake::outline
