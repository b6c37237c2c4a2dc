#include "terrain/request.h"

#include "core/fail.h"
#include "job/context.h"
#include "platform/paths.h"
#include "terrain/mesh.h"
#include "terrain/regions.h"

namespace fieldbake::terrain {
namespace {

using Path = std::filesystem::path;

/// For values from 0 to 1.
TexelFormat share_format(Container container) {
  const bool eight_bits =
      container == Container::png || container == Container::ktx2 || container == Container::dds;
  return eight_bits ? TexelFormat::r8 : scalar_format(container, Kind::height, {});
}

TexelFormat height_format(const Request& request, const Path& path) {
  return scalar_format(container_of(path), Kind::height, request.encoding);
}

bool is_importable(const Request& request, const Path& path) {
  const std::optional<Engine> engine = request.layout.engine;
  return engine && imports(*engine, container_of(path), height_format(request, path));
}

/// Calls `work`, and puts the file's name before any error.
template <class Work>
auto naming(const Path& path, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    fail(error.kind(), "{}: {}", shown(path), error.what());
  }
}

/// One run, from the coast to the last file. Each step frees what only it needed.
class Bake {
public:
  Bake(const Request& request, const TransformSettings& backend, JobContext& context)
      : request_(request), outputs_(request.outputs), backend_(backend), context_(context) {}

  void run() {
    find_coast();
    progress(0.1F);
    // Regions come first, because their seeds can still be refused.
    write_regions();
    write_coast();
    progress(0.2F);
    if (outputs_.heights.empty() && outputs_.normal_map.empty() && !needs_occlusion()) {
      return;
    }
    ReliefSettings relief = request_.relief;
    relief.spacing = layout_.spacing(request_.extent);
    const Observer part{.on_progress = [&](float done) { progress(0.2F + 0.4F * done); }};
    const HeightMap map =
        compute([&] { return raise_terrain(coast_, relief, backend_, context_.workspace(), part); });
    for (const Path& path : outputs_.heights) {
      write_heights(path, map);
    }
    progress(0.75F);
    write_pictures({map.heights, map.wrap, map.spacing});
    print_import_settings(map);
    progress(1);
  }

private:
  bool needs_occlusion() const {
    return !outputs_.occlusion.empty() || !outputs_.lit.empty() || !outputs_.mesh.empty();
  }

  void progress(float done) const { context_.observer().on_progress(done); }

  template <class Work>
  std::invoke_result_t<Work> compute(const Work& work, Stage stage = Stage::transform) const {
    std::invoke_result_t<Work> result;
    context_.timed(stage, [&] { result = work(); });
    return result;
  }

  void find_coast() {
    if (request_.mask_file.empty()) {
      layout_ = plan_layout(request_.layout, std::nullopt);
      coast_ = compute(
          [&] { return generate_coast(layout_.lattice, request_.landmass, request_.relief.seed); });
    } else {
      const Image image = context_.read_image(request_.mask_file);
      const ImageView view = image.view();
      layout_ = plan_layout(request_.layout, Size{view.width, view.height});
      coast_ = compute([&] {
        return trace_coast(view, request_.mask, layout_.lattice, layout_.image,
                           context_.workspace(), context_.observer());
      });
    }
    if (!outputs_.mesh.empty() && std::min(layout_.tile.width, layout_.tile.height) < 2) {
      fail(ErrorKind::usage, "a mesh needs at least 2 x 2 samples; give a larger --size");
    }
  }

  Path tile_path(const Path& path, const Tile& tile) const {
    if (layout_.tiles.width * layout_.tiles.height == 1) {
      return path;
    }
    Path named = path.parent_path() / path.stem();
    return named.concat(fmt::format("_x{}_y{}", tile.column, tile.row)) += path.extension();
  }

  AssetInfo describe_tile(Kind kind, const Window& window) const {
    // Distances are in samples, as they are from every other command.
    const float spacing = kind == Kind::signed_distance ? 1 : layout_.spacing(request_.extent);
    return {.kind = kind,
            .wrap = layout_.tile_wrap(),
            .spacing = {spacing, spacing, 1},
            .source_width = layout_.lattice.width,
            .source_height = layout_.lattice.height,
            .placement = {static_cast<float>(window.x), static_cast<float>(window.y),
                          static_cast<float>(window.width), static_cast<float>(window.height)}};
  }

  /// Writes `encode(values, info)` for each tile.
  template <class T, class Encode>
  void write_tiles(const Path& path, Kind kind, const Grid<T>& values, const Encode& encode) const {
    const bool whole = layout_.tile.width == values.width() && layout_.tile.height == values.height();
    for (const Tile& tile : layout_.all_tiles()) {
      const Grid<T> part = whole ? Grid<T>() : layout_.cut(values.view(), tile.window);
      const auto encode_tile = [&] {
        return encode((whole ? values : part).view(), describe_tile(kind, tile.window));
      };
      context_.write(tile_path(path, tile), compute(encode_tile, Stage::encode));
    }
  }

  void write_shares(const Path& path, const Grid<float>& shares) const {
    write_tiles(path, Kind::picture, shares, [&](View<const float> tile, const AssetInfo& info) {
      return encode_heights(tile, {0, 1}, info, share_format(container_of(path)), Mips::none);
    });
  }

  void write_colors(const Path& path, const Grid<Rgba>& colors, TexelFormat format) const {
    write_tiles(path, Kind::picture, colors, [&](View<const Rgba> tile, const AssetInfo& info) {
      return encode_colors(tile, info, format, Mips::none);
    });
  }

  void write_heights(const Path& path, const HeightMap& map) const {
    const TexelFormat format = height_format(request_, path);
    const HeightRange range = stored_range(map, request_.layout.engine);
    const bool bottom_first = request_.layout.engine == Engine::unity && is_importable(request_, path);
    const auto encode = [&](View<const float> tile, const AssetInfo& info) {
      if (bottom_first) {
        tile = {tile.row(tile.height - 1), tile.width, tile.height, -tile.stride};
      }
      return encode_heights(tile, range, info, format, request_.encoding.mips);
    };
    if (format != TexelFormat::r8) {
      write_tiles(path, Kind::height, map.heights, encode);
      return;
    }
    // Eight bits would round the shore onto sea level, or across it.
    const float clearance = 0.51F * (range.highest - range.lowest) / 255;
    const Grid<float> cleared = tabulate(layout_.lattice, [&](int x, int y) {
      return std::copysign(std::max(std::abs(map.heights(x, y)), clearance), map.heights(x, y));
    });
    write_tiles(path, Kind::height, cleared, encode);
  }

  void write_coast() const {
    if (!outputs_.land_mask.empty()) {
      write_shares(outputs_.land_mask, tabulate(layout_.lattice, [&](int x, int y) {
                     return coast_.land(x, y) != 0 ? 1.0F : 0.0F;
                   }));
    }
    if (const Path& path = outputs_.coast_distance; !path.empty()) {
      const Grid<float> distances = compute([&] {
        return measure_coast(coast_.land, coast_.wrap, request_.spread, backend_,
                             context_.workspace());
      });
      const TexelFormat format = scalar_format(container_of(path), Kind::signed_distance, {});
      write_tiles(path, Kind::signed_distance, distances,
                  [&](View<const float> tile, AssetInfo info) {
                    info.spread = request_.spread;
                    return encode_distances(tile, info, format, Mips::none);
                  });
    }
  }

  RegionSeeds find_region_seeds() const {
    if (request_.region_seeds.empty()) {
      return compute([&] {
        return scatter_seeds(coast_, request_.regions, request_.relief.seed, backend_,
                             context_.workspace());
      });
    }
    const Image image = context_.read_image(request_.region_seeds);
    return naming(request_.region_seeds,
                  [&] { return read_seeds(image.view(), layout_.lattice, layout_.image); });
  }

  void write_regions() const {
    if (outputs_.region_ids.empty() && outputs_.region_colors.empty()) {
      return;
    }
    const RegionSeeds seeds = find_region_seeds();
    const Grid<std::uint16_t> ids = compute([&] {
      return grow_regions(coast_, seeds, request_.relief.seed, backend_, context_.workspace());
    });
    if (!outputs_.region_ids.empty()) {
      write_tiles(outputs_.region_ids, Kind::regions, ids, encode_ids);
    }
    if (!outputs_.region_colors.empty()) {
      write_colors(outputs_.region_colors,
                   tabulate(layout_.lattice, [&](int x, int y) { return seeds.colors[ids(x, y)]; }),
                   TexelFormat::rgba8_srgb);
    }
  }

  void write_pictures(const Surface& surface) const {
    if (!outputs_.normal_map.empty()) {
      const Green usual = request_.layout.engine == Engine::unreal ? Green::down : Green::up;
      write_colors(outputs_.normal_map,
                   compute([&] { return make_normal_map(surface, request_.green.value_or(usual)); }),
                   TexelFormat::rgba8);
    }
    if (!needs_occlusion()) {
      return;
    }
    const Grid<float> occlusion = compute([&] { return make_occlusion(surface); });
    progress(0.85F);
    if (!outputs_.occlusion.empty()) {
      write_shares(outputs_.occlusion, occlusion);
    }
    const auto paint = [&](Light light) {
      return compute([&] { return make_picture(surface, occlusion, extremes(surface.heights), light); });
    };
    if (!outputs_.lit.empty()) {
      write_colors(outputs_.lit, paint(Light::sun), TexelFormat::rgba8_srgb);
    }
    if (!outputs_.mesh.empty()) {
      write_meshes(surface, paint(Light::ambient));
    }
  }

  void write_meshes(const Surface& surface, const Grid<Rgba>& colors) const {
    for (const Tile& tile : layout_.all_tiles()) {
      // A mesh of a map that wraps runs on to where its next copy starts.
      Window window = tile.window;
      window.width += wraps(layout_.tile_wrap(), Wrap::x) ? 1 : 0;
      window.height += wraps(layout_.tile_wrap(), Wrap::y) ? 1 : 0;
      context_.write(tile_path(outputs_.mesh, tile), [&](Sink& out) {
        const Grid<Rgba> texels = layout_.cut(colors.view(), window);
        MemorySink png;
        write_texture(
            encode_colors(texels, {.kind = Kind::picture}, TexelFormat::rgba8_srgb, Mips::none),
            Container::png, png);
        Mesh mesh = make_mesh(surface, window, request_.mesh_size);
        mesh.color_png = std::move(png.bytes);
        write_gltf(mesh, gltf_form_of(outputs_.mesh), out);
      });
    }
  }

  void print_import_settings(const HeightMap& map) const {
    const auto path = std::ranges::find_if(
        outputs_.heights, [&](const Path& output) { return is_importable(request_, output); });
    if (path == outputs_.heights.end()) {
      return;
    }
    for (const std::string& line :
         import_settings(*request_.layout.engine, container_of(*path), map, layout_)) {
      context_.print(line);
    }
  }

  const Request& request_;
  const Outputs& outputs_;
  TransformSettings backend_;
  JobContext& context_;
  MapLayout layout_;
  Coast coast_;
};

} // namespace

void check_outputs(const Request& request) {
  const Outputs& outputs = request.outputs;
  for (const Path& path : outputs.heights) {
    const Container container = container_of(path);
    naming(path, [&] { scalar_format(container, Kind::height, request.encoding); });
  }
  if (request.encoding.format == TexelFormat::bc4) {
    fail(ErrorKind::usage, "bc4 is lossy, and would move the coast; use --format r16 or r8");
  }
  const auto check = [](const Path& path, std::optional<TexelFormat> format) {
    if (!path.empty()) {
      const Container container = container_of(path);
      naming(path, [&] {
        check_container(container, format.value_or(share_format(container)), Mips::none);
      });
    }
  };
  for (const Path* path : {&outputs.land_mask, &outputs.coast_distance, &outputs.occlusion}) {
    check(*path, std::nullopt);
  }
  for (const Path* path : {&outputs.normal_map, &outputs.lit, &outputs.region_colors}) {
    check(*path, TexelFormat::rgba8);
  }
  check(outputs.region_ids, TexelFormat::r16_uint);
  if (!outputs.mesh.empty()) {
    gltf_form_of(outputs.mesh);
  }

  const std::optional<Engine> engine = request.layout.engine;
  if (engine && !outputs.heights.empty() &&
      std::ranges::none_of(outputs.heights,
                           [&](const Path& path) { return is_importable(request, path); })) {
    fail(ErrorKind::usage, "{}: {} cannot import these heights at full precision; write {}",
         shown(outputs.heights.front()), name_of(*engine, engine_names), importable_files(*engine));
  }
}

void bake_terrain(const Request& request, const TransformSettings& backend, JobContext& context) {
  Bake(request, backend, context).run();
}

} // namespace fieldbake::terrain
