#include "frozen/listing.h"

#include <fieldbake/runtime/font.h>
#include <fieldbake/runtime/sprites.h>
#include <fieldbake/runtime/texels.h>

#include <fmt/core.h>

#include <span>

namespace fieldbake::test {
namespace {

std::string words(Rect rect) {
  return fmt::format("({:g} {:g} {:g} {:g})", rect.x, rect.y, rect.width, rect.height);
}

std::string list_header(const Asset& asset) {
  const AssetInfo& info = asset.info();
  return fmt::format("kind {} format {} size {} {} {} pages {} levels {}\n"
                     "wrap {} metric {} channel {} scale {:g} bias {:g} spread {:g}\n"
                     "spacing {:g} {:g} {:g} source {} {} placement {}\n",
                     static_cast<int>(info.kind), static_cast<int>(asset.format()), asset.width(),
                     asset.height(), asset.depth(), asset.page_count(), asset.level_count(),
                     static_cast<int>(info.wrap), static_cast<int>(info.metric),
                     static_cast<int>(info.channel), info.scale, info.bias, info.spread,
                     info.spacing.x, info.spacing.y, info.spacing.z, info.source_width,
                     info.source_height, words(info.placement));
}

/// Values are summed with their place as a weight, so that moving one changes the sum too.
std::string list_level(const Asset& asset, int index) {
  const Level level = asset.level(index);
  std::uint64_t place = 0;
  std::uint64_t bytes = 0;
  for (const std::uint8_t byte : std::span(level.texels.data, level.texels.size)) {
    bytes += ++place * byte;
  }
  std::string text = fmt::format("level {} size {} {} {} bytes {} sum {}\n", index, level.width,
                                 level.height, level.depth, level.texels.size, bytes);
  for (int page = 0; page < asset.page_count() * level.depth; ++page) {
    if (const Result<Texels> texels = Texels::open(asset, page, index)) {
      double sum = 0;
      for (int i = 0; i < level.width * level.height; ++i) {
        sum += (i + 1.0) * texels->at(i % level.width, i / level.width);
      }
      text += fmt::format("  image {} first {:g} sum {:g}\n", page, texels->at(0, 0), sum);
    }
  }
  return text;
}

std::string list_sprites(const Sprites& sprites) {
  std::string text;
  for (int i = 0; i < sprites.count(); ++i) {
    const Sprite sprite = sprites[i];
    text += fmt::format("sprite {} page {} texels {} placement {} source {} {}\n", sprite.name,
                        sprite.page, words(sprite.texels), words(sprite.placement),
                        sprite.source_width, sprite.source_height);
  }
  return text;
}

std::string list_font(const Font& font) {
  const FontMetrics& metrics = font.metrics();
  std::string text = fmt::format("font {:g} {:g} {:g} {:g} {:g} {:g}\n", metrics.texels_per_em,
                                 metrics.line_height, metrics.ascent, metrics.descent,
                                 metrics.underline_offset, metrics.underline_thickness);
  for (int i = 0; i < font.glyph_count(); ++i) {
    const Glyph glyph = font.glyph(i);
    text += fmt::format("glyph {} {} advance {:g} bounds {} page {} texels {}\n", glyph.font,
                        glyph.index, glyph.advance, words(glyph.bounds), glyph.page,
                        words(glyph.texels));
    for (int j = 0; j < font.glyph_count(); ++j) {
      if (const float kerning = font.kerning(glyph, font.glyph(j)); kerning != 0) {
        text += fmt::format("  before {} {:g}\n", font.glyph(j).index, kerning);
      }
    }
  }
  for (std::uint32_t character = 0; character < 0x250; ++character) {
    if (const std::optional<Glyph> glyph = font.find(character)) {
      text += fmt::format("character {} is {} {}\n", character, glyph->font, glyph->index);
    }
  }
  return text;
}

} // namespace

std::string listing_of(const Asset& asset) {
  std::string text = list_header(asset);
  for (int level = 0; level < asset.level_count(); ++level) {
    text += list_level(asset, level);
  }
  if (const Result<Sprites> sprites = Sprites::open(asset)) {
    text += list_sprites(*sprites);
  }
  if (const Result<Font> font = Font::open(asset)) {
    text += list_font(*font);
  }
  return text;
}

} // namespace fieldbake::test
