// The file formats that a texture can be written in.
#pragma once

#include "formats/texture.h"

#include <fieldbake/bake.h>

#include <filesystem>
#include <vector>

namespace fieldbake {

enum class Container : std::uint8_t { ktx2, png, dds, exr, r16, npy };

/// By extension, in either case. Throws a usage `Error` that lists the known ones.
Container container_of(const std::filesystem::path& path);

/// The format in which `container` stores distances or heights: the one asked for, or its default.
/// Throws a usage `Error` if it cannot hold that format, or the mips.
TexelFormat scalar_format(Container container, Kind kind, const EncodeSettings& settings);

/// Throws a usage `Error` if `container` cannot hold such texels. Call it before baking.
void check_container(Container container, TexelFormat format, Mips mips);

/// The same for a volume, which has no mips.
void check_volume_container(Container container, TexelFormat format);

/// The files that a texture of `pages` pages becomes. KTX2, DDS and .npy hold all pages in one,
/// so the answer is `path` alone, as it is for a single page. Otherwise "font.png" gives
/// "font_0.png", "font_1.png" and so on, and each file is written from a `page_of`.
std::vector<std::filesystem::path> page_paths(const std::filesystem::path& path, int pages);

/// Throws a usage `Error` if `container` cannot hold the texture.
void write_texture(const Texture& texture, Container container, Sink& out);

} // namespace fieldbake
