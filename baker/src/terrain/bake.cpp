#include "terrain/bake.h"

#include "core/fail.h"
#include "job/files.h"
#include "terrain/regions.h"
#include "terrain/tile_writer.h"

namespace fieldbake::terrain {
namespace {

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
    const HeightMap map = compute(
        [&] { return raise_terrain(coast_, relief, backend_, context_.workspace(), part); });
    for (const auto& path : outputs_.heights) {
      files_.write_heights(path, map);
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
  std::invoke_result_t<Work> compute(const Work& work) const {
    std::invoke_result_t<Work> result;
    context_.timed(Stage::transform, [&] { result = work(); });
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

  void write_coast() const {
    if (!outputs_.land_mask.empty()) {
      files_.write_shares(outputs_.land_mask, tabulate(layout_.lattice, [&](int x, int y) {
                            return coast_.land(x, y) != 0 ? 1.0F : 0.0F;
                          }));
    }
    if (const auto& path = outputs_.coast_distance; !path.empty()) {
      const Grid<float> distances = compute([&] {
        return measure_coast(coast_.land, coast_.wrap, request_.spread, backend_,
                             context_.workspace());
      });
      files_.write_distances(path, distances);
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
    RegionSeeds seeds;
    naming_file(request_.region_seeds,
                [&] { seeds = read_seeds(image.view(), layout_.lattice, layout_.image); });
    return seeds;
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
      files_.write_ids(outputs_.region_ids, ids);
    }
    if (!outputs_.region_colors.empty()) {
      files_.write_colors(
          outputs_.region_colors,
          tabulate(layout_.lattice, [&](int x, int y) { return seeds.colors[ids(x, y)]; }),
          TexelFormat::rgba8_srgb);
    }
  }

  void write_pictures(const Surface& surface) const {
    if (!outputs_.normal_map.empty()) {
      const Green usual = request_.layout.engine == Engine::unreal ? Green::down : Green::up;
      files_.write_colors(outputs_.normal_map, compute([&] {
                            return make_normal_map(surface, request_.green.value_or(usual));
                          }),
                          TexelFormat::rgba8);
    }
    if (!needs_occlusion()) {
      return;
    }
    const Grid<float> occlusion = compute([&] { return make_occlusion(surface); });
    progress(0.85F);
    if (!outputs_.occlusion.empty()) {
      files_.write_shares(outputs_.occlusion, occlusion);
    }
    const auto paint = [&](Light light) {
      return compute(
          [&] { return make_picture(surface, occlusion, extremes(surface.heights), light); });
    };
    if (!outputs_.lit.empty()) {
      files_.write_colors(outputs_.lit, paint(Light::sun), TexelFormat::rgba8_srgb);
    }
    if (!outputs_.mesh.empty()) {
      files_.write_meshes(outputs_.mesh, surface, paint(Light::ambient));
    }
  }

  void print_import_settings(const HeightMap& map) const {
    const auto path = std::ranges::find_if(
        outputs_.heights, [&](const auto& output) { return request_.is_for_engine(output); });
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
  TileWriter files_{request_, layout_, context_};
  Coast coast_;
};

} // namespace

void bake_terrain(const Request& request, const TransformSettings& backend, JobContext& context) {
  Bake(request, backend, context).run();
}

} // namespace fieldbake::terrain
