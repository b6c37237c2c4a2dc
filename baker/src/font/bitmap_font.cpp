#include "font/bitmap_font.h"

#include "core/fail.h"
#include "field/field.h"
#include "font/characters.h"
#include "image/coverage.h"
#include "image/pixel.h"
#include "text/text.h"

#include <fieldbake/runtime/texels.h>

#include <cmath>

namespace fieldbake::font {
namespace {

constexpr int all_channels = 15;

/// In a picture's own pixels. Each thread holds a field with this much on every side.
constexpr int max_picture_padding = 2048;

/// Enough of a picture's own pixels around it to sample every texel of its box.
int padding_for(const GlyphPicture& picture, float spread) {
  return static_cast<int>(std::ceil((spread + 1.5F) / picture.scale)) + 2;
}

/// The one channel of a page that holds some glyphs.
struct GlyphSheet {
  Grid<std::uint8_t> samples;
  MaskSettings mask;
};

GlyphSheet whole_page_sheet(const ImageView& page, const MaskSettings& mask) {
  const Coverage coverage = read_coverage(page, mask);
  const float threshold = (static_cast<float>(coverage.threshold) - 0.5F) / coverage.full;
  GlyphSheet sheet{{page.width, page.height},
                   {.threshold = std::clamp(threshold, 0.0F, 1.0F), .invert = coverage.inverted}};
  std::visit(
      [&](auto samples) {
        for (int y = 0; y < page.height; ++y) {
          std::transform(samples.row(y), samples.row(y) + page.width, sheet.samples.row(y),
                         [](auto sample) { return to_8_bits(sample); });
        }
      },
      coverage.samples);
  return sheet;
}

/// In a packed page alpha is just another channel, so it must not hide the colours.
GlyphSheet packed_sheet(const ImageView& page, int channel, const MaskSettings& mask) {
  Grid<std::uint8_t> samples(page.width, page.height);
  visit_pixels(page, [&](auto pixels) {
    for (int y = 0; y < page.height; ++y) {
      for (int x = 0; x < page.width; ++x) {
        const auto [red, green, blue, alpha] = pixels(x, y);
        samples(x, y) = to_8_bits(channel == 1   ? blue
                                  : channel == 2 ? green
                                  : channel == 4 ? red
                                                 : alpha);
      }
    }
  });
  return whole_page_sheet({samples.row(0), page.width, page.height}, mask);
}

/// The pixels that are inside; empty if there are none.
outline::TexelBox ink_of(View<const std::uint8_t> samples, const MaskSettings& mask) {
  int left = samples.width;
  int top = samples.height;
  int right = 0;
  int bottom = 0;
  for (int y = 0; y < samples.height; ++y) {
    for (int x = 0; x < samples.width; ++x) {
      if ((samples(x, y) >= *mask.threshold * 255) != mask.invert) {
        left = std::min(left, x);
        top = std::min(top, y);
        right = std::max(right, x + 1);
        bottom = y + 1;
      }
    }
  }
  return bottom == 0 ? outline::TexelBox{}
                     : outline::TexelBox{left, top, right - left, bottom - top};
}

class BitmapFont final : public Typeface {
public:
  BitmapFont(BmFont font, std::string source) : font_(std::move(font)) {
    // An id of -1 is the stand-in for missing characters. Of two entries for one id, the first
    // counts.
    std::erase_if(font_.chars, [](const BmFont::Char& at) { return !is_character(at.id); });
    std::stable_sort(font_.chars.begin(), font_.chars.end(),
                     [](const auto& a, const auto& b) { return a.id < b.id; });
    font_.chars.erase(std::unique(font_.chars.begin(), font_.chars.end(),
                                  [](const auto& a, const auto& b) { return a.id == b.id; }),
                      font_.chars.end());

    const float em = font_.size != 0 ? std::abs(font_.size) : font_.line_height;
    if (font_.is_distance_field) {
      fail(ErrorKind::input, "{}: this is a distance field already; bake the font it was made from",
           source);
    }
    if (font_.chars.empty() || font_.chars.size() > 0xFFFF || font_.line_height <= 0 || em < 1) {
      fail(ErrorKind::input,
           "{}: a BMFont needs a lineHeight and 1 to 65535 characters; export the font again",
           source);
    }
    const float descent = (font_.line_height - font_.base) / em;
    info_ = {.source = std::move(source),
             .name = font_.face,
             .bold = font_.bold,
             .italic = font_.italic,
             // BMFont has no underline, so this is a usual one.
             .metrics = {em, font_.line_height / em, font_.base / em, descent, 0.1F, 0.05F},
             .glyph_count = static_cast<int>(font_.chars.size())};
    for (int glyph = 0; glyph < info_.glyph_count; ++glyph) {
      info_.characters.push_back({static_cast<char32_t>(font_.chars[glyph].id), glyph});
    }
  }

  void read_pages(const std::function<Image(const std::string&)>& read_page,
                  const MaskSettings& mask) {
    if (font_.packed && (mask.channel != Channel::automatic || mask.color)) {
      fail(ErrorKind::usage,
           "{}: --channel and --color do not apply: a packed font names each glyph's channel",
           info_.source);
    }
    for (const auto& [id, name] : font_.pages) {
      const Image image = read_page(name);
      for (const BmFont::Char& entry : font_.chars) {
        if (const auto key = sheet_of(entry); entry.page == id && !sheets_.contains(key)) {
          sheets_[key] = key.second == all_channels ? whole_page_sheet(image.view(), mask)
                                                    : packed_sheet(image.view(), key.second, mask);
        }
      }
    }
  }

  GlyphArt load(int glyph, int texels_per_em, float spread) const override {
    const BmFont::Char& entry = font_.chars[glyph];
    const float em = info_.metrics.texels_per_em;
    GlyphArt art{entry.advance / em};
    if (entry.width <= 0 || entry.height <= 0) {
      return art;
    }
    const auto found = sheets_.find(sheet_of(entry));
    if (found == sheets_.end() || entry.x < 0 || entry.y < 0 ||
        entry.x + entry.width > found->second.samples.width() ||
        entry.y + entry.height > found->second.samples.height()) {
      fail(ErrorKind::input, "it does not lie within page {}; export the font and its pages again",
           entry.page);
    }
    const auto& [sheet, mask] = found->second;
    const auto samples = sheet.view().crop(entry.x, entry.y, entry.width, entry.height);
    const outline::TexelBox ink = ink_of(samples, mask);
    if (ink.width == 0) {
      return art;
    }
    const GlyphPicture picture{
        {samples.data, samples.width, samples.height, Channels::grey, samples.stride},
        mask,
        {entry.x_offset, entry.y_offset - font_.base},
        static_cast<float>(texels_per_em) / em};
    if (const int padding = padding_for(picture, spread); padding > max_picture_padding) {
      fail(ErrorKind::usage,
           "the spread reaches {} of the font's own pixels, past the limit of {}; raise --size or "
           "lower --spread",
           padding, max_picture_padding);
    }
    // The smooth edge lies within half a pixel of that of the inside pixels.
    const auto past = [&](float pixels) {
      const float texels = (pixels + 0.5F) * picture.scale + spread + 0.5F;
      return static_cast<int>(std::ceil(std::clamp(texels, -1e9F, 1e9F)));
    };
    const int left = -past(-picture.corner.x - ink.x);
    const int top = -past(-picture.corner.y - ink.y);
    art.box = {left, top, past(picture.corner.x + ink.x + ink.width) - left,
               past(picture.corner.y + ink.y + ink.height) - top};
    art.shape = picture;
    return art;
  }

  Kerning kerning(std::span<const int> glyphs) const override {
    std::map<int, std::uint32_t> places;
    for (std::uint32_t place = 0; place < glyphs.size(); ++place) {
      places[font_.chars[glyphs[place]].id] = place;
    }
    std::map<std::pair<std::uint32_t, std::uint32_t>, float> amounts;
    for (const auto& [first, second, amount] : font_.kernings) {
      if (places.contains(first) && places.contains(second)) {
        amounts[{places[first], places[second]}] = amount;
      }
    }
    Kerning result{std::vector<std::uint32_t>(glyphs.size()),
                   std::vector<std::uint32_t>(glyphs.size())};
    for (const auto& [pair, amount] : amounts) {
      result.glyph_pairs.push_back({pair.first, pair.second, amount / info_.metrics.texels_per_em});
    }
    return result;
  }

private:
  std::pair<int, int> sheet_of(const BmFont::Char& entry) const {
    const bool single = font_.packed && std::has_single_bit(static_cast<unsigned>(entry.channels));
    return {entry.page, single ? entry.channels : all_channels};
  }

  BmFont font_;
  std::map<std::pair<int, int>, GlyphSheet> sheets_; ///< By page and channel.
};

} // namespace

std::unique_ptr<Typeface>
open_bitmap_font(BmFont description, const std::function<Image(const std::string&)>& read_page,
                 const MaskSettings& mask, std::string source) {
  auto font = std::make_unique<BitmapFont>(std::move(description), std::move(source));
  font->read_pages(read_page, mask);
  return font;
}

/// The field is baked on the picture's own pixels and then sampled. Resizing each glyph instead
/// would round each to a slightly different scale, and off the baseline.
void picture_distances(const GlyphPicture& picture, outline::TexelBox box, float spread,
                       View<float> out) {
  const int pad = padding_for(picture, spread);
  Workspace workspace;
  const BakedField<float> field = bake_distances(
      picture.image, {.mask = picture.mask, .edge = Edge::smooth, .pad = pad}, workspace, {});
  const Texels texels(field.values.values().data(), field.values.width(), field.values.height());
  for (int y = 0; y < box.height; ++y) {
    for (int x = 0; x < box.width; ++x) {
      const Vec2 at{(box.x + x + 0.5F) / picture.scale - picture.corner.x + pad,
                    (box.y + y + 0.5F) / picture.scale - picture.corner.y + pad};
      const bool on_border = x == 0 || y == 0 || x == box.width - 1 || y == box.height - 1;
      out(x, y) =
          on_border ? spread : std::clamp(texels.sample(at) * picture.scale, -spread, spread);
    }
  }
}

} // namespace fieldbake::font
