// The baselines are a little above what was measured. Lower them when the baker improves.
#include "core/random.h"
#include "font/reference/fidelity.h"
#include "font/reference/peers.h"
#include "support/catch.h"
#include "support/files.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdlib>

namespace fieldbake::test {
namespace {

using font::FieldType;

/// No wrong pixel may lie deeper, in texels: only details about a texel wide may be lost.
constexpr float deepest_error = 0.55F;

/// Wrong pixels for every hundred of ink.
struct Baseline {
  double sdf;
  double multi_channel;

  double of(FieldType type) const { return type == FieldType::sdf ? sdf : multi_channel; }
};

struct FidelityCase {
  const char* name;
  const char* path;
  font::FaceChoice choice;
  int sweep_step = 1;     ///< The sweep takes every glyph, or every so many.
  std::vector<int> worst; ///< The sample always has these: the hardest, and those that had specks.
  /// These have cracks or tips under 0.01 px wide, which brute force measures to and we close.
  std::vector<int> hairlines;
  Baseline sample;
  Baseline sweep;
};

std::vector<FidelityCase> fidelity_cases() {
  return {
      {.name = "DejaVu Sans",
       .path = dejavu,
       .worst = {1692, 2868, 3708, 3836, 4151, 5196},
       .sample = {1.72, 1.03},
       .sweep = {1.06, 0.415}},
      {.name = "Inter",
       .path = inter,
       .worst = {291, 419, 2370},
       .sample = {0.90, 0.375},
       .sweep = {0.825, 0.315}},
      {.name = "Inter Black Italic",
       .path = inter,
       .choice = {.axes = {{"wght", 900}, {"slnt", -10}}},
       .worst = {609, 1777, 2370},
       .hairlines = {171, 1482, 1525, 1635, 1636, 1777, 2407, 2408},
       .sample = {0.54, 0.265},
       .sweep = {0.50, 0.215}},
      {.name = "Cantarell",
       .path = cantarell,
       .worst = {345, 1183},
       .sample = {1.14, 0.535},
       .sweep = {1.08, 0.475}},
      {.name = "Noto Sans CJK",
       .path = noto_cjk,
       .sweep_step = 16,
       .worst = {4224, 5696, 8192, 35808, 45696, 54144, 61856},
       .sample = {2.06, 0.59},
       .sweep = {1.69, 0.39}},
  };
}

struct Totals {
  double wrong_percent;
  int specks;
  float depth;
};

struct Judged {
  Totals totals;
  std::vector<int> worst; ///< Four each by specks or else depth, and by share of wrong pixels.
};

Judged judge(std::vector<GlyphFidelity> glyphs) {
  Judged result{};
  double ink = 0;
  for (const GlyphFidelity& glyph : glyphs) {
    ink += static_cast<double>(glyph.ink);
    result.totals.wrong_percent += 100 * static_cast<double>(glyph.wrong);
    result.totals.specks += glyph.specks;
    result.totals.depth = std::max(result.totals.depth, glyph.depth);
  }
  result.totals.wrong_percent /= ink;
  const auto take_worst = [&](auto badness) {
    std::partial_sort(glyphs.begin(), glyphs.begin() + 4, glyphs.end(),
                      [&](const auto& a, const auto& b) { return badness(a) > badness(b); });
    std::transform(glyphs.begin(), glyphs.begin() + 4, std::back_inserter(result.worst),
                   [](const GlyphFidelity& glyph) { return glyph.index; });
  };
  take_worst([](const GlyphFidelity& glyph) { return std::pair{glyph.specks, glyph.depth}; });
  take_worst([](const GlyphFidelity& glyph) { return glyph.wrong * 10000 / (glyph.ink + 1); });
  return result;
}

void check_baseline(const Totals& measured, double wrong_percent) {
  CHECK(measured.wrong_percent <= wrong_percent);
  CHECK(measured.specks == 0);
  CHECK(measured.depth <= deepest_error);
}

std::vector<int> sampled_glyphs(const FidelityCase& which, const TestFont& font, int count) {
  const int glyph_count = open_typeface(font)[0]->info().glyph_count;
  Random random(48);
  std::vector<int> indices = which.worst;
  std::generate_n(std::back_inserter(indices), count,
                  [&] { return random.between(0, glyph_count - 1); });
  return indices;
}

std::vector<int> swept_glyphs(const FidelityCase& which, const TestFont& font) {
  const int glyph_count = open_typeface(font)[0]->info().glyph_count;
  std::vector<int> indices;
  for (int index = 0; index < glyph_count; index += which.sweep_step) {
    indices.push_back(index);
  }
  return indices;
}

} // namespace

TEST_CASE("a sample of glyphs, magnified, matches FreeType's rendering", "[fidelity]") {
  const FidelityCase which = GENERATE(from_range(fidelity_cases()));
  const TestFont font = installed_font(which.path, which.choice);
  const std::vector<int> indices = sampled_glyphs(which, font, 30);
  for (const auto& [name, type] : font::field_type_names) {
    CAPTURE(which.name, name);
    check_baseline(judge(compare_with_freetype(font, indices, {type})).totals,
                   which.sample.of(type));
  }
}

// At 8x, pixels fall on the very points that the baker tries. A wider spread makes sharper specks.
TEST_CASE("no speck hides between the points that the baker tries", "[fidelity]") {
  const FidelityCase which = GENERATE(from_range(fidelity_cases()));
  const TestFont font = installed_font(which.path, which.choice);
  const FidelitySettings settings{.type = FieldType::msdf, .magnification = 13, .spread = 8};
  CAPTURE(which.name);
  CHECK(
      judge(compare_with_freetype(font, sampled_glyphs(which, font, 10), settings)).totals.specks ==
      0);
}

TEST_CASE("distances are within 0.02 px of brute force, even in 8 bits", "[fidelity]") {
  const FidelityCase which = GENERATE(from_range(fidelity_cases()));
  const TestFont font = installed_font(which.path, which.choice);
  std::vector<int> indices = sampled_glyphs(which, font, 8);
  std::erase_if(indices, [&](int index) { return std::ranges::count(which.hairlines, index) > 0; });
  const std::vector<double> errors = distance_errors(font, indices, TexelFormat::r8);
  CAPTURE(which.name);
  CHECK(*std::max_element(errors.begin(), errors.end()) < 0.02);
}

// Draws each font's worst glyphs into the folder that FIELDBAKE_PICTURES names, if it is set.
TEST_CASE("every glyph, magnified, matches FreeType's rendering", "[.shapes]") {
  const FidelityCase which = GENERATE(from_range(fidelity_cases()));
  const TestFont font = installed_font(which.path, which.choice);
  const std::vector<int> indices = swept_glyphs(which, font);
  for (const auto& [name, type] : font::field_type_names) {
    const auto [totals, worst] = judge(compare_with_freetype(font, indices, {type}));
    fmt::print("{}, {} glyphs, {}: {:.3f}% wrong, {} specks, {:.2f} texels deep; worst glyphs {}\n",
               which.name, indices.size(), name, totals.wrong_percent, totals.specks, totals.depth,
               fmt::join(worst, " "));
    if (const char* folder = std::getenv("FIELDBAKE_PICTURES")) {
      save(fmt::format("{}/{} {}.png", folder, which.name, name),
           draw_differences(font, worst, {type}));
    }
    CAPTURE(which.name, name);
    check_baseline(totals, which.sweep.of(type));
  }
}

TEST_CASE("every glyph's distances are within 0.02 px of brute force", "[.distances]") {
  const FidelityCase which = GENERATE(from_range(fidelity_cases()));
  const TestFont font = installed_font(which.path, which.choice);
  const std::vector<int> indices = swept_glyphs(which, font);
  const std::vector<double> errors = distance_errors(font, indices, TexelFormat::r16f);
  std::vector<int> beyond;
  double worst_within = 0;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    if (errors[i] >= 0.02) {
      beyond.push_back(indices[i]);
    } else {
      worst_within = std::max(worst_within, errors[i]);
    }
  }
  fmt::print("{}, {} glyphs: within {:.4f} px, but for glyphs [{}]\n", which.name, indices.size(),
             worst_within, fmt::join(beyond, " "));
  CHECK(beyond == which.hairlines);
}

} // namespace fieldbake::test
