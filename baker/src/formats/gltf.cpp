#include "formats/gltf.h"

#include "core/fail.h"
#include "platform/paths.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <limits>

namespace fieldbake {
namespace {

/// The buffer's views in order: positions, normals, UVs, indices and the picture. Only the last
/// can have a size that is not a multiple of four.
using GltfViews = std::array<ByteSpan, 5>;

/// The JSON up to the buffer's last property. It holds only numbers, so nothing needs escaping.
std::string describe_mesh(const Mesh& mesh, const GltfViews& views) {
  Vec3 low = mesh.positions.front();
  Vec3 high = low;
  for (const Vec3 p : mesh.positions) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
  }
  std::string json =
      R"({"asset":{"version":"2.0","generator":"fieldbake"},"scene":0,"scenes":[{"nodes":[0]}],)"
      R"("nodes":[{"name":"terrain","mesh":0}],"meshes":[{"primitives":[{"attributes":)"
      R"({"POSITION":0,"NORMAL":1,"TEXCOORD_0":2},"indices":3,"material":0}]}],)"
      R"("materials":[{"pbrMetallicRoughness":{"baseColorTexture":{"index":0},)"
      R"("metallicFactor":0}}],"textures":[{"source":0,"sampler":0}],)"
      R"("samplers":[{"wrapS":33071,"wrapT":33071}],)" // CLAMP_TO_EDGE
      R"("images":[{"bufferView":4,"mimeType":"image/png"}],"accessors":[)";

  constexpr int float_component = 5126;
  constexpr int uint_component = 5125;
  const auto accessor = [&](int view, int component, std::size_t count, std::string_view type) {
    json += fmt::format(R"({{"bufferView":{},"componentType":{},"count":{},"type":"{}")", view,
                        component, count, type);
  };
  accessor(0, float_component, mesh.positions.size(), "VEC3");
  // As doubles, so that a reader which parses them as such gets the floats' exact values.
  const auto triple = [](Vec3 v) {
    return fmt::format("[{},{},{}]", double{v.x}, double{v.y}, double{v.z});
  };
  json += R"(,"min":)" + triple(low) + R"(,"max":)" + triple(high) + "},";
  accessor(1, float_component, mesh.normals.size(), "VEC3");
  json += "},";
  accessor(2, float_component, mesh.uvs.size(), "VEC2");
  json += "},";
  accessor(3, uint_component, mesh.indices.size(), "SCALAR");
  json += R"(}],"bufferViews":[)";

  // ARRAY_BUFFER and ELEMENT_ARRAY_BUFFER.
  constexpr std::array endings{R"(,"target":34962},)", R"(,"target":34962},)",
                               R"(,"target":34962},)", R"(,"target":34963},)", "}"};
  std::size_t offset = 0;
  for (std::size_t i = 0; i < views.size(); ++i) {
    json += fmt::format(R"({{"buffer":0,"byteOffset":{},"byteLength":{}{})", offset,
                        views[i].size(), endings[i]);
    offset += views[i].size();
  }
  return json + fmt::format(R"(],"buffers":[{{"byteLength":{})", offset);
}

void write_base64(const GltfViews& views, Sink& out) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  std::uint32_t bits = 0;
  int count = 0;
  for (const ByteSpan view : views) {
    for (const std::uint8_t byte : view) {
      bits = bits << 8 | byte;
      for (count += 8; count >= 6; count -= 6) {
        text += digits[bits >> (count - 6) & 63];
      }
    }
    out.write(bytes_of(text));
    text.clear();
  }
  if (count > 0) {
    text += digits[bits << (6 - count) & 63];
    text.append(count == 2 ? 2 : 1, '=');
    out.write(bytes_of(text));
  }
}

void write_glb(std::string json, const GltfViews& views, Sink& out) {
  json.append(-json.size() % 4, ' ');
  const Bytes padding(-views.back().size() % 4);
  std::uint64_t binary_size = padding.size();
  for (const ByteSpan view : views) {
    binary_size += view.size();
  }
  const std::uint64_t size = 28 + json.size() + binary_size;
  if (size > std::numeric_limits<std::uint32_t>::max()) {
    fail(ErrorKind::output, "a .glb file cannot pass 4 GB; split the map with --tiles");
  }
  const auto write_words = [&](auto... values) {
    const std::array words{static_cast<std::uint32_t>(values)...};
    out.write(bytes_of(std::span<const std::uint32_t>(words)));
  };
  write_words(0x46546C67, 2, size, json.size(), 0x4E4F534A); // "glTF", version, ..., "JSON"
  out.write(bytes_of(json));
  write_words(binary_size, 0x004E4942); // "BIN"
  for (const ByteSpan view : views) {
    out.write(view);
  }
  out.write(padding);
}

} // namespace

GltfForm gltf_form_of(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  if (extension != ".glb" && extension != ".gltf") {
    fail(ErrorKind::usage, "{}: the extension names no mesh format; use .glb or .gltf",
         shown(path));
  }
  return extension == ".glb" ? GltfForm::binary : GltfForm::text;
}

void write_gltf(const Mesh& mesh, GltfForm form, Sink& out) {
  assert(!mesh.indices.empty() && mesh.normals.size() == mesh.positions.size() &&
         mesh.uvs.size() == mesh.positions.size());
  const GltfViews views{bytes_of(std::span(mesh.positions)), bytes_of(std::span(mesh.normals)),
                        bytes_of(std::span(mesh.uvs)), bytes_of(std::span(mesh.indices)),
                        mesh.color_png};
  const std::string json = describe_mesh(mesh, views);
  if (form == GltfForm::binary) {
    write_glb(json + "}]}", views, out);
    return;
  }
  out.write(bytes_of(json + R"(,"uri":"data:application/octet-stream;base64,)"));
  write_base64(views, out);
  out.write(bytes_of("\"}]}\n"));
}

} // namespace fieldbake
