#include "field_job.h"

#include "core/fail.h"
#include "encode/encode.h"
#include "field/field.h"
#include "field/output.h"
#include "field/plan.h"
#include "image/mask.h"
#include "job/context.h"
#include "job/field_options.h"
#include "job/files.h"
#include "platform/paths.h"
#include "volume/volume_job.h"

#include <cmath>

namespace fieldbake {
namespace {

class FieldJob final : public Job {
public:
  explicit FieldJob(FieldKind kind) : settings_{.kind = kind} {}

  void describe(Options& options) override {
    options.path({"input", "IMAGE", input_help()}, Role::input, input_, Need::required);
    options.paths({"output", "FILE", "Where to write; the extension picks the container."},
                  Role::output, outputs_, Need::required);
    describe_mask(options, settings_.mask,
                  settings_.kind == FieldKind::voronoi ? MaskSource::image
                                                       : MaskSource::image_or_array);
    if (settings_.kind == FieldKind::signed_distance) {
      describe_edge(options, settings_.edge);
    }
    if (settings_.kind == FieldKind::voronoi) {
      describe_wrap(options, settings_.transform.wrap);
    } else {
      describe_volume_wrap(options, settings_.transform.wrap);
    }
    describe_metric(options, settings_.transform.metric);
    describe_spacing(options, settings_.transform.spacing);
    options.number({"spread", "PIXELS", spread_help()}, settings_.transform.reach, 0, 1e6F);
    describe_pad(options, settings_.pad,
                 "Outside pixels to add on each side that does not wrap (default 0); auto is "
                 "enough for the spread.");
    if (holds_distances()) {
      describe_size(options, settings_.size,
                    "The output's size before padding: WxH, or N for the longer side.");
      describe_encoding(options, encoding_);
    } else if (settings_.kind == FieldKind::voronoi) {
      describe_mips(options, encoding_.mips);
    }
    backend_.describe(options);
    options.path({"obstacles", "MASK",
                  "With --algorithm bfs: an image of the same size whose bright or opaque pixels "
                  "are walls to walk round."},
                 Role::input, obstacles_);
  }

  void check(const Options& options) const override {
    check_mask(options);
    if (const float threshold = settings_.mask.threshold.value_or(0);
        (threshold < 0 || threshold > 1) && !is_array(input_)) {
      fail(ErrorKind::usage, "--threshold {} is out of range for an image; give one from 0 to 1",
           threshold);
    }
    backend_.check(options);
    if (backend_.algorithm() != Algorithm::bfs) {
      options.refuse("obstacles", "only --algorithm bfs walks round walls");
    }
    const bool plain_cpu = backend_.on_cpu() && backend_.algorithm() == Algorithm::automatic;
    if (!plain_cpu) {
      options.refuse("spacing", "only --algorithm auto on the CPU takes it");
    }
    if (is_volume(input_)) {
      if (!plain_cpu) {
        fail(ErrorKind::usage,
             "a volume is baked by --algorithm auto on the CPU; drop --algorithm, "
             "--backend and --device");
      }
      check_volume_job(as_volume_job());
      return;
    }
    if (settings_.transform.spacing.z != 1) {
      fail(ErrorKind::usage, "an image has no z axis; give --spacing as X,Y");
    }
    FieldSettings settings = settings_;
    settings.transform.algorithm = backend_.algorithm();
    check_field_settings(settings);
    output_formats();
  }

  void run(JobContext& context) override {
    backend_.apply(settings_.transform, context);
    if (is_volume(input_)) {
      run_volume_job(as_volume_job(), context);
    } else if (settings_.kind == FieldKind::closest_point) {
      bake_and_write(context, bake_closest_points, [](const auto& field, TexelFormat) {
        return encode_points(field.values, field.info);
      });
    } else if (settings_.kind == FieldKind::voronoi) {
      bake_and_write(context, bake_voronoi, [&](const auto& field, TexelFormat format) {
        return encode_colors(field.values, field.info, format, encoding_.mips);
      });
    } else {
      bake_and_write(context, bake_distances, [&](const auto& field, TexelFormat format) {
        return encode_distances(field.values, field.info, format, encoding_.mips);
      });
    }
  }

  std::int64_t peak_memory(std::int64_t input_pixels) const override {
    const auto [width, height] = settings_.size;
    const double scaled = width == 0 ? input_pixels : 1.0 * width * (height == 0 ? width : height);
    const double side =
        std::sqrt(scaled) + padding_of(settings_, Wrap::x) + padding_of(settings_, Wrap::y);
    return 10 * input_pixels + 12 * static_cast<std::int64_t>(side * side);
  }

private:
  bool holds_distances() const {
    return settings_.kind == FieldKind::signed_distance ||
           settings_.kind == FieldKind::unsigned_distance;
  }

  VolumeJob as_volume_job() const { return {input_, outputs_, settings_, encoding_}; }

  const char* input_help() const {
    return settings_.kind == FieldKind::voronoi
               ? "The image to bake."
               : "The image to bake; or a volume, as a .npy array or a folder of slices.";
  }

  /// Empty without --obstacles.
  Grid<std::uint8_t> read_obstacles(const Image& seeds, JobContext& context) const {
    if (obstacles_.empty()) {
      return {};
    }
    Grid<std::uint8_t> walls =
        make_mask(read_coverage(context.read_image(obstacles_).view(), {}), {});
    if (walls.width() != seeds.view().width || walls.height() != seeds.view().height) {
      fail(ErrorKind::input, "{}: it is {} x {} but {} is {} x {}; give obstacles of the same size",
           shown(obstacles_), walls.width(), walls.height(), shown(input_), seeds.view().width,
           seeds.view().height);
    }
    return walls;
  }

  const char* spread_help() const {
    if (settings_.kind == FieldKind::signed_distance) {
      return "The reach on each side of the edge, in output pixels (default: 8 in a normalised "
             "format, else unlimited).";
    }
    return holds_distances()
               ? "Clamp distances to this many output pixels (default: the largest distance)."
               : "A seed further away than this many pixels does not count (default: unlimited).";
  }

  /// One for each output. Throws a usage `Error` if an output cannot hold the field.
  std::vector<TexelFormat> output_formats() const {
    std::vector<TexelFormat> formats;
    formats.reserve(outputs_.size());
    for (const auto& output : outputs_) {
      const Container container = container_of(output);
      formats.push_back(
          naming_file(output, [&] { return field_format(settings_.kind, container, encoding_); }));
    }
    return formats;
  }

  template <class T>
  using Recipe = BakedField<T> (*)(const ImageView&, const FieldSettings&, Workspace&,
                                   const Observer&);

  template <class T, class Encode>
  void bake_and_write(JobContext& context, Recipe<T> recipe, const Encode& encode) const {
    const std::vector<TexelFormat> formats = output_formats();
    FieldSettings settings = fit_reach(settings_, formats, encoding_.mips);
    BakedField<T> field;
    {
      const Image image = context.read_image(input_); // Freed before encoding needs memory.
      const Grid<std::uint8_t> obstacles = read_obstacles(image, context);
      settings.transform.obstacles = obstacles;
      context.timed(Stage::transform, [&] {
        field = recipe(image.view(), settings, context.workspace(), context.observer());
      });
    }
    for (std::size_t i = 0; i < outputs_.size(); ++i) {
      Texture texture;
      context.timed(Stage::encode, [&] { texture = encode(field, formats[i]); });
      context.write(outputs_[i], texture);
    }
  }

  std::filesystem::path input_;
  std::filesystem::path obstacles_;
  std::vector<std::filesystem::path> outputs_;
  FieldSettings settings_;
  EncodeSettings encoding_;
  BackendOptions backend_;
};

} // namespace

std::unique_ptr<Job> make_field_job(FieldKind kind) {
  return std::make_unique<FieldJob>(kind);
}

} // namespace fieldbake
