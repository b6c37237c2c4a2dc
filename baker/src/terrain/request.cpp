#include "terrain/request.h"

#include "core/fail.h"
#include "formats/gltf.h"
#include "job/files.h"
#include "platform/paths.h"

namespace fieldbake::terrain {

TexelFormat share_format(Container container) {
  const bool eight_bits =
      container == Container::png || container == Container::ktx2 || container == Container::dds;
  return eight_bits ? TexelFormat::r8 : scalar_format(container, Kind::height, {});
}

TexelFormat Request::height_format(const std::filesystem::path& path) const {
  return scalar_format(container_of(path), Kind::height, encoding);
}

bool Request::is_for_engine(const std::filesystem::path& path) const {
  return layout.engine && imports(*layout.engine, container_of(path), height_format(path));
}

void check_outputs(const Request& request) {
  using Path = std::filesystem::path;
  const Outputs& outputs = request.outputs;
  for (const Path& path : outputs.heights) {
    const Container container = container_of(path);
    naming_file(path, [&] { scalar_format(container, Kind::height, request.encoding); });
  }
  if (request.encoding.format == TexelFormat::bc4) {
    fail(ErrorKind::usage, "bc4 is lossy, and would move the coast; use --format r16 or r8");
  }
  const auto check = [](const Path& path, std::optional<TexelFormat> format) {
    if (!path.empty()) {
      const Container container = container_of(path);
      naming_file(path, [&] {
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
                           [&](const Path& path) { return request.is_for_engine(path); })) {
    fail(ErrorKind::usage, "{}: {} cannot import these heights at full precision; write {}",
         shown(outputs.heights.front()), name_of(*engine, engine_names), importable_files(*engine));
  }
}

} // namespace fieldbake::terrain
