#include "font/reference/fonts.h"

#include "font/characters.h"
#include "formats/container.h"
#include "support/files.h"

#include <fieldbake/runtime/texels.h>

#include <cmath>
#include <cstdlib>

namespace fieldbake::test {
namespace {

class SubsetFace final : public font::Typeface {
public:
  SubsetFace(std::unique_ptr<Typeface> whole, std::vector<int> indices)
      : whole_(std::move(whole)), indices_(std::move(indices)) {
    info_.metrics = whole_->info().metrics;
    info_.glyph_count = static_cast<int>(indices_.size());
  }

  font::GlyphArt load(int glyph, int texels_per_em, float spread) const override {
    return whole_->load(indices_[glyph], texels_per_em, spread);
  }

  font::Kerning kerning(std::span<const int> glyphs) const override {
    return {std::vector<std::uint32_t>(glyphs.size()), std::vector<std::uint32_t>(glyphs.size())};
  }

private:
  std::unique_ptr<Typeface> whole_;
  std::vector<int> indices_;
};

Bytes atlas_file(const font::FontAtlas& atlas, TexelFormat format) {
  const bool single = atlas.settings.type == font::FieldType::sdf;
  MemorySink sink;
  write_texture(encode_atlas(atlas, single ? format : TexelFormat::rgba8, Mips::none),
                Container::ktx2, sink);
  return std::move(sink.bytes);
}

template <class T>
T opened(const Result<T>& result) {
  if (!result) {
    throw std::runtime_error(describe(result.error()));
  }
  return *result;
}

} // namespace

std::filesystem::path font_path(const std::filesystem::path& relative) {
  const char* folder = std::getenv("FIELDBAKE_TEST_FONTS");
  return (folder != nullptr ? folder : "/usr/share/fonts") / relative;
}

TestFont installed_font(const char* relative, font::FaceChoice choice) {
  const std::filesystem::path path = font_path(relative);
  return {path.stem().string(), load(path), std::move(choice)};
}

font::Typefaces open_typeface(const TestFont& font) {
  font::Typefaces fonts;
  fonts.push_back(font::open_outline_font(font.file, font.choice, font.name).typeface);
  return fonts;
}

font::GlyphChoice characters(std::string_view text) {
  font::CharacterSet set;
  set.add_text(text);
  return {set.list()};
}

font::GlyphChoice character_range(char32_t first, char32_t last) {
  font::CharacterSet set;
  set.add_range(first, last);
  return {set.list()};
}

font::Typefaces glyph_subset(const TestFont& font, std::vector<int> indices) {
  font::Typefaces fonts = open_typeface(font);
  fonts[0] = std::make_unique<SubsetFace>(std::move(fonts[0]), std::move(indices));
  return fonts;
}

BakedFont::BakedFont(Bytes ktx2)
    : file_(std::move(ktx2)), asset_(opened(Asset::open(file_.data(), file_.size()))),
      font_(opened(Font::open(asset_))) {}

BakedFont::BakedFont(const font::Typefaces& fonts, const font::GlyphChoice& choice,
                     const font::AtlasSettings& settings, TexelFormat format)
    : BakedFont(atlas_file(bake_atlas(fonts, choice, settings, {}), format)) {}

float BakedFont::distance(const Glyph& glyph, Vec2 at) const {
  const float size = font_.metrics().texels_per_em;
  return opened(Texels::open(asset_, glyph.page))
      .sample({glyph.texels.x - std::round(glyph.bounds.x * size) + at.x,
               glyph.texels.y - std::round(glyph.bounds.y * size) + at.y});
}

} // namespace fieldbake::test
