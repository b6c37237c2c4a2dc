#include "formats/container.h"

#include "core/fail.h"
#include "formats/names.h"
#include "formats/writers.h"
#include "platform/paths.h"
#include "text/spelling.h"

#include <algorithm>
#include <cassert>

namespace fieldbake {
namespace {

constexpr auto container_extensions = std::to_array<Named<Container>>({
    {".ktx2", Container::ktx2},
    {".png", Container::png},
    {".dds", Container::dds},
    {".exr", Container::exr},
    {".r16", Container::r16},
    {".npy", Container::npy},
});

bool holds_format(Container container, TexelFormat format) {
  using enum TexelFormat;
  const auto one_of = [&](auto... formats) { return ((format == formats) || ...); };
  switch (container) {
  case Container::png:
    return one_of(r8, r16, r16_uint, rg16_uint, rgba8, rgba8_srgb);
  case Container::exr:
    return one_of(r16f, r32f, r16_uint, rg16_uint);
  case Container::r16:
    return one_of(r16, r16_uint);
  case Container::npy:
    return one_of(r32f, r16_uint, rg16_uint, rgba16_uint, rgba8, rgba8_srgb);
  case Container::ktx2:
  case Container::dds:
    break;
  }
  return true;
}

bool holds_mips(Container container) {
  return container == Container::ktx2 || container == Container::dds;
}

/// Pages of an atlas, or slices of a volume.
bool holds_layers(Container container) {
  return holds_mips(container) || container == Container::npy;
}

/// What texels of a format that --format cannot choose are, for people. Empty for the others.
std::string_view fixed_contents(TexelFormat format) {
  switch (format) {
  case TexelFormat::rg16_uint:
  case TexelFormat::rgba16_uint:
    return "closest points";
  case TexelFormat::r16_uint:
    return "region ids";
  case TexelFormat::rgba8:
  case TexelFormat::rgba8_srgb:
    return "colour";
  default:
    return {};
  }
}

/// "a, b or c", from the names whose values pass a test.
template <class Names, class Test>
std::string list_names(const Names& names, Test passes) {
  std::vector<std::string> words;
  for (const auto& [name, value] : names) {
    if (passes(value)) {
      words.emplace_back(name);
    }
  }
  return list_alternatives(words);
}

template <class Test>
std::string list_containers(Test passes) {
  return list_names(container_extensions, passes);
}

} // namespace

Container container_of(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  if (extension == ".raw") { // The only name that Unity's terrain importer lists.
    return Container::r16;
  }
  for (const auto& [name, container] : container_extensions) {
    if (name == extension) {
      return container;
    }
  }
  fail(ErrorKind::usage, "{}: the extension names no output format; use {}", shown(path),
       list_containers([](Container) { return true; }));
}

TexelFormat scalar_format(Container container, Kind kind, const EncodeSettings& settings) {
  const auto usual = [&] {
    if (container == Container::exr || container == Container::npy) {
      return TexelFormat::r32f;
    }
    if (container == Container::r16 || kind == Kind::height) {
      return TexelFormat::r16;
    }
    return container == Container::png ? TexelFormat::r8 : TexelFormat::r16f;
  };
  const TexelFormat format = settings.format.value_or(usual());
  if (!fixed_contents(format).empty()) {
    fail(ErrorKind::usage, "{} is a format for {}; use {}", name_of(format, texel_format_names),
         fixed_contents(format),
         list_names(texel_format_names, [](auto other) { return fixed_contents(other).empty(); }));
  }
  check_container(container, format, settings.mips);
  return format;
}

void check_container(Container container, TexelFormat format, Mips mips) {
  const std::string_view extension = name_of(container, container_extensions);
  if (!holds_format(container, format)) {
    const auto others = list_containers([&](auto other) { return holds_format(other, format); });
    if (!fixed_contents(format).empty()) {
      fail(ErrorKind::usage, "a {} file cannot hold {}; write {}", extension,
           fixed_contents(format), others);
    }
    const auto fits = [&](TexelFormat other) {
      return fixed_contents(other).empty() && holds_format(container, other);
    };
    fail(ErrorKind::usage, "a {} file cannot hold {}; use --format {}, or write {}", extension,
         name_of(format, texel_format_names), list_names(texel_format_names, fits), others);
  }
  if (mips == Mips::none) {
    return;
  }
  if (is_integer(format)) {
    fail(ErrorKind::usage, "{} cannot be averaged into mips; leave out --mips",
         fixed_contents(format));
  }
  if (!holds_mips(container)) {
    fail(ErrorKind::usage, "a {} file cannot hold mips; leave out --mips, or write {}", extension,
         list_containers(holds_mips));
  }
}

void check_volume_container(Container container, TexelFormat format) {
  if (!holds_layers(container)) {
    fail(ErrorKind::usage, "a {} file cannot hold a volume; write {}",
         name_of(container, container_extensions), list_containers(holds_layers));
  }
  if (format == TexelFormat::bc4) {
    fail(ErrorKind::usage, "a volume cannot be bc4; use --format r8, r16, r16f or r32f");
  }
  check_container(container, format, Mips::none);
}

std::vector<std::filesystem::path> page_paths(const std::filesystem::path& path, int pages) {
  if (pages == 1 || holds_layers(container_of(path))) {
    return {path};
  }
  // Numbers of one length, so that the names sort in order.
  const std::size_t digits = std::to_string(pages - 1).size();
  std::vector<std::filesystem::path> paths(pages, path.parent_path() / path.stem());
  for (int page = 0; page < pages; ++page) {
    paths[page].concat(fmt::format("_{:0{}}", page, digits)) += path.extension();
  }
  return paths;
}

void write_texture(const Texture& texture, Container container, Sink& out) {
  assert(texture.levels.at(0).size() == image_bytes(texture.format, texture.width, texture.height) *
                                            texture.depth * texture.pages);
  check_container(container, texture.format, texture.levels.size() > 1 ? Mips::all : Mips::none);
  if (texture.depth * texture.pages > 1 && !holds_layers(container)) {
    fail(ErrorKind::usage, "a {} file cannot hold {}; write {}",
         name_of(container, container_extensions), texture.depth > 1 ? "a volume" : "several pages",
         list_containers(holds_layers));
  }
  switch (container) {
  case Container::ktx2:
    return write_ktx2(texture, out);
  case Container::png:
    return write_png(texture, out);
  case Container::dds:
    return write_dds(texture, out);
  case Container::exr:
    return write_exr(texture, out);
  case Container::r16:
    return out.write(texture.levels[0]);
  case Container::npy:
    return write_npy(texture, out);
  }
}

} // namespace fieldbake
