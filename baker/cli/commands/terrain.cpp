#include "core/fail.h"
#include "job/field_options.h"
#include "job/job.h"
#include "terrain/bake.h"
#include "terrain/regions.h"

#include <algorithm>
#include <array>
#include <limits>

namespace fieldbake::cli {
namespace {

constexpr auto landmass_shape_names = std::to_array<Named<terrain::Shape>>({
    {"island", terrain::Shape::island},
    {"archipelago", terrain::Shape::archipelago},
    {"continents", terrain::Shape::continents},
});

constexpr auto green_names = std::to_array<Named<terrain::Green>>({
    {"up", terrain::Green::up},
    {"down", terrain::Green::down},
});

Size parse_tile_counts(std::string_view text) {
  constexpr int most = 64;
  const std::size_t cross = text.find_first_of("xX");
  const auto columns = static_cast<int>(parse_integer(text.substr(0, cross), 1, most));
  return {columns, cross == std::string_view::npos
                       ? columns
                       : static_cast<int>(parse_integer(text.substr(cross + 1), 1, most))};
}

class TerrainJob final : public Job {
public:
  void describe(Options& options) override {
    describe_land(options);
    describe_relief(options);
    describe_files(options);
    describe_maps(options);
    backend_.describe(options);
  }

  void check(const Options& options) const override {
    const auto any_given = [&](std::initializer_list<std::string_view> names) {
      return std::ranges::any_of(names, [&](std::string_view name) { return options.given(name); });
    };
    const auto refuse_unless = [&](bool applies, std::initializer_list<std::string_view> names,
                                   std::string_view reason) {
      for (const std::string_view name : names) {
        if (!applies) {
          options.refuse(name, reason);
        }
      }
    };
    const bool heights = any_given({"output", "normal-map", "occlusion", "lit", "mesh"});
    const bool regions = any_given({"region-ids", "region-colors"});
    if (!heights && !regions && !any_given({"land-mask", "coast-distance"})) {
      fail(ErrorKind::usage, "there is nothing to write; name a file with -o, such as -o map.png");
    }
    const bool painted = options.given("input");
    refuse_unless(!painted, {"shape", "land"}, "the mask says where the land is");
    refuse_unless(painted, {"channel", "threshold", "color", "invert"}, "there is no mask");
    refuse_unless(!painted || heights || regions, {"seed"}, "the mask says where the land is");
    refuse_unless(heights,
                  {"height", "depth", "beach", "shelf", "profile", "roughness", "terraces"},
                  "no output depends on heights");
    refuse_unless(heights || regions, {"extent"}, "no output is in metres");
    refuse_unless(heights || regions || options.given("coast-distance"),
                  {"backend", "device", "algorithm"}, "no output needs distances");
    refuse_unless(options.given("output"), {"format", "mips"}, "it is for -o");
    refuse_unless(options.given("coast-distance"), {"spread"}, "it is for --coast-distance");
    refuse_unless(options.given("normal-map"), {"green"}, "it is for --normal-map");
    refuse_unless(options.given("mesh"), {"mesh-size"}, "it is for --mesh");
    refuse_unless(regions, {"regions", "region-seeds"}, "add --region-ids or --region-colors");
    refuse_unless(!options.given("region-seeds"), {"regions"}, "each painted colour is a region");
    refuse_unless(request_.layout.wrap <= Wrap::xy, {"wrap"}, "a map has only x and y");

    check_mask(options);
    backend_.check(options);
    terrain::check_outputs(request_);
    if (!painted) {
      terrain::plan_layout(request_.layout, std::nullopt);
    }
  }

  void run(JobContext& context) override {
    TransformSettings backend;
    backend_.apply(backend, context);
    terrain::bake_terrain(request_, backend, context);
  }

  std::int64_t peak_memory(std::int64_t input_pixels) const override {
    constexpr std::int64_t for_the_plan = 48 << 20;
    const Size size = request_.layout.size;
    const std::int64_t pixels =
        std::int64_t{size.width} * (size.height > 0 ? size.height : size.width);
    return for_the_plan + 28 * std::max(pixels, input_pixels);
  }

private:
  static void optional_number(Options& options, OptionText text, std::optional<float>& value,
                              float lowest, float highest) {
    options.add({.text = std::move(text), .parse = [=, &value](std::string_view word) {
                   value = parse_number(word, lowest, highest);
                 }});
  }

  void describe_land(Options& options) {
    options.path({"input", "MASK",
                  "An image whose inside is the land. Without one, the seed makes a landmass."},
                 Role::input, request_.mask_file);
    options.add({.text = {"seed", "N", "Chooses the landscape, the same at any size (default 0)."},
                 .parse = [&](std::string_view text) {
                   request_.relief.seed = static_cast<std::uint64_t>(
                       parse_integer(text, 0, std::numeric_limits<std::int64_t>::max()));
                 }});
    describe_size(options, request_.layout.size,
                  "Samples in the map, or N for its longer side (default: the mask's, or 1025).");
    options.choice({"shape", "NAME", "The kind of landmass to make (default island)."},
                   request_.landmass.shape, landmass_shape_names);
    optional_number(options,
                    {"land", "SHARE",
                     "How much of a made map is land, from 0.01 to 0.99 (default: 0.33 for an "
                     "island, 0.22 for an archipelago, 0.35 for continents)."},
                    request_.landmass.land, 0.01F, 0.99F);
    describe_wrap(options, request_.layout.wrap);
    describe_mask(options, request_.mask);
  }

  void describe_relief(Options& options) {
    constexpr float longest = 1e8F;
    constexpr float tallest = 6e4F; // Within a half float's range.
    terrain::ReliefSettings& relief = request_.relief;
    options.number({"extent", "METRES", "The length of the map's longer side (default 4096)."},
                   request_.extent, 1, longest);
    optional_number(options,
                    {"height", "METRES",
                     "The highest peak, above sea level (default: what gives natural slopes)."},
                    relief.height, 0.01F, tallest);
    optional_number(
        options,
        {"depth", "METRES", "The deepest sea, below sea level (default: a quarter of the height)."},
        relief.depth, 0.01F, tallest);
    optional_number(
        options,
        {"beach", "METRES", "The usual width of a beach (default: in proportion to the land)."},
        relief.beach, 0, longest);
    optional_number(options,
                    {"shelf", "METRES",
                     "The usual width of the shallow sea (default: in proportion to the land)."},
                    relief.shelf, 0, longest);
    options.number({"profile", "SHARE",
                    "How far the land has risen half way from coast to spine: 0.1 gives wide "
                    "plains, and 0.9 steep coasts (default 0.5)."},
                   relief.profile, 0.05F, 0.95F);
    options.number({"roughness", "SHARE",
                    "From 0, the smooth profile alone, to 1, ridges and river valleys (the "
                    "default)."},
                   relief.roughness, 0, 1);
    options.integer({"terraces", "N", "Cut the land and the sea bed into this many level steps."},
                    relief.terraces, 1, 256);
  }

  void describe_files(Options& options) {
    options.paths({"output", "FILE",
                   "The heights, as .png, .r16, .raw, .exr, .ktx2, .dds or .npy. May be repeated."},
                  Role::output, request_.outputs.heights);
    describe_encoding(options, request_.encoding);
    options.choice({"engine", "NAME",
                    "Use a size, range and row order that this engine imports, and print its "
                    "import settings."},
                   request_.layout.engine, terrain::engine_names);
    options.add(
        {.text = {"tiles", "CxR",
                  "Split each output into C columns and R rows of files, or N of each, that share "
                  "their edges and are named NAME_x0_y0 and so on."},
         .parse = [&](std::string_view text) { request_.layout.tiles = parse_tile_counts(text); }});
  }

  void describe_maps(Options& options) {
    terrain::Outputs& outputs = request_.outputs;
    const auto output = [&](const char* name, const char* help, std::filesystem::path& path) {
      options.path({name, "FILE", help}, Role::output, path);
    };
    output("land-mask", "Write the land as white and the sea as black.", outputs.land_mask);
    output("coast-distance", "Write the signed distance to the coast in pixels, negative on land.",
           outputs.coast_distance);
    options.number({"spread", "PIXELS",
                    "The reach of --coast-distance on each side (default: unlimited, or 8 in a "
                    "normalised format)."},
                   request_.spread, 0.5F, max_side);
    output("normal-map", "Write a normal map.", outputs.normal_map);
    options.choice({"green", "WAY",
                    "Where the normal map's green points: up, the default, as in OpenGL, or down, "
                    "as in Direct3D and with --engine unreal."},
                   request_.green, green_names);
    output("occlusion", "Write ambient occlusion; white is open sky.", outputs.occlusion);
    output("lit", "Write a lit and coloured picture.", outputs.lit);
    output("mesh", "Write a textured mesh, as .glb or .gltf.", outputs.mesh);
    options.integer({"mesh-size", "N", "The most vertices along a side of a mesh (default 257)."},
                    request_.mesh_size, 2, 4097);
    output("region-ids", "Write each sample's region, from 1 up; the sea is 0.",
           outputs.region_ids);
    output("region-colors", "Write the regions in colour; the sea is transparent.",
           outputs.region_colors);
    options.integer({"regions", "N", "How many regions to spread over the land (default 12)."},
                    request_.regions, 1, terrain::max_scattered_regions);
    options.path(
        {"region-seeds", "IMAGE", "Grow one region from each colour painted in this image."},
        Role::input, request_.region_seeds);
  }

  terrain::Request request_;
  BackendOptions backend_;
};

} // namespace

Command terrain_command() {
  return {.name = "terrain",
          .summary = "Raise a landscape from a painted coast or from a seed",
          .example = "fieldbake terrain --seed 7 -o island.png --lit island_lit.png\n"
                     "fieldbake terrain coast.png --engine unreal --height 256 -o coast.r16",
          .make_job = make_job<TerrainJob>};
}

} // namespace fieldbake::cli
