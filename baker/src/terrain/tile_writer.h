// Encodes a map's layers, and writes each as one file or as a file for each tile.
#pragma once

#include "job/context.h"
#include "terrain/request.h"

namespace fieldbake::terrain {

/// Its arguments must outlive it. Every grid that it is given covers the layout's lattice.
class TileWriter {
public:
  using Path = std::filesystem::path;

  TileWriter(const Request& request, const MapLayout& layout, JobContext& context)
      : request_(request), layout_(layout), context_(context) {}

  void write_heights(const Path& path, const HeightMap& map) const;
  void write_distances(const Path& path, const Grid<float>& distances) const;

  /// Values from 0 to 1.
  void write_shares(const Path& path, const Grid<float>& shares) const;

  void write_colors(const Path& path, const Grid<Rgba>& colors, TexelFormat format) const;
  void write_ids(const Path& path, const Grid<std::uint16_t>& ids) const;
  void write_meshes(const Path& path, const Surface& surface, const Grid<Rgba>& colors) const;

private:
  Path tile_path(const Path& path, const Tile& tile) const;
  AssetInfo describe_tile(Kind kind, const Window& window) const;

  /// Writes `encode(values, info)` for each tile.
  template <class T, class Encode>
  void write_tiles(const Path& path, Kind kind, const Grid<T>& values, const Encode& encode) const;

  const Request& request_;
  const MapLayout& layout_;
  JobContext& context_;
};

} // namespace fieldbake::terrain
