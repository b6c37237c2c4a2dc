// Shapes whose signed distance is known exactly, and anti-aliased pictures of them.
#pragma once

#include "core/grid.h"
#include "core/random.h"

#include <fieldbake/bake.h>

#include <functional>
#include <span>
#include <string_view>
#include <vector>

namespace fieldbake::test {

/// The signed distance at a position. Pixel (x, y) has its centre at (x + 0.5, y + 0.5).
using Figure = std::function<double(double x, double y)>;

Figure disc_figure(Vec2 centre, double radius);
Figure ring_figure(Vec2 centre, double radius, double width);

/// With round ends.
Figure stroke_figure(Vec2 from, Vec2 to, double width);

Figure polygon_figure(std::vector<Vec2> corners);

/// `figure`, repeated along the axes that wrap. Its copies must not touch.
Figure repeated(Figure figure, Size period, Wrap wrap);

/// Each pixel is the part of its area that is inside, from 0 to 255.
Grid<std::uint8_t> rasterise(const Figure& figure, int width, int height);

/// The same from `samples` x `samples` points in each pixel, as a supersampling renderer draws it.
Grid<std::uint8_t> supersample(const Figure& figure, int width, int height, int samples);

/// Eight-bit grey pixels as an image.
inline ImageView grey_view(View<const std::uint8_t> pixels) {
  return {pixels.data, pixels.width, pixels.height, Channels::grey, pixels.stride};
}

/// `bake_distances`, with no observer.
Grid<float> distances_of(const ImageView& image, const FieldSettings& settings, int threads = 1);

/// Differences from true distances, in pixels. NaN counts as infinite.
struct Deviation {
  double sum = 0;
  double worst = 0;
  std::int64_t count = 0;

  double mean() const { return sum / static_cast<double>(count); }

  /// Takes in the texels whose true distance is at most `band`.
  void add(View<const float> field, const Figure& truth, double band = 1e9);
};

/// The most by which two neighbours in a row or a column differ; infinite if any texel is NaN.
/// True distances never differ by more than 1.
float steepest_step(View<const float> field);

/// The distance to the sides of a mask's inside pixels, by brute force, where the mask is stretched
/// to `scaled`. The mask must outlive the result.
Figure pixel_squares_figure(View<const std::uint8_t> mask, Size scaled, Wrap wrap);

/// Figures of one kind, at random places and angles, that fit a square of `family_side` pixels.
struct FigureFamily {
  std::string_view name;
  Figure (*make)(Random& random);
  bool endless = false; ///< Whether its edge goes on past the square, where no picture shows it.
};

inline constexpr int family_side = 64;

/// Lines, discs, and rings and strokes 3 pixels wide.
std::span<const FigureFamily> smooth_families();

/// Polygons, stars, lenses, and bars 3 pixels wide with square ends.
std::span<const FigureFamily> cornered_families();

/// Over the whole fields of a family's first `count` figures. With `samples` 0 they are drawn by
/// `rasterise`, and otherwise by `supersample`.
Deviation deviation_of(const FigureFamily& family, int count, Edge edge, int samples = 0);

} // namespace fieldbake::test
