// glTF 2.0, with one textured mesh.
#pragma once

#include "core/bytes.h"

#include <fieldbake/runtime/types.h>

#include <filesystem>
#include <vector>

namespace fieldbake {

/// In glTF's frame: metres, y up, and front faces anticlockwise.
struct Mesh {
  std::vector<Vec3> positions;
  std::vector<Vec3> normals;
  std::vector<Vec2> uvs;
  std::vector<std::uint32_t> indices; ///< Three for each triangle.
  Bytes color_png;
};

/// Either is one file: a .glb, or a .gltf with its buffer in base64.
enum class GltfForm : std::uint8_t { binary, text };

/// By extension, in either case. Throws a usage `Error` for any other.
GltfForm gltf_form_of(const std::filesystem::path& path);

void write_gltf(const Mesh& mesh, GltfForm form, Sink& out);

} // namespace fieldbake
