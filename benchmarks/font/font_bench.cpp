// Fonts at 48 px with a spread of 4. Our side bakes a whole atlas: it opens the font, resolves
// overlaps, packs, kerns and encodes. The peers only make each glyph's bitmap, from an open font.
// stb_truetype's distances pass over cubic curves, so for Cantarell and Noto it does only part of
// the work, and its fields are wrong.
#include "core/parallel.h"
#include "font/reference/rasteriser.h"
#include "support/race.h"

#include FT_MODULE_H

#include <benchmark/benchmark.h>

#define STB_TRUETYPE_IMPLEMENTATION
#include <stb_truetype.h>

namespace fieldbake::bench {
namespace {

using font::FieldType;
using SharedFont = std::shared_ptr<const test::TestFont>;

constexpr int size = 48;
constexpr int spread = 4;

struct Characters {
  char32_t first;
  int count;
  int step = 1;

  char32_t operator[](int i) const { return first + i * step; }
};

constexpr Characters ascii{' ', 95};
constexpr char32_t first_ideograph = 0x4E00;

SharedFont share(const char* path) {
  return std::make_shared<const test::TestFont>(test::installed_font(path));
}

Contender ours(std::string name, const SharedFont& font, Characters range, FieldType type,
               int threads = 1) {
  font::GlyphChoice choice;
  for (int i = 0; i < range.count; ++i) {
    choice.characters.push_back(range[i]);
  }
  const auto bake = [=] {
    const font::FontAtlas atlas =
        bake_atlas(test::open_typeface(*font), choice, {type, size, spread}, {});
    const TexelFormat format = type == FieldType::sdf ? TexelFormat::r8 : TexelFormat::rgba8;
    benchmark::DoNotOptimize(encode_atlas(atlas, format, Mips::none));
  };
  return {std::move(name), [=] { with_threads(threads, bake); }};
}

Contender stb(const SharedFont& font, Characters range) {
  stbtt_fontinfo info{};
  stbtt_InitFont(&info, font->file.data(), stbtt_GetFontOffsetForIndex(font->file.data(), 0));
  return {"stb", [font, info, range] {
            const float scale = stbtt_ScaleForMappingEmToPixels(&info, size);
            for (int i = 0; i < range.count; ++i) {
              int width = 0;
              int height = 0;
              unsigned char* bitmap =
                  stbtt_GetCodepointSDF(&info, scale, static_cast<int>(range[i]), spread, 128,
                                        128.0F / spread, &width, &height, nullptr, nullptr);
              benchmark::DoNotOptimize(bitmap);
              stbtt_FreeSDF(bitmap, nullptr);
            }
          }};
}

Contender freetype(const SharedFont& font, Characters range) {
  const auto rasteriser = std::make_shared<test::Rasteriser>(*font, size);
  FT_Property_Set(rasteriser->face()->glyph->library, "sdf", "spread", &spread);
  return {"freetype", [font, rasteriser, range] {
            for (int i = 0; i < range.count; ++i) {
              const FT_UInt glyph = FT_Get_Char_Index(rasteriser->face(), range[i]);
              FT_Render_Glyph(rasteriser->load(static_cast<int>(glyph)), FT_RENDER_MODE_SDF);
            }
          }};
}

void race_peers(const std::string& name, const char* path, Characters range, int rounds) {
  race("sdf/" + name, rounds, [=]() -> std::vector<Contender> {
    const SharedFont font = share(path);
    return {ours("sdf", font, range, FieldType::sdf), stb(font, range), freetype(font, range)};
  });
  race("msdf/" + name, rounds, [=]() -> std::vector<Contender> {
    const SharedFont font = share(path);
    return {ours("msdf", font, range, FieldType::msdf), stb(font, range)};
  });
}

/// Reports how much of the page glyph boxes cover, for Latin-1.
void measure_packing(benchmark::State& state, const char* path) {
  const font::Typefaces fonts = test::open_typeface(test::installed_font(path));
  font::FontAtlas atlas;
  while (state.KeepRunning()) {
    atlas =
        bake_atlas(fonts, test::character_range(0x20, 0xFF), {FieldType::sdf, size, spread}, {});
  }
  double area = 0;
  for (const font::AtlasGlyph& glyph : atlas.glyphs) {
    area += glyph.box.width * glyph.box.height;
  }
  const auto [width, height] = atlas.page_size;
  state.counters["filled_percent"] = 100 * area / width / height / atlas.page_count;
}

BENCHMARK_CAPTURE(measure_packing, dejavu, test::dejavu)->Iterations(1);
BENCHMARK_CAPTURE(measure_packing, inter, test::inter)->Iterations(1);
BENCHMARK_CAPTURE(measure_packing, cantarell, test::cantarell)->Iterations(1);

} // namespace
} // namespace fieldbake::bench

int main(int argc, char** argv) {
  using namespace fieldbake;
  using namespace fieldbake::bench;
  race_peers("dejavu_ascii", test::dejavu, ascii, 7);
  race_peers("inter_ascii", test::inter, ascii, 7);
  race_peers("cantarell_ascii", test::cantarell, ascii, 7);
  race_peers("noto_500_ideographs", test::noto_cjk, {first_ideograph, 500}, 2);
  // Ideographs gain strokes along the block, so the few are every tenth of the many.
  race("scaling/noto", 2, []() -> std::vector<Contender> {
    const SharedFont font = share(test::noto_cjk);
    return {ours("2000", font, {first_ideograph, 2000, 10}, FieldType::sdf),
            ours("20000", font, {first_ideograph, 20000}, FieldType::sdf),
            ours("20000_two_threads", font, {first_ideograph, 20000}, FieldType::sdf, 2)};
  });
  return run_races(argc, argv);
}
