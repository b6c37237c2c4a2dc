#include "preview/raster.h"

#include "core/parallel.h"
#include "preview/light.h"

#include <cmath>
#include <vector>

namespace fieldbake {
namespace {

/// Where the samples of a row or column of pixels fall on a sheet.
struct SheetAxis {
  struct Sample {
    int panel;
    float texel;
  };

  /// More than one only where the picture is the smaller, so that thin lines do not break up.
  int per_pixel;
  std::vector<Sample> samples;

  SheetAxis(int pixels, int panels, int texels) {
    const double length = static_cast<double>(panels) * texels;
    per_pixel = static_cast<int>(std::min(4.0, std::ceil(length / pixels)));
    const int count = pixels * per_pixel;
    samples.reserve(count);
    for (int i = 0; i < count; ++i) {
      const double along = (i + 0.5) * length / count;
      const double panel = std::floor(along / texels);
      samples.push_back({static_cast<int>(panel), static_cast<float>(along - panel * texels)});
    }
  }

  std::span<const Sample> of_pixel(int pixel) const {
    return std::span(samples).subspan(static_cast<std::size_t>(pixel) * per_pixel, per_pixel);
  }
};

} // namespace

Grid<Rgba> paint(const Sheet& sheet, std::span<const Painter> panels) {
  const SheetAxis across(sheet.picture.width, sheet.columns, sheet.panel.width);
  const SheetAxis down(sheet.picture.height, sheet.rows, sheet.panel.height);
  const int count = across.per_pixel * down.per_pixel;

  const auto color_at = [&](SheetAxis::Sample x, SheetAxis::Sample y) {
    const int panel = y.panel * sheet.columns + x.panel;
    return panel < std::ssize(panels) ? panels[panel]({x.texel, y.texel}) : Rgba{};
  };
  const auto mean_color = [&](int x, int y) {
    Light light;
    float alpha = 0;
    for (const SheetAxis::Sample row : down.of_pixel(y)) {
      for (const SheetAxis::Sample column : across.of_pixel(x)) {
        const Rgba color = color_at(column, row);
        light = light + light_of(color) * static_cast<float>(color.alpha);
        alpha += static_cast<float>(color.alpha);
      }
    }
    return color_of(light * (1 / std::max(alpha, 1.0F)), alpha / static_cast<float>(255 * count));
  };

  Grid<Rgba> picture(sheet.picture.width, sheet.picture.height);
  constexpr int work_per_pixel = 16; // Beside a simple loop's.
  parallel_rows(work_per_pixel * picture.width(), picture.height(), [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      for (int x = 0; x < picture.width(); ++x) {
        picture(x, y) =
            count == 1 ? color_at(across.samples[x], down.samples[y]) : mean_color(x, y);
      }
    }
  });
  return picture;
}

} // namespace fieldbake
