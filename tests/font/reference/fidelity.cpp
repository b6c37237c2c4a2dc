#include "font/reference/fidelity.h"

#include "core/parallel.h"
#include "encode/encode.h"
#include "font/reference/rasteriser.h"
#include "formats/container.h"

#include <cmath>

namespace fieldbake::test {
namespace {

constexpr int atlas_size = 48;

struct Renderings {
  Grid<std::uint8_t> truth; ///< Coverage.
  Grid<std::uint8_t> shown; ///< 0 or 1.

  bool is_ink(int x, int y) const { return truth(x, y) >= 128; }
  bool is_wrong(int x, int y) const { return is_ink(x, y) != (shown(x, y) != 0); }
};

/// What a shader does with 8-bit texels: filter each channel, take the median, compare with a half.
Grid<std::uint8_t> magnify(const Asset& asset, const Glyph& glyph, int factor) {
  const int channels = asset.format() == TexelFormat::r8 ? 1 : 4;
  const auto width = static_cast<int>(glyph.texels.width);
  const auto height = static_cast<int>(glyph.texels.height);
  const auto texel = [&](int x, int y, int channel) -> float {
    const std::size_t row = static_cast<std::size_t>(glyph.page) * asset.height() +
                            static_cast<int>(glyph.texels.y) + std::clamp(y, 0, height - 1);
    const int column = static_cast<int>(glyph.texels.x) + std::clamp(x, 0, width - 1);
    return asset.level(0).texels.data[(row * asset.width() + column) * channels + channel];
  };
  const auto locate = [&](int pixel) {
    const float place = (pixel + 0.5F) / factor + 0.5F; // From the centre of texel -1.
    return std::pair{static_cast<int>(place) - 1, place - static_cast<int>(place)};
  };

  Grid<std::uint8_t> votes(width * factor, height * factor, 0);
  Grid<float> widened(votes.width(), height + 2);
  for (int channel = 0; channel < std::min(channels, 3); ++channel) {
    for (int y = -1; y <= height; ++y) {
      for (int i = 0; i < width; ++i) {
        const std::array near{texel(i - 1, y, channel), texel(i, y, channel),
                              texel(i + 1, y, channel)};
        for (int x = 0; x < factor; ++x) {
          const auto [left, t] = locate(x);
          widened(i * factor + x, y + 1) = near[left + 1] * (1 - t) + near[left + 2] * t;
        }
      }
    }
    for (int y = 0; y < votes.height(); ++y) {
      const auto [above, t] = locate(y);
      const float* upper = widened.row(above + 1);
      const float* lower = widened.row(above + 2);
      std::uint8_t* row = votes.row(y);
      for (int x = 0, end = votes.width(); x < end; ++x) {
        row[x] += upper[x] * (1 - t) + lower[x] * t > 127.5F ? 1 : 0;
      }
    }
  }
  // The median is above a half if two of the three channels are.
  for (std::uint8_t& vote : votes.values()) {
    vote = vote > channels / 4 ? 1 : 0;
  }
  return votes;
}

Renderings render_both(Rasteriser& freetype, int index, const BakedFont& baked, int number,
                       int factor) {
  const Glyph glyph = baked->glyph(number);
  Grid<std::uint8_t> shown = magnify(baked.asset(), glyph, factor);
  const auto pixels = [&](float ems) {
    return static_cast<int>(std::lround(ems * atlas_size)) * factor;
  };
  return {freetype.render(index, {pixels(glyph.bounds.x), pixels(glyph.bounds.y), shown.width(),
                                  shown.height()}),
          std::move(shown)};
}

/// The distance in pixels to the nearest that FreeType gives any of the other kind.
float distance_to_edge(const Renderings& glyph, int x, int y) {
  const std::uint8_t solid = glyph.is_ink(x, y) ? 255 : 0;
  int nearest = 1 << 20;
  for (int reach = 1; reach <= 64; reach *= 2) {
    for (int j = std::max(y - reach, 0); j <= std::min(y + reach, glyph.truth.height() - 1); ++j) {
      for (int i = std::max(x - reach, 0); i <= std::min(x + reach, glyph.truth.width() - 1); ++i) {
        if (glyph.truth(i, j) != solid) {
          nearest = std::min(nearest, (i - x) * (i - x) + (j - y) * (j - y));
        }
      }
    }
    if (nearest <= reach * reach) {
      break;
    }
  }
  return std::sqrt(static_cast<float>(nearest));
}

/// Measures the island of wrong pixels at a place, and puts them right so as to count each once.
void measure_island(Renderings& glyph, int start_x, int start_y, int factor,
                    GlyphFidelity& result) {
  float shallowest = 1e9F;
  std::vector<std::pair<int, int>> island{{start_x, start_y}};
  glyph.shown(start_x, start_y) ^= 1;
  while (!island.empty()) {
    const auto [x, y] = island.back();
    island.pop_back();
    const float distance = distance_to_edge(glyph, x, y);
    shallowest = std::min(shallowest, distance);
    result.depth = std::max(result.depth, distance / factor);
    ++result.wrong;
    for (int j = std::max(y - 1, 0); j <= std::min(y + 1, glyph.truth.height() - 1); ++j) {
      for (int i = std::max(x - 1, 0); i <= std::min(x + 1, glyph.truth.width() - 1); ++i) {
        if (glyph.is_wrong(i, j)) {
          glyph.shown(i, j) ^= 1;
          island.emplace_back(i, j);
        }
      }
    }
  }
  result.specks += shallowest > 1.5F ? 1 : 0;
}

GlyphFidelity measure_glyph(Renderings glyph, int index, int factor) {
  GlyphFidelity result{index};
  for (int y = 0; y < glyph.truth.height(); ++y) {
    const std::uint8_t* truth = glyph.truth.row(y);
    const std::uint8_t* shown = glyph.shown.row(y);
    int ink = 0;
    int wrong = 0;
    for (int x = 0; x < glyph.truth.width(); ++x) {
      ink += truth[x] >> 7;
      wrong |= truth[x] >> 7 ^ shown[x];
    }
    result.ink += ink;
    for (int x = 0; wrong != 0 && x < glyph.truth.width(); ++x) {
      if (truth[x] >> 7 != shown[x]) {
        measure_island(glyph, x, y, factor, result);
      }
    }
  }
  return result;
}

BakedFont bake_subset(const TestFont& font, std::vector<int> indices, FidelitySettings settings) {
  return {glyph_subset(font, std::move(indices)),
          {.all_glyphs = true},
          {.type = settings.type, .size = atlas_size, .spread = settings.spread}};
}

} // namespace

std::vector<GlyphFidelity> compare_with_freetype(const TestFont& font, std::vector<int> indices,
                                                 FidelitySettings settings) {
  const int factor = settings.magnification;
  const BakedFont baked = bake_subset(font, indices, settings);
  std::vector<GlyphFidelity> results(indices.size());
  parallel_for(baked->glyph_count(), 128, [&](int begin, int end) {
    Rasteriser freetype(font, atlas_size * factor);
    for (int i = begin; i < end; ++i) {
      results[i] =
          measure_glyph(render_both(freetype, indices[i], baked, i, factor), indices[i], factor);
    }
  });
  return results;
}

Bytes draw_differences(const TestFont& font, std::vector<int> indices, FidelitySettings settings) {
  constexpr int columns = 4;
  const int cell = 60 * settings.magnification;
  const BakedFont baked = bake_subset(font, indices, settings);
  Rasteriser freetype(font, atlas_size * settings.magnification);
  Grid<Rgba> sheet(columns * cell, (baked->glyph_count() + columns - 1) / columns * cell,
                   {255, 255, 255, 255});
  constexpr std::array<Rgba, 4> colors{
      {{255, 255, 255, 255}, {255, 0, 0, 255}, {0, 0, 255, 255}, {190, 190, 190, 255}}};
  for (int i = 0; i < baked->glyph_count(); ++i) {
    const Renderings glyph = render_both(freetype, indices[i], baked, i, settings.magnification);
    const View<Rgba> out = sheet.view().crop(i % columns * cell, i / columns * cell, cell, cell);
    for (int y = 0; y < std::min(cell, glyph.truth.height()); ++y) {
      for (int x = 0; x < std::min(cell, glyph.truth.width()); ++x) {
        out(x, y) = colors[(glyph.is_ink(x, y) ? 2 : 0) + glyph.shown(x, y)];
      }
    }
  }
  MemorySink png;
  write_texture(encode_colors(sheet, {.kind = Kind::picture}, TexelFormat::rgba8_srgb, Mips::none),
                Container::png, png);
  return std::move(png.bytes);
}

} // namespace fieldbake::test
