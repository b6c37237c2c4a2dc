#include "terrain/tile_writer.h"

#include "terrain/mesh.h"

#include <fmt/core.h>

namespace fieldbake::terrain {

TileWriter::Path TileWriter::tile_path(const Path& path, const Tile& tile) const {
  if (layout_.tiles.width * layout_.tiles.height == 1) {
    return path;
  }
  Path named = path.parent_path() / path.stem();
  return named.concat(fmt::format("_x{}_y{}", tile.column, tile.row)) += path.extension();
}

AssetInfo TileWriter::describe_tile(Kind kind, const Window& window) const {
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

template <class T, class Encode>
void TileWriter::write_tiles(const Path& path, Kind kind, const Grid<T>& values,
                             const Encode& encode) const {
  const bool whole = layout_.tile.width == values.width() && layout_.tile.height == values.height();
  for (const Tile& tile : layout_.all_tiles()) {
    const Grid<T> part = whole ? Grid<T>() : layout_.cut(values.view(), tile.window);
    Texture texture;
    context_.timed(Stage::encode, [&] {
      texture = encode((whole ? values : part).view(), describe_tile(kind, tile.window));
    });
    context_.write(tile_path(path, tile), texture);
  }
}

void TileWriter::write_shares(const Path& path, const Grid<float>& shares) const {
  write_tiles(path, Kind::picture, shares, [&](View<const float> tile, const AssetInfo& info) {
    return encode_heights(tile, {0, 1}, info, share_format(container_of(path)), Mips::none);
  });
}

void TileWriter::write_colors(const Path& path, const Grid<Rgba>& colors,
                              TexelFormat format) const {
  write_tiles(path, Kind::picture, colors, [&](View<const Rgba> tile, const AssetInfo& info) {
    return encode_colors(tile, info, format, Mips::none);
  });
}

void TileWriter::write_heights(const Path& path, const HeightMap& map) const {
  const TexelFormat format = request_.height_format(path);
  const HeightRange range = stored_range(map, request_.layout.engine);
  const bool bottom_first = request_.layout.engine == Engine::unity && request_.is_for_engine(path);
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

void TileWriter::write_distances(const Path& path, const Grid<float>& distances) const {
  const TexelFormat format = scalar_format(container_of(path), Kind::signed_distance, {});
  write_tiles(path, Kind::signed_distance, distances, [&](View<const float> tile, AssetInfo info) {
    info.spread = request_.spread;
    return encode_distances(tile, info, format, Mips::none);
  });
}

void TileWriter::write_ids(const Path& path, const Grid<std::uint16_t>& ids) const {
  write_tiles(path, Kind::regions, ids, encode_ids);
}

void TileWriter::write_meshes(const Path& path, const Surface& surface,
                              const Grid<Rgba>& colors) const {
  for (const Tile& tile : layout_.all_tiles()) {
    // A mesh of a map that wraps runs on to where its next copy starts.
    Window window = tile.window;
    window.width += wraps(layout_.tile_wrap(), Wrap::x) ? 1 : 0;
    window.height += wraps(layout_.tile_wrap(), Wrap::y) ? 1 : 0;
    context_.write(tile_path(path, tile), [&](Sink& out) {
      const Grid<Rgba> texels = layout_.cut(colors.view(), window);
      MemorySink png;
      write_texture(
          encode_colors(texels, {.kind = Kind::picture}, TexelFormat::rgba8_srgb, Mips::none),
          Container::png, png);
      Mesh mesh = make_mesh(surface, window, request_.mesh_size);
      mesh.color_png = std::move(png.bytes);
      write_gltf(mesh, gltf_form_of(path), out);
    });
  }
}

} // namespace fieldbake::terrain
