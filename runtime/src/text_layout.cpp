// Greedy line breaking. Each line is walked twice: once to find where it ends and how wide it is,
// and once, when its alignment is known, to place its glyphs.
#include <fieldbake/runtime/font.h>

#include <algorithm>
#include <cmath>

namespace fieldbake {
namespace {

constexpr char32_t malformed_text = 0xFFFFFFFF;

/// Moves past one character, or past a malformed sequence up to the byte that spoils it.
char32_t next_character(std::string_view text, std::size_t& offset) {
  const auto lead = static_cast<unsigned char>(text[offset++]);
  if (lead < 0x80) {
    return lead;
  }
  if (lead < 0xC2 || lead > 0xF4) {
    return malformed_text;
  }
  const int trailing = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  char32_t code = lead & (0x3FU >> trailing);
  for (int i = 0; i < trailing; ++i) {
    if (offset == text.size() || (static_cast<unsigned char>(text[offset]) & 0xC0) != 0x80) {
      return malformed_text;
    }
    code = code << 6 | (static_cast<unsigned char>(text[offset++]) & 0x3FU);
  }
  const char32_t lowest = trailing == 1 ? 0x80 : trailing == 2 ? 0x800 : 0x10000;
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code < lowest || code > 0x10FFFF || surrogate ? malformed_text : code;
}

/// Controls, the soft hyphen, joiners, direction marks, variation selectors and the byte-order
/// mark.
bool is_invisible(char32_t code) {
  return (code < 0x20 && code != '\t') || (code >= 0x7F && code < 0xA0) || code == 0xAD ||
         (code >= 0x200B && code <= 0x200F) || (code >= 0x202A && code <= 0x202E) ||
         (code >= 0x2060 && code <= 0x206F) || (code >= 0xFE00 && code <= 0xFE0F) || code == 0xFEFF;
}

bool is_wrapping_space(char32_t code) {
  return code == ' ' || code == '\t' || code == 0x200B || code == 0x3000;
}

/// Kana and ideographs, without the punctuation and length marks that may not start a line.
bool is_ideograph(char32_t code) {
  return (code >= 0x3041 && code <= 0x9FFF && (code < 0x30FB || code > 0x30FE)) ||
         (code >= 0xF900 && code <= 0xFAFF) || (code >= 0x20000 && code <= 0x3FFFF);
}

bool may_wrap_between(char32_t before, char32_t after) {
  const bool opens = before == '(' || before == 0xFF08 ||
                     (before >= 0x3008 && before <= 0x3010 && before % 2 == 0);
  return is_wrapping_space(before) || (before == '-' && (after < '0' || after > '9')) ||
         (is_ideograph(after) && !opens);
}

/// A pen that moves along one line from zero.
class LinePen {
public:
  struct Step {
    char32_t character = 0;
    std::optional<Glyph> glyph;
    float x = 0; ///< Where the glyph's origin is.
    bool missing = false;
  };

  LinePen(const Font& font, const TextStyle& style) : font_(font), style_(style) {}

  float x() const { return x_; }

  Step step(std::string_view text, std::size_t& offset) {
    Step result;
    result.character = next_character(text, offset);
    if (result.character == '\t') {
      tab();
    } else if (!is_invisible(result.character)) {
      result.glyph = font_.find(result.character);
      result.missing = !result.glyph;
    }
    if (result.missing) {
      result.glyph = stand_in(result.character);
    }
    if (result.glyph) {
      if (previous_) {
        x_ += font_.kerning(*previous_, *result.glyph) * style_.size;
        x_ += result.glyph->advance != 0 ? style_.letter_spacing : 0; // Marks stay on their letter.
      }
      result.x = x_;
      x_ += result.glyph->advance * style_.size;
      previous_ = result.glyph;
    }
    return result;
  }

private:
  std::optional<Glyph> stand_in(char32_t character) const {
    if (character == ' ' || character == 0xA0 || character == 0x202F || character == 0x3000) {
      return font_.find(' ');
    }
    const std::optional<Glyph> replacement = font_.find(0xFFFD);
    return replacement ? replacement : font_.find('?');
  }

  void tab() {
    const std::optional<Glyph> space = font_.find(' ');
    const float stop = (space ? 4 * space->advance : 1) * style_.size;
    if (stop > 0) {
      x_ = (std::floor(x_ / stop + 0.01F) + 1) * stop; // A pen on a stop moves to the next one.
    }
    previous_.reset();
  }

  const Font& font_;
  const TextStyle& style_;
  std::optional<Glyph> previous_;
  float x_ = 0;
};

struct TextLine {
  std::size_t end;  ///< Of what is drawn.
  std::size_t next; ///< Where the next line starts; past the end of the text if there is none.
  float width;
};

TextLine find_line(const Font& font, const TextStyle& style, std::string_view text,
                   std::size_t start) {
  LinePen pen(font, style);
  TextLine to_last_letter{start, start, 0};
  std::optional<TextLine> to_last_word;
  char32_t previous = 0;
  for (std::size_t offset = start;;) {
    if (offset == text.size() || text[offset] == '\n') {
      return {offset, offset + 1, pen.x()};
    }
    to_last_letter.next = offset;
    const LinePen::Step step = pen.step(text, offset);
    const bool letter = step.glyph && !is_wrapping_space(step.character);
    if (letter && step.glyph->advance != 0 && to_last_letter.end > start) {
      if (may_wrap_between(previous, step.character)) {
        to_last_word = to_last_letter;
      }
      if (pen.x() > style.max_width) {
        return to_last_word.value_or(to_last_letter);
      }
    }
    if (letter) {
      to_last_letter = {offset, offset, pen.x()};
    }
    previous = step.character;
  }
}

} // namespace

TextExtent Font::layout(std::string_view text, const TextStyle& style, GlyphQuad* quads,
                        std::size_t capacity) const {
  const float line_step = metrics_.line_height * style.line_spacing * style.size;
  const float share_on_left = style.align == TextAlign::left     ? 0.0F
                              : style.align == TextAlign::center ? 0.5F
                                                                 : 1.0F;
  TextExtent extent;
  for (std::size_t start = 0; start <= text.size() && !text.empty();) {
    const TextLine line = find_line(*this, style, text, start);
    const float left = style.origin.x - share_on_left * line.width;
    const float baseline = style.origin.y + extent.height + metrics_.ascent * style.size;
    LinePen pen(*this, style);
    for (std::size_t offset = start; offset < line.end;) {
      const std::size_t character_offset = offset;
      const LinePen::Step step = pen.step(text, offset);
      extent.missing_count += step.missing ? 1 : 0;
      if (step.glyph && step.glyph->texels.width > 0) {
        if (extent.quad_count < capacity) {
          quads[extent.quad_count] = quad(*step.glyph, {left + step.x, baseline}, style.size);
          quads[extent.quad_count].offset = character_offset;
        }
        ++extent.quad_count;
      }
    }
    extent.width = std::max(extent.width, line.width);
    extent.height = static_cast<float>(++extent.line_count) * line_step;
    start = line.next;
  }
  return extent;
}

} // namespace fieldbake
