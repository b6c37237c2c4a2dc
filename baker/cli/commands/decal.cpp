#include "core/fail.h"
#include "decal/sheet.h"
#include "decal/sources.h"
#include "decal/sprite_table.h"
#include "formats/container.h"
#include "job/field_options.h"
#include "job/files.h"
#include "job/folders.h"
#include "job/job.h"
#include "platform/paths.h"
#include "text/text.h"

namespace fieldbake::cli {
namespace {

class DecalJob final : public Job {
public:
  void describe(Options& options) override {
    options.paths({"input", "IN", "An image; or, for an atlas, several images or folders of them."},
                  Role::input, inputs_, Need::required);
    options.paths({"output", "OUT", "A .ktx2, .dds or .png file to write; may be repeated."},
                  Role::output, outputs_, Need::required);
    options.path(
        {"json", "FILE", "Also write each sprite's name, rectangle and placement as JSON."},
        Role::output, json_);
    describe_mask(options, field_.mask);
    describe_edge(options, field_.edge);
    options.number(
        {"spread", "PIXELS",
         "How far alpha reaches on each side of the edge, in output pixels (default 8)."},
        field_.transform.reach, 0.5F, 1024);
    describe_size(
        options, field_.size,
        "Each image's size before padding, or N for its longer side; by default its own.");
    describe_pad(options, field_.pad,
                 "Pixels added around each image; auto, the default, is enough for the spread.");
    options.flag({"trim", "", "Cut off the margins that lie beyond the spread."}, trim_);
    options.integer({"page-size", "N", "The longest side of an atlas page (default 4096)."},
                    atlas_.max_page_side, 1, 32768);
    describe_mips(options, atlas_.mips);
    backend_.describe(options);
  }

  void check(const Options& options) const override {
    check_mask(options);
    backend_.check(options);
    FieldSettings field = field_;
    field.transform.algorithm = backend_.algorithm();
    check_field_settings(field);
    for (const Path& output : outputs_) {
      const Container container = container_of(output);
      naming_file(output,
                  [&] { check_container(container, TexelFormat::rgba8_srgb, atlas_.mips); });
    }
    if (!is_atlas()) {
      options.refuse("page-size", "one image is no atlas");
    }
  }

  void run(JobContext& context) override {
    check_folders();
    const std::vector<decal::SpriteSource> sources = decal::find_sources(inputs_, context);
    backend_.apply(field_.transform, context);

    std::vector<decal::NamedDecal> decals;
    for (const auto& [name, path] : sources) {
      decals.push_back({name, bake(path, context)});
      context.observer().on_progress(static_cast<float>(decals.size()) /
                                     static_cast<float>(sources.size()));
    }
    decal::Sheet sheet;
    Texture texture;
    context.timed(Stage::encode, [&] {
      sheet = is_atlas() ? decal::pack_sheet(std::move(decals), atlas_, context.workspace())
                         : decal::single_sheet(std::move(decals.front()), atlas_.mips);
      texture = decal::encode_sheet(sheet);
    });
    for (const Path& output : outputs_) {
      context.write(output, texture);
    }
    if (!json_.empty()) {
      const std::string json = decal::sprite_json(sheet, page_files(texture.pages));
      context.write(json_, [&](Sink& out) { out.write(bytes_of(json)); });
    }
  }

  std::int64_t peak_memory(std::int64_t input_pixels) const override {
    const auto [width, height] = field_.size;
    return Job::peak_memory(input_pixels + std::int64_t{width} * (height > 0 ? height : width));
  }

private:
  using Path = std::filesystem::path;

  /// An input that is missing may be a folder that an earlier bake is yet to fill.
  bool is_atlas() const {
    std::error_code missing;
    return inputs_.size() > 1 || !exists(inputs_.front(), missing) || is_folder(inputs_.front());
  }

  /// An image written among the sprites could replace one, and the next run would pack it.
  void check_folders() const {
    for (const Path& output : outputs_) {
      const std::string folder = file_identity(absolute(output).parent_path() / "");
      for (const Path& input : inputs_) {
        if (container_of(output) == Container::png && file_identity(input / "") == folder) {
          fail(ErrorKind::usage, "{}: would be one of the images of {}; write it to another folder",
               shown(output), shown(input));
        }
      }
    }
  }

  /// Its warnings and errors name the image.
  decal::Decal bake(const Path& path, JobContext& context) const {
    const Image image = context.read_image(path);
    const Observer observer{[&](std::string_view message) {
      context.observer().on_warning(fmt::format("{}: {}", shown(path), message));
    }};
    decal::Decal baked;
    naming_file(path, [&] {
      context.timed(Stage::transform, [&] {
        baked = decal::bake_decal(image.view(), field_, context.workspace(), observer);
        if (trim_) {
          baked = decal::trimmed(baked);
        }
      });
      if (is_atlas()) {
        decal::check_fit(baked, atlas_);
      }
    });
    return baked;
  }

  /// The first output's files, as seen from the JSON file.
  std::vector<std::string> page_files(int pages) const {
    const Path folder = absolute(json_).lexically_normal().parent_path();
    std::vector<std::string> files;
    for (const Path& page : page_paths(absolute(outputs_.front()).lexically_normal(), pages)) {
      files.push_back(repair_utf8(to_utf8(page.lexically_proximate(folder))));
    }
    return files;
  }

  std::vector<Path> inputs_;
  std::vector<Path> outputs_;
  Path json_;
  FieldSettings field_ = decal::default_settings();
  decal::AtlasSettings atlas_;
  BackendOptions backend_;
  bool trim_ = false;
};

} // namespace

Command decal_command() {
  return {.name = "decal",
          .summary = "Bake colour with signed distance in alpha, singly or as an atlas",
          .example = "fieldbake decal emblem.png -o emblem.ktx2 --mips\n"
                     "fieldbake decal sprites -o atlas.png --json atlas.json --trim",
          .make_job = make_job<DecalJob>};
}

} // namespace fieldbake::cli
