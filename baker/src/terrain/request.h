// Everything that `fieldbake terrain` can be asked for.
#pragma once

#include "terrain/heights.h"
#include "terrain/layout.h"
#include "terrain/shading.h"

#include <filesystem>
#include <limits>

namespace fieldbake::terrain {

/// An empty path is not written.
struct Outputs {
  std::vector<std::filesystem::path> heights;
  std::filesystem::path land_mask;
  std::filesystem::path coast_distance;
  std::filesystem::path normal_map;
  std::filesystem::path occlusion;
  std::filesystem::path lit;
  std::filesystem::path mesh;
  std::filesystem::path region_ids;
  std::filesystem::path region_colors;
};

struct Request {
  std::filesystem::path mask_file; ///< Empty for a generated landmass.
  MaskSettings mask;
  LandmassSettings landmass;
  LayoutSettings layout;
  float extent = 4096; ///< Metres along the longer side.
  ReliefSettings relief;

  std::filesystem::path region_seeds; ///< Empty for scattered seeds.
  int regions = 12;

  Outputs outputs;
  EncodeSettings encoding;                               ///< Of the heights.
  float spread = std::numeric_limits<float>::infinity(); ///< Of the coast's distance, in samples.
  std::optional<Green> green;                            ///< Empty: up, but down for Unreal.
  int mesh_size = 257;

  TexelFormat height_format(const std::filesystem::path& path) const;

  /// Whether there is an engine, and it imports this file of heights.
  bool is_for_engine(const std::filesystem::path& path) const;
};

/// How a container stores values from 0 to 1.
TexelFormat share_format(Container container);

/// Throws a usage `Error` if an output's container cannot hold it, or the engine can import none.
void check_outputs(const Request& request);

} // namespace fieldbake::terrain
