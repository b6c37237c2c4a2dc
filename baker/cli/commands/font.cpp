#include "core/fail.h"
#include "font/export.h"
#include "font/sources.h"
#include "formats/container.h"
#include "job/field_options.h"
#include "job/job.h"
#include "platform/paths.h"
#include "text/spelling.h"
#include "text/text.h"

#include <cmath>

namespace fieldbake::cli {
namespace {

class FontJob final : public Job {
public:
  void describe(Options& options) override {
    options.paths({"input", "FONT",
                   "A TrueType, OpenType or BMFont file; further fonts are fallbacks, in order."},
                  Role::input, fonts_.files, Need::required);
    options.paths({"output", "FILE",
                   "The atlas: a .ktx2 holds all pages with the metrics and kerning, and a .png "
                   "is one file for each page."},
                  Role::output, outputs_, Need::required);
    options.choice({"type", "NAME",
                    "sdf, the default, is the true distance; msdf keeps corners sharp; mtsdf is "
                    "msdf with the true distance in alpha."},
                   settings_.type, font::field_type_names);
    options.add({.text = {"size", "N", "Pixels per em (default 48, or a bitmap font's own size)."},
                 .parse = [this](std::string_view text) {
                   size_ = static_cast<int>(parse_integer(text, smallest_size, largest_size));
                 }});
    options.number({"spread", "N", "The reach on each side of the edge, in pixels (default 8)."},
                   settings_.spread, 1, 256);
    options.integer({"page-size", "N", "The most pixels along a side of a page (default 4096)."},
                    settings_.pack.max_page_side, 16, 16384);
    describe_characters(options);
    options.integer({"face", "N", "The face to take from a collection (default 0)."},
                    fonts_.choice.face, 0, 65535);
    options.add({.text = {"axis", "TAG=N", "Sets an axis of a variable font, as in wght=700."},
                 .arity = Arity::many,
                 .parse = [this](std::string_view text) { add_axis(text); }});
    options.path({"json", "FILE", "Also write the metrics, in msdf-atlas-gen's JSON layout."},
                 Role::output, json_);
    options.path({"bmfont", "FILE",
                  "Also write a BMFont description: .fnt is text, and .xml and .json are those. "
                  "Its pages are those of the first .png output."},
                 Role::output, bmfont_);
    describe_encoding(options, encoding_);
    describe_mask(options, fonts_.mask);
  }

  void check(const Options& options) const override {
    check_mask(options);
    if (all_glyphs_) {
      for (const char* name : {"chars", "charset", "text"}) {
        options.refuse(name, "--all-glyphs bakes every character");
      }
    }
    if (settings_.type != font::FieldType::sdf) {
      options.refuse("format", "msdf and mtsdf are always 8-bit RGBA");
      options.refuse("mips", "averaging the channels of an msdf or mtsdf breaks its edges");
    }
    for (const std::filesystem::path& output : outputs_) {
      format_for(output);
    }
    if (!bmfont_.empty()) {
      font::bmfont_syntax_of(bmfont_);
      if (std::fmod(settings_.spread, 0.5F) != 0) {
        fail(ErrorKind::usage, "BMFont readers cut the distance range to a whole number; with "
                               "--bmfont, make --spread a multiple of 0.5");
      }
      if (png_output() == nullptr) {
        fail(ErrorKind::usage, "{}: a BMFont needs PNG pages; add -o {}", shown(bmfont_),
             shown(Path(bmfont_).replace_extension(".png")));
      }
    }
  }

  void run(JobContext& context) override {
    font::Typefaces fonts;
    font::GlyphChoice choice{.all_glyphs = all_glyphs_};
    context.timed(Stage::decode, [&] {
      choice.characters = font::read_characters(characters_, context);
      fonts = font::read_fonts(fonts_, context);
    });
    font::FontAtlas atlas;
    context.timed(Stage::transform, [&] {
      atlas = font::bake_atlas(fonts, choice, settings_for(fonts), context.observer());
    });
    context.timed(Stage::encode, [&] { write_outputs(atlas, context); });
  }

  std::int64_t peak_memory(std::int64_t /*input_pixels*/) const override {
    const bool listed = !characters_.charsets.empty() || !characters_.string_tables.empty();
    const std::int64_t glyphs = all_glyphs_ ? 65535
                                : listed    ? 8192
                                            : 128 + characters_.chars.size();
    const auto side =
        static_cast<std::int64_t>(size_.value_or(settings_.size) + 2 * settings_.spread);
    return (std::int64_t{64} << 20) + 10 * std::min(glyphs * side * side, max_pixels);
  }

private:
  using Path = std::filesystem::path;

  static constexpr int smallest_size = 4;
  static constexpr int largest_size = 2048;

  void describe_characters(Options& options) {
    const auto add_chars = [this](std::string_view text) {
      if (text.empty()) {
        fail(ErrorKind::usage, "expected at least one character");
      }
      try {
        code_points(text);
      } catch (const Error& error) {
        fail(ErrorKind::usage, "{}", error.what());
      }
      characters_.chars += text;
    };
    options.add({.text = {"chars", "TEXT",
                          "Bake these characters. It adds up with --charset and --text; with none "
                          "of the three, printable ASCII is baked."},
                 .arity = Arity::many,
                 .parse = add_chars});
    options.paths({"charset", "FILE", "Bake the characters listed in msdf-atlas-gen's syntax."},
                  Role::input, characters_.charsets);
    options.path_list({"text", "FILE", "Bake the characters that occur in these string tables."},
                      characters_.string_tables);
    options.flag({"all-glyphs", "", "Bake every glyph, even those that no character maps to."},
                 all_glyphs_);
  }

  void add_axis(std::string_view text) {
    const std::size_t equals = text.find('=');
    if (equals == 0 || equals > 4) {
      fail(ErrorKind::usage, "expected a tag and a value, such as wght=700, not {}",
           in_quotes(text));
    }
    const std::string tag(text.substr(0, equals));
    for (const font::AxisValue& axis : fonts_.choice.axes) {
      if (axis.tag == tag) {
        fail(ErrorKind::usage, "{} is set twice; keep one", in_quotes(tag));
      }
    }
    fonts_.choice.axes.push_back({tag, parse_number(text.substr(equals + 1), -32767, 32767)});
  }

  TexelFormat format_for(const Path& output) const {
    const Container container = container_of(output);
    if (settings_.type == font::FieldType::sdf) {
      return scalar_format(container, Kind::atlas, encoding_);
    }
    check_container(container, TexelFormat::rgba8, Mips::none);
    return TexelFormat::rgba8;
  }

  font::AtlasSettings settings_for(const font::Typefaces& fonts) const {
    const MaskSettings& mask = fonts_.mask;
    const bool masks = mask.channel != Channel::automatic || mask.color || mask.invert ||
                       mask.threshold != MaskSettings().threshold;
    if (masks && std::none_of(fonts.begin(), fonts.end(),
                              [](const auto& font) { return font->is_bitmap(); })) {
      fail(ErrorKind::usage,
           "--channel, --threshold, --color and --invert do not apply: no font is a bitmap font");
    }
    font::AtlasSettings settings = settings_;
    const auto own_size = static_cast<int>(std::lround(fonts[0]->info().metrics.texels_per_em));
    settings.size = size_.value_or(
        fonts[0]->is_bitmap() ? std::clamp(own_size, smallest_size, largest_size) : settings.size);
    // A compressed block then holds texels of one glyph only.
    settings.pack.alignment = encoding_.format == TexelFormat::bc4 ? 4 : 1;
    return settings;
  }

  void write_outputs(const font::FontAtlas& atlas, JobContext& context) const {
    const auto write_text = [&](const Path& path, const std::string& text) {
      context.write(path, [&](Sink& out) { out.write(bytes_of(text)); });
    };
    for (const Path& output : outputs_) {
      context.write(output, font::encode_atlas(atlas, format_for(output), encoding_.mips));
    }
    if (!json_.empty()) {
      write_text(json_, font::atlas_json(atlas));
    }
    if (!bmfont_.empty()) {
      write_text(bmfont_, font::bmfont_description(atlas, font::bmfont_syntax_of(bmfont_),
                                                   bmfont_pages(atlas)));
    }
  }

  const Path* png_output() const {
    const auto png = std::find_if(outputs_.begin(), outputs_.end(), [](const Path& output) {
      return container_of(output) == Container::png;
    });
    return png != outputs_.end() ? &*png : nullptr;
  }

  /// The pages' names, as seen from the description.
  std::vector<std::string> bmfont_pages(const font::FontAtlas& atlas) const {
    const auto whole = [](const Path& path) { return absolute(path).lexically_normal(); };
    std::vector<std::string> names;
    for (const Path& page : page_paths(*png_output(), atlas.page_count)) {
      names.push_back(to_utf8(whole(page).lexically_proximate(whole(bmfont_).parent_path())));
    }
    return names;
  }

  font::FontSources fonts_;
  font::CharacterSources characters_;
  bool all_glyphs_ = false;
  font::AtlasSettings settings_;
  std::optional<int> size_;
  EncodeSettings encoding_;
  std::vector<Path> outputs_;
  Path json_;
  Path bmfont_;
};

} // namespace

Command font_command() {
  return {.name = "font",
          .summary = "Bake a font into a distance-field atlas, with metrics and kerning",
          .example =
              "fieldbake font Font.ttf -o font.ktx2\n"
              "fieldbake font Font.ttf --type msdf -o font.png --bmfont font.xml\n"
              "fieldbake font Inter.ttf Noto.ttc --axis wght=700 --text strings.po -o ui.ktx2",
          .make_job = make_job<FontJob>};
}

} // namespace fieldbake::cli
