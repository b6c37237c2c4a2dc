// A decal's colour: taken from the pixels that can be trusted, resampled, and bled over the rest.
//
// Transparent pixels hold anything at all, and the anti-aliased rim of a shape is often mixed with
// a background or with those hidden colours. Bleeding either outward would show as a fringe.
#include "decal/colors.h"

#include "core/parallel.h"
#include "encode/srgb.h"
#include "image/coverage.h"
#include "image/pixel.h"

#include <cmath>
#include <vector>

namespace fieldbake::decal {
namespace {

/// Calls `visit(x, y)` for every cell of a picture, in no order.
template <class Visit>
void for_each_cell(int width, int height, Visit visit) {
  parallel_rows(width, height, [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      for (int x = 0; x < width; ++x) {
        visit(x, y);
      }
    }
  });
}

/// Any pixel that shows at all keeps an alpha above 0.
Grid<Rgba> as_rgba(const ImageView& image) {
  Grid<Rgba> colors(image.width, image.height);
  visit_pixels(image, [&](auto pixels) {
    for_each_cell(image.width, image.height, [pixels, out = colors.view()](int x, int y) {
      const auto pixel = pixels(x, y);
      out(x, y) = {to_8_bits(pixel.red), to_8_bits(pixel.green), to_8_bits(pixel.blue),
                   static_cast<std::uint8_t>(pixel.alpha > 0)};
    });
  });
  return colors;
}

/// 1 on the visible pixels inside the shape, less those on its rim that have a more solid
/// neighbour. Soft art and hairlines have no opaque pixels, and this still finds their cores.
template <class Sample>
Grid<std::uint8_t> find_trusted(View<const Rgba> colors, View<const Sample> samples,
                                const Coverage& coverage) {
  // How far past the threshold a pixel is; negative if it is outside or hidden.
  const auto solidity = [=, threshold = coverage.threshold, inverted = coverage.inverted](int x,
                                                                                          int y) {
    const int above = samples(x, y) - threshold;
    return colors(x, y).alpha == 0 ? -1 : inverted ? -1 - above : above;
  };
  const int most = coverage.inverted ? coverage.threshold - 1 - coverage.lowest
                                     : coverage.highest - coverage.threshold;
  const auto is_trusted = [=](int x, int y) {
    const int own = solidity(x, y);
    if (own < 0 || own == most) {
      return own >= 0;
    }
    bool on_rim = x == 0 || y == 0 || x == colors.width - 1 || y == colors.height - 1;
    bool outdone = false;
    for (int near_y = y - 1; near_y <= y + 1; ++near_y) {
      for (int near_x = x - 1; near_x <= x + 1; ++near_x) {
        const int other = solidity(std::clamp(near_x, 0, colors.width - 1),
                                   std::clamp(near_y, 0, colors.height - 1));
        on_rim = on_rim || other < 0;
        outdone = outdone || other > own;
      }
    }
    return !(on_rim && outdone);
  };
  Grid<std::uint8_t> trusted(colors.width, colors.height);
  for_each_cell(colors.width, colors.height,
                [is_trusted, out = trusted.view()](int x, int y) { out(x, y) = is_trusted(x, y); });
  return trusted;
}

/// Leaves an alpha above 0 on the trusted pixels alone. If there are none, all that show must do.
void hide_untrusted(View<Rgba> colors, const ImageView& image, const MaskSettings& mask) {
  Coverage coverage = read_coverage(image, mask);
  if (coverage.channel == Channel::alpha && !mask.color) {
    coverage.inverted = false; // The colour is where the paint is, whichever side is inside.
  }
  const Grid<std::uint8_t> trusted = std::visit(
      [&](auto samples) { return find_trusted(colors, samples, coverage); }, coverage.samples);
  const auto values = trusted.values();
  if (std::find(values.begin(), values.end(), 1) != values.end()) {
    for_each_cell(colors.width, colors.height, [colors, flags = trusted.view()](int x, int y) {
      colors(x, y).alpha = flags(x, y);
    });
  }
}

/// The run of pixels under one texel along an axis, with the share of each that it covers.
struct Footprint {
  int first = 0;
  std::vector<double> weights;
};

/// A box as wide as a texel or a pixel, whichever is wider: a mean when shrinking, and linear
/// interpolation when enlarging.
std::vector<Footprint> footprints(int pixels, int texels) {
  const double step = static_cast<double>(pixels) / texels;
  const double radius = std::max(step, 1.0) / 2;
  std::vector<Footprint> all(texels);
  for (int texel = 0; texel < texels; ++texel) {
    const double low = std::max((texel + 0.5) * step - radius, 0.0);
    const double high = std::min<double>((texel + 0.5) * step + radius, pixels);
    all[texel].first = static_cast<int>(low);
    for (int pixel = all[texel].first; pixel < high; ++pixel) {
      all[texel].weights.push_back(std::min(high, pixel + 1.0) - std::max<double>(low, pixel));
    }
  }
  return all;
}

/// Mixes, as light, the pixels whose alpha is not 0.
void resample_colors(View<const Rgba> pixels, View<Rgba> texels) {
  const std::vector<Footprint> columns = footprints(pixels.width, texels.width);
  const std::vector<Footprint> rows = footprints(pixels.height, texels.height);
  std::array<double, 256> light{};
  for (int code = 0; code < 256; ++code) {
    light[code] = linear_from_srgb(static_cast<std::uint8_t>(code));
  }
  const auto mix = [&](const Footprint& across, const Footprint& down) -> Rgba {
    double red = 0;
    double green = 0;
    double blue = 0;
    double total = 0;
    int y = down.first;
    for (const double height : down.weights) {
      const Rgba* pixel = pixels.row(y++) + across.first;
      for (const double width : across.weights) {
        const Rgba color = *pixel++;
        if (color.alpha != 0) {
          const double area = width * height;
          red += area * light[color.red];
          green += area * light[color.green];
          blue += area * light[color.blue];
          total += area;
        }
      }
    }
    const auto code = [&](double sum) { return srgb_from_linear(static_cast<float>(sum / total)); };
    return total > 0 ? Rgba{code(red), code(green), code(blue), 1} : Rgba{};
  };
  parallel_for(texels.height, 4, [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      for (int x = 0; x < texels.width; ++x) {
        texels(x, y) = mix(columns[x], rows[y]);
      }
    }
  });
}

} // namespace

Grid<Rgba> place_colors(const ImageView& image, const MaskSettings& mask,
                        const FieldLayout& layout) {
  Grid<Rgba> pixels = as_rgba(image);
  hide_untrusted(pixels, image, mask);

  Grid<Rgba> texels(layout.width(), layout.height(), Rgba{});
  const View<Rgba> inner = texels.view().crop(layout.padding.x, layout.padding.y,
                                              layout.scaled.width, layout.scaled.height);
  if (layout.resized()) {
    resample_colors(pixels, inner);
  } else {
    for (int y = 0; y < inner.height; ++y) {
      std::copy_n(pixels.row(y), inner.width, inner.row(y));
    }
  }
  return texels;
}

void bleed_colors(View<Rgba> texels, View<const std::uint8_t> known, Workspace& workspace) {
  Grid<Point> closest(texels.width, texels.height);
  closest_points(known, closest, {}, workspace);
  // Known texels are only read here, and the others only written.
  for_each_cell(texels.width, texels.height, [=, sources = closest.view()](int x, int y) {
    if (known(x, y) == 0) {
      const Point source = sources(x, y);
      const Rgba color = source == no_point ? Rgba{255, 255, 255, 0} : texels(source.x, source.y);
      texels(x, y) = {color.red, color.green, color.blue, texels(x, y).alpha};
    }
  });
}

} // namespace fieldbake::decal
