#include "font/reference/peers.h"

#include "core/parallel.h"
#include "font/reference/rasteriser.h"
#include "support/polygons.h"

#include <fieldbake/runtime/texels.h>

#include FT_OUTLINE_H

#include <fmt/core.h>
#include <hb.h>

#include <cmath>

namespace fieldbake::test {
namespace {

struct CurveSampler {
  double pixels_per_unit;
  std::vector<Polygon> polygons;

  /// De Casteljau's construction, at several steps to the pixel.
  int add(std::initializer_list<const FT_Vector*> controls) {
    Polygon hull{polygons.back().back()};
    double length = 0;
    for (const FT_Vector* control : controls) {
      hull.push_back(place(*control));
      length += std::hypot(hull.back().x - hull.end()[-2].x, hull.back().y - hull.end()[-2].y);
    }
    const int steps = controls.size() == 1 ? 1 : 4 + static_cast<int>(16 * std::sqrt(length));
    for (int step = 1; step < steps; ++step) {
      std::array<outline::Position, 4> points{};
      std::copy(hull.begin(), hull.end(), points.begin());
      for (std::size_t count = controls.size(); count > 0; --count) {
        for (std::size_t i = 0; i < count; ++i) {
          points[i] = {points[i].x + (points[i + 1].x - points[i].x) * step / steps,
                       points[i].y + (points[i + 1].y - points[i].y) * step / steps};
        }
      }
      polygons.back().push_back(points[0]);
    }
    polygons.back().push_back(hull.back());
    return 0;
  }

  outline::Position place(FT_Vector point) const {
    return {point.x * pixels_per_unit, point.y * -pixels_per_unit};
  }
};

std::vector<Polygon> sample_outline(FT_Outline& glyph, double pixels_per_unit) {
  using Vector = const FT_Vector*;
  CurveSampler sampler{pixels_per_unit};
  const FT_Outline_Funcs functions{
      [](Vector to, void* user) {
        auto& self = *static_cast<CurveSampler*>(user);
        self.polygons.push_back({self.place(*to)});
        return 0;
      },
      [](Vector to, void* self) { return static_cast<CurveSampler*>(self)->add({to}); },
      [](Vector a, Vector to, void* self) {
        return static_cast<CurveSampler*>(self)->add({a, to});
      },
      [](Vector a, Vector b, Vector to, void* self) {
        return static_cast<CurveSampler*>(self)->add({a, b, to});
      },
      0,
      0};
  FT_Outline_Decompose(&glyph, &functions, &sampler);
  return std::move(sampler.polygons);
}

double glyph_distance_error(const VisibleEdges& reference, const BakedFont& baked, int number) {
  const Glyph glyph = baked->glyph(number);
  const Texels texels = *Texels::open(baked.asset(), glyph.page);
  double worst = 0;
  for (int y = 0; y < static_cast<int>(glyph.texels.height); ++y) {
    for (int x = 0; x < static_cast<int>(glyph.texels.width); ++x) {
      const double expected = reference.distance(
          {std::round(glyph.bounds.x * 48) + x + 0.5, std::round(glyph.bounds.y * 48) + y + 0.5},
          4);
      const float stored =
          texels.at(static_cast<int>(glyph.texels.x) + x, static_cast<int>(glyph.texels.y) + y);
      worst = std::max(worst, std::abs(stored - expected));
    }
  }
  return worst;
}

} // namespace

std::vector<double> distance_errors(const TestFont& font, const std::vector<int>& indices,
                                    TexelFormat format) {
  const BakedFont baked(glyph_subset(font, indices), {.all_glyphs = true}, {.spread = 4}, format);
  std::vector<double> errors(indices.size());
  parallel_for(baked->glyph_count(), 32, [&](int begin, int end) {
    // At a pixel to the font unit, FreeType rounds nothing that the designer drew.
    const int units_per_em = Rasteriser(font, 48).face()->units_per_EM;
    Rasteriser freetype(font, units_per_em);
    for (int i = begin; i < end; ++i) {
      const VisibleEdges reference(
          sample_outline(freetype.load(indices[i])->outline, 48.0 / 64 / units_per_em));
      errors[i] = glyph_distance_error(reference, baked, i);
    }
  });
  return errors;
}

KerningComparison compare_kerning(const TestFont& font, const BakedFont& baked,
                                  std::span<const char32_t> characters) {
  constexpr int scale = 1 << 18;
  hb_blob_t* blob = hb_blob_create(reinterpret_cast<const char*>(font.file.data()),
                                   static_cast<unsigned>(font.file.size()), HB_MEMORY_MODE_READONLY,
                                   nullptr, nullptr);
  hb_face_t* face = hb_face_create(blob, font.choice.face);
  hb_font_t* shaper = hb_font_create(face);
  hb_font_set_scale(shaper, scale, scale);
  std::vector<hb_variation_t> axes;
  axes.reserve(font.choice.axes.size());
  for (const font::AxisValue& axis : font.choice.axes) {
    axes.push_back({hb_tag_from_string(axis.tag.c_str(), -1), axis.value});
  }
  hb_font_set_variations(shaper, axes.data(), static_cast<unsigned>(axes.size()));
  std::vector<hb_feature_t> no_substitution;
  for (const char* name : {"-liga", "-clig", "-calt", "-ccmp", "-locl", "-rlig"}) {
    hb_feature_from_string(name, -1, &no_substitution.emplace_back());
  }

  KerningComparison result;
  hb_buffer_t* buffer = hb_buffer_create();
  for (const hb_codepoint_t left : characters) {
    for (const hb_codepoint_t right : characters) {
      hb_buffer_clear_contents(buffer);
      hb_buffer_add_codepoints(buffer, std::array{left, right}.data(), 2, 0, 2);
      hb_buffer_guess_segment_properties(buffer);
      if (hb_buffer_get_script(buffer) == HB_SCRIPT_INVALID) {
        hb_buffer_set_script(buffer, HB_SCRIPT_LATIN);
      }
      hb_shape(shaper, buffer, no_substitution.data(),
               static_cast<unsigned>(no_substitution.size()));
      const hb_glyph_position_t* at = hb_buffer_get_glyph_positions(buffer, nullptr);
      const int shift = at[0].x_advance - hb_font_get_glyph_h_advance(shaper, baked[left].index) +
                        at[1].x_offset - at[0].x_offset;
      const float ours = baked->kerning(baked[left], baked[right]) * scale;
      result.kerned_pairs += shift != 0 ? 1 : 0;
      if (std::abs(ours - shift) > scale * 1e-4) {
        result.differences.push_back(
            fmt::format("U+{:04X} U+{:04X}: {} for {}", left, right, ours, shift));
      }
    }
  }
  hb_buffer_destroy(buffer);
  hb_font_destroy(shaper);
  hb_face_destroy(face);
  hb_blob_destroy(blob);
  return result;
}

} // namespace fieldbake::test
