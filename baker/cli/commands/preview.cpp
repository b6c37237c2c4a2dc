#include "preview/preview.h"

#include "core/fail.h"
#include "encode/encode.h"
#include "job/context.h"
#include "job/field_options.h"
#include "job/job.h"
#include "platform/paths.h"
#include "preview/inspect.h"
#include "preview/text.h"

#include <fieldbake/runtime/font.h>

namespace fieldbake::cli {
namespace {

constexpr auto filter_words = std::to_array<Named<Filter>>({
    {"bilinear", Filter::bilinear},
    {"bicubic", Filter::bicubic},
    {"nearest", Filter::nearest},
});

/// A shell makes a real line end hard to type, so "\n" stands for one, and "\\" for a backslash.
std::string with_line_ends(std::string_view typed) {
  std::string text;
  for (std::size_t i = 0; i < typed.size(); ++i) {
    const std::string_view pair = typed.substr(i, 2);
    text += pair == "\\n" ? '\n' : typed[i];
    i += pair == "\\n" || pair == "\\\\" ? 1 : 0;
  }
  return text;
}

class PreviewJob final : public Job {
public:
  void describe(Options& options) override {
    options.path({"input", "ASSET", "A baked .ktx2 file."}, Role::input, input_, Need::required);
    options.path({"output", "PNG", "The picture to write."}, Role::output, output_, Need::required);
    options.choice({"style", "NAME", "How to draw it; the default depends on the kind of asset."},
                   settings_.style, preview_style_names);
    describe_size(options, settings_.size,
                  "The picture's size in pixels, as WxH or N for the longer side; by default, a "
                  "pixel for each texel.");
    options.flag({"tile", "", "Repeat the asset 3 x 3, to show any seams."}, settings_.tile);
    options.choice({"filter", "NAME", "How texels are blended (default bilinear, as on a GPU)."},
                   settings_.filter, filter_words);
    options.add(
        {.text = {"page", "N",
                  "One page of an atlas or slice of a volume; by default, several side by side."},
         .parse = [this](std::string_view text) {
           settings_.page = static_cast<int>(parse_integer(text, 0, max_side));
         }});
    options.integer({"level", "N", "The mip level (default 0, the largest)."}, settings_.level, 0,
                    15);
    describe_width(options, "outline", settings_.outline);
    describe_width(options, "glow", settings_.glow);
    options.add({.text = {"text", "TEXT",
                          "Draw this text from a font atlas, with --size pixels to the em; \\n "
                          "starts a new line."},
                 .parse = [this](std::string_view text) { text_ = with_line_ends(text); }});
  }

  void check(const Options& options) const override {
    if (extension_of(output_) != ".png") {
      fail(ErrorKind::usage, "{}: a preview is a PNG; end the name in .png", shown(output_));
    }
    if (text_) {
      for (const char* name : {"style", "tile", "filter", "page", "level", "outline", "glow"}) {
        options.refuse(name, "--text draws text, not the atlas");
      }
      if (settings_.size.height != 0) {
        fail(ErrorKind::usage, "with --text, --size is the pixels to the em; give one number");
      }
    }
    if (settings_.style != PreviewStyle::shape) {
      options.refuse("outline", "only --style shape has an outline");
      options.refuse("glow", "only --style shape has a glow");
    }
  }

  void run(JobContext& context) override {
    Bytes file;
    context.timed(Stage::decode, [&] { file = context.read(input_); });
    const Asset asset = open_asset(file);
    Grid<Rgba> picture;
    context.timed(Stage::transform, [&] {
      picture = text_ ? draw_sample(asset, context) : draw_preview(asset, settings_);
    });
    context.write(output_, encode_colors(picture, {.kind = Kind::picture}, TexelFormat::rgba8_srgb,
                                         Mips::none));
  }

private:
  Grid<Rgba> draw_sample(const Asset& asset, JobContext& context) const {
    float scale = 1;
    if (const Result<Font> font = Font::open(asset); font && settings_.size.width > 0) {
      scale = static_cast<float>(settings_.size.width) / font->metrics().texels_per_em;
    }
    return draw_text(asset, *text_, scale, context.observer());
  }

  static void describe_width(Options& options, const std::string& name,
                             std::optional<float>& width) {
    options.add(
        {.text = {name, "N",
                  fmt::format("The width of the {} of --style shape, in texels; by default, a "
                              "share of the spread.",
                              name)},
         .parse = [&width](std::string_view text) { width = parse_number(text, 0, max_side); }});
  }

  std::filesystem::path input_;
  std::filesystem::path output_;
  PreviewSettings settings_;
  std::optional<std::string> text_;
};

} // namespace

Command preview_command() {
  return {.name = "preview",
          .summary = "Draw a baked asset as a picture",
          .example = "fieldbake preview logo.ktx2 -o contours.png --size 1024\n"
                     "fieldbake preview logo.ktx2 -o glow.png --style shape --size 1024\n"
                     "fieldbake preview level.ktx2 -o seams.png --tile\n"
                     "fieldbake preview font.ktx2 -o hello.png --text \"Hello, world\" --size 96",
          .make_job = make_job<PreviewJob>};
}

} // namespace fieldbake::cli
