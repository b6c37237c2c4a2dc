#include "font/atlas.h"

#include "core/fail.h"
#include "core/parallel.h"
#include "encode/quantise.h"
#include "font/bitmap_font.h"
#include "font/characters.h"
#include "outline/distance.h"

#include <algorithm>
#include <mutex>

namespace fieldbake::font {
namespace {

constexpr int glyphs_per_task = 8;

/// A character, and the glyph that it comes from.
struct Assignment {
  char32_t character;
  int font;
  int index;
};

std::optional<Assignment> assign(const std::vector<FaceInfo>& faces, char32_t character) {
  for (int font = 0; font < std::ssize(faces); ++font) {
    const std::vector<CharacterMapping>& known = faces[font].characters;
    const auto found = std::partition_point(
        known.begin(), known.end(), [&](CharacterMapping at) { return at.character < character; });
    if (found != known.end() && found->character == character) {
      return Assignment{character, font, found->glyph};
    }
  }
  return std::nullopt;
}

std::vector<char32_t> all_characters(const std::vector<FaceInfo>& faces) {
  CharacterSet set;
  for (const FaceInfo& face : faces) {
    for (const CharacterMapping mapping : face.characters) {
      set.add_range(mapping.character, mapping.character);
    }
  }
  return set.list();
}

/// Fills in the atlas's characters, and the font and index of its glyphs.
void choose_glyphs(FontAtlas& atlas, const GlyphChoice& choice, const Observer& observer) {
  constexpr int unused = -1;
  std::vector<std::vector<int>> numbers;
  numbers.reserve(atlas.faces.size());
  for (const FaceInfo& face : atlas.faces) {
    numbers.emplace_back(face.glyph_count, choice.all_glyphs ? 0 : unused);
  }
  std::vector<Assignment> assignments;
  std::vector<char32_t> missing;
  for (const char32_t code : choice.all_glyphs ? all_characters(atlas.faces) : choice.characters) {
    if (const std::optional<Assignment> found = assign(atlas.faces, code)) {
      assignments.push_back(*found);
      numbers[found->font][found->index] = 0;
    } else {
      missing.push_back(code);
    }
  }
  for (int font = 0; font < std::ssize(numbers); ++font) {
    for (int index = 0; index < std::ssize(numbers[font]); ++index) {
      if (numbers[font][index] != unused) {
        numbers[font][index] = static_cast<int>(atlas.glyphs.size());
        atlas.glyphs.push_back({font, index});
      }
    }
  }
  for (const auto& [character, font, index] : assignments) {
    atlas.characters.push_back({character, numbers[font][index]});
  }

  if (atlas.glyphs.empty()) {
    fail(ErrorKind::input,
         "there is no glyph for any of the characters ({}); choose others with --chars, --charset "
         "or --text, or use --all-glyphs",
         describe_characters(missing));
  }
  if (!missing.empty() && observer.on_warning) {
    observer.on_warning(fmt::format("there is no glyph for {} of the characters: {}; add a font "
                                    "that has them, as a fallback",
                                    missing.size(), describe_characters(missing)));
  }
}

std::string describe_glyph(const FontAtlas& atlas, int number) {
  const AtlasGlyph& glyph = atlas.glyphs[number];
  const auto mapping = std::find_if(atlas.characters.begin(), atlas.characters.end(),
                                    [&](CharacterMapping at) { return at.glyph == number; });
  return fmt::format("{}: glyph {}{}", atlas.faces[glyph.font].source, glyph.index,
                     mapping == atlas.characters.end()
                         ? ""
                         : fmt::format(" ({})", describe_character(mapping->character)));
}

std::vector<GlyphArt> load_glyphs(FontAtlas& atlas, const Typefaces& fonts) {
  const AtlasSettings& settings = atlas.settings;
  const int page_side =
      settings.pack.max_page_side / settings.pack.alignment * settings.pack.alignment;
  std::vector<GlyphArt> art(atlas.glyphs.size());
  parallel_for(static_cast<int>(art.size()), glyphs_per_task, [&](int begin, int end) {
    for (int number = begin; number < end; ++number) {
      AtlasGlyph& glyph = atlas.glyphs[number];
      try {
        art[number] = fonts[glyph.font]->load(glyph.index, settings.size, settings.spread);
      } catch (const Error& error) {
        fail(error.kind(), "{}: {}", describe_glyph(atlas, number), error.what());
      }
      glyph.advance = art[number].advance;
      glyph.box = art[number].box;
    }
  });

  // Naming the largest says at once what page would do.
  const auto side = [](const AtlasGlyph& at) { return std::max(at.box.width, at.box.height); };
  const auto largest =
      std::max_element(atlas.glyphs.begin(), atlas.glyphs.end(),
                       [&](const AtlasGlyph& a, const AtlasGlyph& b) { return side(a) < side(b); });
  if (side(*largest) > page_side) {
    fail(ErrorKind::input,
         "{} needs {} x {} pixels, and a page has at most {} a side; raise --page-size, or lower "
         "--size or --spread",
         describe_glyph(atlas, static_cast<int>(largest - atlas.glyphs.begin())),
         largest->box.width, largest->box.height, page_side);
  }
  return art;
}

void pack_glyphs(FontAtlas& atlas) {
  std::vector<Size> boxes;
  boxes.reserve(atlas.glyphs.size());
  for (const AtlasGlyph& glyph : atlas.glyphs) {
    boxes.push_back({glyph.box.width, glyph.box.height});
  }
  const Packing packing = pack_boxes(boxes, atlas.settings.pack);
  const auto [width, height] = atlas.page_size = packing.page_size;
  atlas.page_count = packing.page_count;
  if (std::int64_t{width} * height * packing.page_count > max_pixels) {
    fail(ErrorKind::input,
         "the atlas needs {} pages of {} x {}, past the limit of {} pixels; lower --size or "
         "--spread, or bake fewer characters",
         packing.page_count, width, height, max_pixels);
  }
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    atlas.glyphs[i].place = packing.boxes[i];
  }
  for (int page = 0; page < packing.page_count; ++page) {
    const FieldType type = atlas.settings.type;
    if (type == FieldType::sdf) {
      atlas.distance_pages.emplace_back(width, height, atlas.settings.spread);
    } else {
      const std::uint8_t alpha = type == FieldType::msdf ? 255 : 0;
      atlas.color_pages.emplace_back(width, height, Rgba{0, 0, 0, alpha});
    }
  }
}

void draw_multi_channel(const GlyphArt& art, const AtlasSettings& settings, View<Rgba> out) {
  Grid<outline::MultiDistance> field(out.width, out.height);
  multi_distances(std::get<outline::Outline>(art.shape), art.box, settings.spread, field);
  std::vector<float> values(4 * static_cast<std::size_t>(out.width));
  for (int y = 0; y < out.height; ++y) {
    for (int x = 0; x < out.width; ++x) {
      const outline::MultiDistance& texel = field(x, y);
      std::copy_n(texel.channels.begin(), 3, &values[4 * x]);
      values[4 * x + 3] = settings.type == FieldType::mtsdf ? texel.exact : -settings.spread;
    }
    to_unorm(values, {-2 * settings.spread, settings.spread},
             reinterpret_cast<std::uint8_t*>(out.row(y)));
  }
}

void draw_glyph(FontAtlas& atlas, const GlyphArt& art, PackedBox place) {
  const auto target = [&](auto& pages) {
    return pages[place.page].view().crop(place.x, place.y, art.box.width, art.box.height);
  };
  if (art.box.width == 0) {
    return;
  }
  if (atlas.settings.type != FieldType::sdf) {
    draw_multi_channel(art, atlas.settings, target(atlas.color_pages));
  } else if (const auto* shape = std::get_if<outline::Outline>(&art.shape)) {
    true_distances(*shape, art.box, atlas.settings.spread, target(atlas.distance_pages));
  } else {
    picture_distances(std::get<GlyphPicture>(art.shape), art.box, atlas.settings.spread,
                      target(atlas.distance_pages));
  }
}

void kern_glyphs(FontAtlas& atlas, const Typefaces& fonts) {
  std::vector<std::vector<int>> indices(fonts.size());
  for (const AtlasGlyph& glyph : atlas.glyphs) {
    indices[glyph.font].push_back(glyph.index);
  }
  for (std::size_t font = 0; font < fonts.size(); ++font) {
    try {
      atlas.kerning.append(fonts[font]->kerning(indices[font]));
    } catch (const Error& error) {
      fail(error.kind(), "{}: {}", atlas.faces[font].source, error.what());
    }
  }
}

} // namespace

FontAtlas bake_atlas(const Typefaces& fonts, const GlyphChoice& choice,
                     const AtlasSettings& settings, const Observer& observer) {
  FontAtlas atlas{settings};
  for (const std::unique_ptr<Typeface>& font : fonts) {
    if (font->is_bitmap() && settings.type != FieldType::sdf) {
      fail(ErrorKind::usage, "{}: a bitmap font has no corners for --type {} to keep; use sdf",
           font->info().source, name_of(settings.type, field_type_names));
    }
    atlas.faces.push_back(font->info());
  }
  choose_glyphs(atlas, choice, observer);
  const std::vector<GlyphArt> art = load_glyphs(atlas, fonts);
  pack_glyphs(atlas);
  kern_glyphs(atlas, fonts);

  std::mutex progress_mutex;
  int drawn = 0;
  const auto count = static_cast<int>(art.size());
  parallel_for(count, glyphs_per_task, [&](int begin, int end) {
    for (int number = begin; number < end; ++number) {
      draw_glyph(atlas, art[number], atlas.glyphs[number].place);
    }
    if (observer.on_progress) {
      const std::scoped_lock lock(progress_mutex);
      observer.on_progress(static_cast<float>(drawn += end - begin) / static_cast<float>(count));
    }
  });
  return atlas;
}

} // namespace fieldbake::font
