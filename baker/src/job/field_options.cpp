#include "job/field_options.h"

#include "core/fail.h"
#include "image/coverage.h"
#include "job/context.h"
#include "text/spelling.h"
#include "transform/checks.h"
#include "transform/lp_norm.h"
#include "transform/names.h"

#include <algorithm>
#include <array>
#include <charconv>

namespace fieldbake {
namespace {

constexpr auto edge_words = std::to_array<Named<Edge>>({
    {"auto", Edge::automatic},
    {"hard", Edge::hard},
    {"smooth", Edge::smooth},
});

constexpr auto scalar_format_words = std::to_array<Named<TexelFormat>>({
    {"r8", TexelFormat::r8},
    {"r16", TexelFormat::r16},
    {"r16f", TexelFormat::r16f},
    {"r32f", TexelFormat::r32f},
    {"bc4", TexelFormat::bc4},
});

/// `text` as a whole number from `lowest` to `highest`, if it is one.
std::optional<int> whole_number(std::string_view text, int lowest, int highest, int base = 10) {
  int value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  const bool valid =
      error == std::errc{} && stop == text.data() + text.size() && !text.starts_with('-');
  return valid && value >= lowest && value <= highest ? std::optional(value) : std::nullopt;
}

Color parse_mask_color(std::string_view text) {
  const std::string_view digits = text.starts_with('#') ? text.substr(1) : text;
  const std::optional<int> value = whole_number(digits, 0, 0xFFFFFF, 16);
  if (digits.size() != 6 || !value) {
    fail(ErrorKind::usage, "expected six hexadecimal digits such as FF8000, not {}",
         in_quotes(text));
  }
  return {static_cast<std::uint8_t>(*value >> 16), static_cast<std::uint8_t>(*value >> 8),
          static_cast<std::uint8_t>(*value)};
}

Metric parse_metric(std::string_view text) {
  for (const auto& [name, metric] : metric_names) {
    if (text == name) {
      return metric;
    }
  }
  const auto p =
      text.starts_with('l') ? whole_number(text.substr(1), 1, max_lp_power) : std::nullopt;
  if (!p) {
    fail(ErrorKind::usage, "expected euclidean, manhattan, chessboard or l1 to l{}, not {}",
         max_lp_power, in_quotes(text));
  }
  return lp_metric(static_cast<std::uint8_t>(*p));
}

Size parse_field_size(std::string_view text) {
  const std::size_t cross = text.find_first_of("xX");
  const std::optional<int> width = whole_number(text.substr(0, cross), 1, max_side);
  const std::optional<int> height =
      cross == std::string_view::npos ? 0 : whole_number(text.substr(cross + 1), 1, max_side);
  if (!width || !height) {
    fail(ErrorKind::usage, "expected WxH or N, with sides from 1 to {}, not {}", max_side,
         in_quotes(text));
  }
  return {*width, *height};
}

Vec3 parse_spacing(std::string_view text) {
  const auto commas = std::count(text.begin(), text.end(), ',');
  if (commas != 1 && commas != 2) {
    fail(ErrorKind::usage, "expected X,Y or X,Y,Z such as 1,1,2.5, not {}", in_quotes(text));
  }
  std::array<float, 3> lengths{1, 1, 1};
  for (int axis = 0; axis <= commas; ++axis) {
    const std::string_view length = text.substr(0, text.find(','));
    lengths[axis] = parse_number(length, min_spacing, max_spacing);
    text.remove_prefix(std::min(length.size() + 1, text.size()));
  }
  return {lengths[0], lengths[1], lengths[2]};
}

/// Adds an option that takes "auto", which empties `value`, or whatever `parse` accepts.
template <class T, class Parse>
void add_automatic(Options& options, const OptionText& text, std::optional<T>& value, Parse parse) {
  const auto parse_or_auto = [&value, parse](std::string_view word) {
    try {
      value = word == "auto" ? std::nullopt : std::optional(static_cast<T>(parse(word)));
    } catch (const Error& error) {
      fail(ErrorKind::usage, "{}; 'auto' is also valid", error.what());
    }
  };
  options.add({.text = text, .choices = {"auto"}, .parse = parse_or_auto});
}

} // namespace

void describe_mask(Options& options, MaskSettings& settings, MaskSource source) {
  options.choice({"channel", "NAME",
                  "The channel that says what is inside; auto, the default, is alpha if any pixel "
                  "is not opaque, else luma."},
                 settings.channel, channel_names);
  const bool takes_arrays = source == MaskSource::image_or_array;
  add_automatic(
      options,
      {"threshold", "T",
       fmt::format("A pixel is inside at or above this, from 0 to 1{} (default 0.5); auto "
                   "finds it from the histogram.",
                   takes_arrays ? " or in a .npy array's own unit" : "")},
      settings.threshold, [takes_arrays](std::string_view text) {
        return takes_arrays ? parse_number(text) : parse_number(text, 0, 1);
      });
  options.add({.text = {"color", "RRGGBB", "Inside is exactly this colour."},
               .parse = [&](std::string_view text) { settings.color = parse_mask_color(text); }});
  options.flag({"invert", "", "Swap inside and outside."}, settings.invert);
}

void check_mask(const Options& options) {
  if (options.given("color")) {
    options.refuse("channel", "--color says what is inside");
    options.refuse("threshold", "--color says what is inside");
  }
}

void describe_encoding(Options& options, EncodeSettings& settings) {
  options.choice({"format", "NAME", "How texels are stored; the default depends on the container."},
                 settings.format, scalar_format_words);
  describe_mips(options, settings.mips);
}

void describe_mips(Options& options, Mips& mips) {
  options.add(
      {.text = {"mips", "", "Write mip levels too, in a .ktx2 or .dds."},
       .arity = Arity::none,
       .parse = [&](std::string_view on) { mips = parse_switch(on) ? Mips::all : Mips::none; }});
}

void describe_wrap(Options& options, Wrap& wrap) {
  options.choice({"wrap", "AXES",
                  "The axes along which the field repeats (default none); cylinder is x and torus "
                  "is xy."},
                 wrap, flat_wrap_names);
}

void describe_volume_wrap(Options& options, Wrap& wrap) {
  options.choice({"wrap", "AXES",
                  "The axes along which the field repeats (default none); cylinder is x, torus is "
                  "xy, and z is for volumes."},
                 wrap, wrap_names);
}

void describe_metric(Options& options, Metric& metric) {
  options.add({.text = {"metric", "NAME",
                        "How distance is measured: euclidean (the default), manhattan, chessboard, "
                        "or lP with P from 1 to 16."},
               .choices = {"euclidean", "manhattan", "chessboard", "l3", "l4"},
               .parse = [&](std::string_view text) { metric = parse_metric(text); }});
}

void describe_spacing(Options& options, Vec3& spacing) {
  options.add({.text = {"spacing", "X,Y[,Z]",
                        "The length of a pixel or voxel along each axis (default 1); distances "
                        "and the spread are in its unit."},
               .parse = [&](std::string_view text) { spacing = parse_spacing(text); }});
}

void describe_edge(Options& options, Edge& edge) {
  options.choice({"edge", "KIND",
                  "smooth places the edge within pixels, from their coverage; auto, the default, "
                  "does so if the image is anti-aliased."},
                 edge, edge_words);
}

void describe_pad(Options& options, std::optional<int>& pad, std::string help) {
  add_automatic(options, {"pad", "N", std::move(help)}, pad,
                [](std::string_view text) { return parse_integer(text, 0, max_side / 2); });
}

void describe_size(Options& options, Size& size, std::string help) {
  options.add({.text = {"size", "WxH", std::move(help)},
               .parse = [&](std::string_view text) { size = parse_field_size(text); }});
}

void BackendOptions::describe(Options& options) {
  static constexpr auto backend_names =
      std::to_array<Named<Backend>>({{"cpu", Backend::cpu}, {"vulkan", Backend::vulkan}});
  options.choice({"backend", "NAME", "Where the transform runs (default cpu)."}, backend_,
                 backend_names);
  options.string({"device", "DEVICE",
                  "The Vulkan device to run on: an index from `fieldbake devices`, or part of a "
                  "name."},
                 device_);
  options.choice({"algorithm", "NAME",
                  "auto, the default, is the fastest exact one; naming another selects its back "
                  "end."},
                 algorithm_, algorithm_names);
}

BackendOptions::Backend BackendOptions::backend() const {
  if (algorithm_ != Algorithm::automatic) {
    return runs_on_device(algorithm_) ? Backend::vulkan : Backend::cpu;
  }
  return backend_.value_or(device_.empty() ? Backend::cpu : Backend::vulkan);
}

void BackendOptions::check(const Options& options) const {
  if (backend_ && *backend_ != backend()) {
    fail(ErrorKind::usage, "--algorithm {} runs {}; drop --backend or --algorithm",
         name_of(algorithm_, algorithm_names),
         backend() == Backend::cpu ? "on the CPU only" : "on a Vulkan device only");
  }
  if (backend() == Backend::cpu) {
    options.refuse("device", "this bake runs on the CPU");
  }
}

void BackendOptions::apply(TransformSettings& settings, JobContext& context) const {
  settings.algorithm = algorithm_;
  settings.device = backend() == Backend::vulkan ? &context.device(device_) : nullptr;
  context.report_transform(settings);
}

} // namespace fieldbake
