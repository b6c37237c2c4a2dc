// Text and decals with outlines, glows and shadows, drawn on the GPU from the assets' own bytes.
// It saves the first frame. If there is a display it also opens a window, until that is closed or
// FRAMES have been shown.
#include "gpu/canvas.h"
#include "gpu/window.h"
#include "support/sample.h"

#include <fieldbake/runtime/font.h>
#include <fieldbake/runtime/sprites.h>

#include <spirv/effects_frag.h>

#include <algorithm>
#include <bit>
#include <cstdio>
#include <string>

using namespace fieldbake;

namespace {

/// As in effects.frag.
struct Style {
  std::array<float, 4> fill{}, outline{}, glow{}, shadow{};
  float outline_width = 0, glow_radius = 0, shadow_softness = 0;
  float scale = 0, bias = 0, spread = 0;
  int is_decal = 0, unused = 0;
};

struct Atlas {
  Atlas(const char* path, const sample::Canvas& canvas) : file(path) {
    for (int page = 0; page < file.asset.page_count(); ++page) {
      pages.push_back(canvas.make_texture(file.asset, page));
    }
  }

  sample::Quad quad(int page, Rect bounds, Rect uv, Style style) const {
    const AssetInfo& info = file.asset.info();
    style.scale = info.scale;
    style.bias = info.bias;
    style.spread = info.spread;
    style.is_decal = info.channel == ValueChannel::alpha ? 1 : 0;
    return {&pages[page], bounds, uv, std::bit_cast<sample::Uniforms>(style)};
  }

  sample::AssetFile file;
  std::vector<sample::Texture> pages;
};

struct Scene {
  void text(std::string_view words, Vec2 origin, float size, const Style& style) {
    std::vector<GlyphQuad> glyphs(words.size());
    const TextStyle layout{.size = size, .origin = origin, .align = TextAlign::center};
    glyphs.resize(font.layout(words, layout, glyphs.data(), glyphs.size()).quad_count);
    for (const GlyphQuad& glyph : glyphs) {
      quads.push_back(letters.quad(glyph.page, glyph.bounds, glyph.uv, style));
    }
  }

  void decal(const Sprite& sprite, Vec2 middle, float size, const Style& style) {
    const Vec2 source{static_cast<float>(sprite.source_width),
                      static_cast<float>(sprite.source_height)};
    const float zoom = size / std::max(source.x, source.y);
    const Vec2 corner =
        middle + (Vec2{sprite.placement.x, sprite.placement.y} - source * 0.5F) * zoom;
    const auto width = static_cast<float>(decals.file.asset.width());
    const auto height = static_cast<float>(decals.file.asset.height());
    const Rect texels = sprite.texels;
    quads.push_back(decals.quad(
        sprite.page,
        {corner.x, corner.y, sprite.placement.width * zoom, sprite.placement.height * zoom},
        {texels.x / width, texels.y / height, texels.width / width, texels.height / height},
        style));
  }

  void compose(float seconds) {
    const Style shadow{.shadow = {0, 0, 0, 0.85F}, .shadow_softness = 2};
    const Style glow{.glow = {0.05F, 0.5F, 1, 0.6F}, .glow_radius = 5};
    const Style plain{.fill = {1, 1, 1, 1}};
    const float title = 120 + 16 * std::sin(seconds);
    quads.clear();
    text("fieldbake", {406, 22}, title, shadow);
    text("fieldbake", {400, 14}, title,
         {.fill = {1, 0.62F, 0.08F, 1}, .outline = {0.2F, 0.02F, 0, 1}, .outline_width = 1.2F});
    text("sharp at any size", {400, 165}, 48, glow);
    text("sharp at any size", {400, 165}, 48, plain);
    text("One atlas, from the title down to the small print.", {400, 236}, 16, plain);
    for (int i = 0; i < sprites.count(); ++i) {
      const auto place = static_cast<float>(i);
      const Vec2 middle{800 * (place + 0.5F) / static_cast<float>(sprites.count()), 365};
      const float size = 130 + 20 * std::sin(2 * seconds + place);
      decal(sprites[i], i % 2 == 0 ? middle + Vec2{6, 8} : middle, size,
            i % 2 == 0 ? shadow : glow);
      decal(sprites[i], middle, size,
            {.fill = plain.fill, .outline = plain.fill, .outline_width = 1});
    }
  }

  Atlas letters;
  Atlas decals;
  Font font = sample::or_exit(Font::open(letters.file.asset));
  Sprites sprites = sample::or_exit(Sprites::open(decals.file.asset));
  std::vector<sample::Quad> quads{};
};

} // namespace

int main(int argc, char** argv) try {
  sample::require(argc == 4 || argc == 5,
                  "usage: sample_text_and_decals MTSDF_FONT.ktx2 SPRITES.ktx2 OUT.png [FRAMES]");
  const int frames = argc == 5 ? std::stoi(argv[4]) : std::numeric_limits<int>::max();
  sample::Window window("fieldbake", {800, 480});
  const sample::Canvas canvas(window.gpu(), VK_FORMAT_R8G8B8A8_SRGB, {800, 480});
  const auto pipeline = canvas.make_pipeline(effects_frag);
  Scene scene{{argv[1], canvas}, {argv[2], canvas}};
  const auto draw = [&](int frame) {
    scene.compose(static_cast<float>(frame) / 60);
    canvas.draw({{0.03F, 0.04F, 0.08F, 1}}, pipeline, scene.quads);
  };

  draw(0);
  const std::vector<std::uint8_t> pixels = download(window.gpu(), canvas.image(), 4);
  sample::save_png(argv[3], 800, 480, pixels);
  int bright = 0;
  for (std::size_t red = 0; red < pixels.size(); red += 4) {
    bright += pixels[red] > 200 ? 1 : 0;
  }
  sample::require(bright > 10'000 && bright < 100'000, "the picture is blank or flooded");

  int shown = 0;
  while (shown < frames && window.show(canvas.image())) {
    draw(++shown);
  }
  std::printf("showed %d frames\n", shown);
} catch (const std::exception& error) {
  sample::require(false, error.what());
}
