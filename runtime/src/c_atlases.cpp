// The C API for sprites and fonts.
#include <fieldbake/runtime/font.h>
#include <fieldbake/runtime/sprites.h>

#include "c_handles.h"

using namespace fieldbake;

static_assert(FIELDBAKE_ALIGN_RIGHT == static_cast<int>(TextAlign::right));
static_assert(sizeof(FieldbakeGlyphQuad) == sizeof(GlyphQuad) &&
              offsetof(FieldbakeGlyphQuad, uv) == offsetof(GlyphQuad, uv) &&
              offsetof(FieldbakeGlyphQuad, offset) == offsetof(GlyphQuad, offset));

struct FieldbakeSprites {
  Sprites view;
};

struct FieldbakeFont {
  Font view;
};

namespace {

int32_t give_sprite(const std::optional<Sprite>& found, FieldbakeSprite* sprite) {
  if (found) {
    // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): a NUL follows every name.
    const char* const name = found->name.data();
    copy_known_members({sizeof *sprite, found->page, name, to_c(found->texels),
                        to_c(found->placement), found->source_width, found->source_height},
                       sprite);
  }
  return found ? 1 : 0;
}

FieldbakeTextStyle default_text_style() {
  const TextStyle style;
  return {sizeof(FieldbakeTextStyle),
          style.size,
          to_c(style.origin),
          static_cast<int32_t>(style.align),
          style.max_width,
          style.line_spacing,
          style.letter_spacing};
}

} // namespace

FieldbakeError fieldbake_sprites_open(const void* bytes, size_t size, FieldbakeSprites** sprites) {
  return open_handle(bytes, size, sprites, Sprites::open);
}

void fieldbake_sprites_close(FieldbakeSprites* sprites) {
  std::free(sprites);
}

int32_t fieldbake_sprites_count(const FieldbakeSprites* sprites) {
  return sprites->view.count();
}

int32_t fieldbake_sprites_at(const FieldbakeSprites* sprites, int32_t index,
                             FieldbakeSprite* sprite) {
  return index >= 0 && index < sprites->view.count() ? give_sprite(sprites->view[index], sprite)
                                                     : 0;
}

int32_t fieldbake_sprites_find(const FieldbakeSprites* sprites, const char* name,
                               FieldbakeSprite* sprite) {
  return give_sprite(sprites->view.find(name), sprite);
}

FieldbakeError fieldbake_font_open(const void* bytes, size_t size, FieldbakeFont** font) {
  return open_handle(bytes, size, font, Font::open);
}

void fieldbake_font_close(FieldbakeFont* font) {
  std::free(font);
}

void fieldbake_font_metrics(const FieldbakeFont* font, FieldbakeFontMetrics* metrics) {
  const FontMetrics& own = font->view.metrics();
  copy_known_members({sizeof *metrics, own.texels_per_em, own.line_height, own.ascent, own.descent,
                      own.underline_offset, own.underline_thickness},
                     metrics);
}

void fieldbake_default_text_style(FieldbakeTextStyle* style) {
  copy_known_members(default_text_style(), style);
}

FieldbakeTextExtent fieldbake_font_layout(const FieldbakeFont* font, const char* text,
                                          size_t length, const FieldbakeTextStyle* style,
                                          FieldbakeGlyphQuad* quads, size_t capacity) {
  FieldbakeTextStyle whole = default_text_style();
  copy_known_members(*style, &whole);
  assert(whole.align >= FIELDBAKE_ALIGN_LEFT && whole.align <= FIELDBAKE_ALIGN_RIGHT);
  return same_bits<FieldbakeTextExtent>(
      font->view.layout({text, length},
                        {whole.size, from_c(whole.origin), static_cast<TextAlign>(whole.align),
                         whole.max_width, whole.line_spacing, whole.letter_spacing},
                        reinterpret_cast<GlyphQuad*>(quads), capacity));
}
