#include "terrain/engine.h"

#include "core/fail.h"
#include "terrain/heights.h"
#include "terrain/layout.h"

namespace fieldbake::terrain {
namespace {

constexpr int unity_most_quads = 4096;
constexpr int unreal_most_components = 32;
constexpr int godot_longest_side = 16384;

/// An Unreal landscape is a grid of components, each of 1 x 1 or 2 x 2 sections.
struct Component {
  int section_quads;
  int sections;

  int quads() const { return section_quads * sections; }
};

/// These give the sizes that Epic recommends: 127, 253, 505, 1009, 2017, 4033 and 8129.
Component unreal_component(Size size) {
  const int quads = std::max(size.width, size.height) - 1;
  if (quads > 4200) {
    return {127, 2};
  }
  return {63, quads > 1039 ? 2 : 1};
}

void check_longest_side(Engine engine, Size wanted, int longest) {
  if (std::max(wanted.width, wanted.height) > longest) {
    fail(ErrorKind::usage,
         "{} x {} samples are more than {} imports as one terrain; split the map with --tiles, or "
         "give a smaller --size",
         wanted.width, wanted.height, name_of(engine, engine_names));
  }
}

std::string setting(std::string_view name, const std::string& value) {
  return fmt::format("  {:<24}{}", name, value);
}

std::vector<std::string> unity_settings(const HeightMap& map, Size tile) {
  const double side = double{map.spacing} * (tile.width - 1);
  // Unity divides by 65536, where the file's highest value is 65535.
  const double span = (double{map.height} + map.depth) * 65536 / 65535;
  return {"Unity: Terrain Settings > Import Raw",
          setting("Depth", "Bit 16"),
          setting("Resolution", fmt::format("{}", tile.width)),
          setting("Byte Order", "Windows"),
          setting("Flip Vertically", "off"),
          setting("Terrain Size", fmt::format("X {0:.6g}, Y {1:.6g}, Z {0:.6g}", side, span)),
          setting("Position Y", fmt::format("{:.6g} (puts sea level at 0)", -map.depth))};
}

std::vector<std::string> unreal_settings(const HeightMap& map, Size tile) {
  const Component component = unreal_component(tile);
  // At a Z scale of 100 the file spans 512 m, and Unreal's unit is the centimetre.
  const double z = 2.0 * std::max(map.height, map.depth) * 100 / 512;
  return {
      "Unreal: Landscape mode > Import from File",
      setting("Section Size", fmt::format("{0}x{0} Quads", component.section_quads)),
      setting("Sections Per Component", fmt::format("{0}x{0}", component.sections)),
      setting("Number of Components", fmt::format("{} x {}", (tile.width - 1) / component.quads(),
                                                  (tile.height - 1) / component.quads())),
      setting("Overall Resolution", fmt::format("{} x {}", tile.width, tile.height)),
      setting("X and Y Scale", fmt::format("{:.6g}", 100.0 * map.spacing)),
      setting("Z Scale", fmt::format("{:.6g}", z)),
      setting("Location Z", "0 (sea level, which the file stores as 32768)")};
}

std::vector<std::string> godot_settings(const HeightMap& map, Size tile, Container container) {
  return {"Godot: Terrain3D importer, or HeightMapShape3D",
          setting("Size", fmt::format("{} x {}", tile.width, tile.height)),
          setting("Vertex Spacing", fmt::format("{:.6g}", map.spacing)),
          container == Container::r16
              ? setting("R16 Range", fmt::format("{:.6g} to {:.6g}", -map.depth, map.height))
              : setting("Import Scale", "1 (the file holds metres, with sea level at 0)")};
}

} // namespace

Size importable_size(Engine engine, Size wanted) {
  if (engine == Engine::unity) {
    check_longest_side(engine, wanted, unity_most_quads * 3 / 2);
    int quads = 32;
    while (quads * 3 / 2 < std::max(wanted.width, wanted.height)) {
      quads *= 2;
    }
    return {quads + 1, quads + 1};
  }
  if (engine == Engine::unreal) {
    check_longest_side(engine, wanted, 254 * unreal_most_components * 5 / 4);
    const int quads = unreal_component(wanted).quads();
    const auto side = [&](int samples) {
      return std::clamp((samples - 1 + quads / 2) / quads, 1, unreal_most_components) * quads + 1;
    };
    return {side(wanted.width), side(wanted.height)};
  }
  check_longest_side(engine, wanted, godot_longest_side);
  return wanted;
}

bool imports(Engine engine, Container container, TexelFormat format) {
  // Godot cuts a PNG to 8 bits.
  return container == Container::r16 ||
         (engine == Engine::unreal && container == Container::png && format == TexelFormat::r16) ||
         (engine == Engine::godot && container == Container::exr);
}

std::string_view importable_files(Engine engine) {
  if (engine == Engine::unity) {
    return ".raw or .r16";
  }
  return engine == Engine::unreal ? "16-bit .png or .r16" : ".exr or .r16";
}

HeightRange stored_range(const HeightMap& map, std::optional<Engine> engine) {
  if (engine == Engine::unreal) {
    const float half = std::max(map.height, map.depth);
    return {-half, half * (32767.0F / 32768)};
  }
  return {-map.depth, map.height};
}

std::vector<std::string> import_settings(Engine engine, Container container, const HeightMap& map,
                                         const MapLayout& layout) {
  const Size tile = layout.tile;
  std::vector<std::string> lines = engine == Engine::unity ? unity_settings(map, tile)
                                   : engine == Engine::unreal
                                       ? unreal_settings(map, tile)
                                       : godot_settings(map, tile, container);
  if (layout.tiles.width * layout.tiles.height > 1) {
    lines.push_back(setting(
        "Tiles", fmt::format("{} x {}, each {:.6g} x {:.6g} m; x0_y0 is the top left",
                             layout.tiles.width, layout.tiles.height,
                             map.spacing * (tile.width - 1.0), map.spacing * (tile.height - 1.0))));
  }
  return lines;
}

} // namespace fieldbake::terrain
