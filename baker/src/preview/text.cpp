#include "preview/text.h"

#include "core/fail.h"

#include <fieldbake/runtime/font.h>
#include <fieldbake/runtime/texels.h>

#include <cmath>
#include <vector>

namespace fieldbake {
namespace {

/// What the usual shader does: an edge one pixel wide, wherever a pixel's centre is in the quad.
void cover_glyph(const Asset& atlas, const GlyphQuad& quad, float scale, View<float> coverage) {
  const Texels texels = *Texels::open(atlas, quad.page);
  const auto first_pixel = [](float place, int limit) {
    return static_cast<int>(std::clamp(std::ceil(place - 0.5F), 0.0F, static_cast<float>(limit)));
  };
  const Rect& bounds = quad.bounds;
  const int right = first_pixel(bounds.x + bounds.width, coverage.width);
  const int bottom = first_pixel(bounds.y + bounds.height, coverage.height);
  // Shrunk far enough, the whole spread is less than a pixel, and the quad itself would show.
  const float sharpness = std::max(scale, 0.5F / atlas.info().spread);
  for (int y = first_pixel(bounds.y, bottom); y < bottom; ++y) {
    const float v = quad.uv.y + (y + 0.5F - bounds.y) / bounds.height * quad.uv.height;
    for (int x = first_pixel(bounds.x, right); x < right; ++x) {
      const float u = quad.uv.x + (x + 0.5F - bounds.x) / bounds.width * quad.uv.width;
      const float distance = texels.sample({u * atlas.width(), v * atlas.height()});
      const float ink = 0.5F - distance * sharpness;
      coverage(x, y) += (1 - coverage(x, y)) * (ink > 0 ? std::min(ink, 1.0F) : 0);
    }
  }
}

Rgba white_on_black(float coverage) {
  const auto grey = static_cast<std::uint8_t>(std::lround(255 * coverage));
  return {grey, grey, grey, 255};
}

} // namespace

Grid<Rgba> draw_text(const Asset& atlas, std::string_view text, float scale,
                     const Observer& observer) {
  const Result<Font> font = Font::open(atlas);
  if (font.error() == LoadError::wrong_kind) {
    fail(ErrorKind::input, "it has no glyphs to draw text with; bake them with `fieldbake font`");
  }
  if (!font) {
    fail(ErrorKind::input, "its glyph tables are damaged; bake it again");
  }
  TextStyle style;
  style.size = font->metrics().texels_per_em * scale;
  const float margin = std::ceil(style.size / 2);
  style.origin = {margin, margin};

  std::vector<GlyphQuad> quads(text.size());
  const TextExtent extent = font->layout(text, style, quads.data(), quads.size());
  quads.resize(extent.quad_count);
  if (extent.missing_count > 0 && observer.on_warning) {
    observer.on_warning(fmt::format("the atlas lacks {} of the text's characters; bake it with "
                                    "--chars or --text to add them",
                                    extent.missing_count));
  }

  const auto side = [&](float length) {
    return static_cast<std::int64_t>(std::clamp(std::ceil(length) + 2 * margin, 1.0F, 1e9F));
  };
  check_dimensions(ErrorKind::usage, side(extent.width), side(extent.height));
  Grid<float> coverage(static_cast<int>(side(extent.width)), static_cast<int>(side(extent.height)),
                       0);
  for (const GlyphQuad& quad : quads) {
    cover_glyph(atlas, quad, scale, coverage);
  }
  Grid<Rgba> picture(coverage.width(), coverage.height());
  std::transform(coverage.values().begin(), coverage.values().end(), picture.values().begin(),
                 white_on_black);
  return picture;
}

} // namespace fieldbake
