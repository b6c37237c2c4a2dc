// KTX 2.0 without supercompression, and in it the `fieldbake` entry of docs/asset-format.md.
#include "formats/writers.h"

#include <array>
#include <cassert>
#include <cstring>

namespace fieldbake {
namespace {

constexpr std::array<std::uint8_t, 12> ktx2_identifier{0xAB, 'K',  'T',  'X',  ' ',  '2',
                                                       '0',  0xBB, '\r', '\n', 0x1A, '\n'};
constexpr std::uint32_t metadata_version = 1;

template <class T, class... Values>
void append_each(Bytes& out, Values... values) {
  const std::array<T, sizeof...(values)> converted{static_cast<T>(values)...};
  out.resize(out.size() + sizeof converted);
  std::memcpy(&out[out.size() - sizeof converted], converted.data(), sizeof converted);
}

void pad_to(Bytes& out, std::size_t multiple) {
  out.resize((out.size() + multiple - 1) / multiple * multiple);
}

int channel_count(TexelFormat format) {
  if (format == TexelFormat::rgba8 || format == TexelFormat::rgba8_srgb ||
      format == TexelFormat::rgba16_uint) {
    return 4;
  }
  return format == TexelFormat::rg16_uint ? 2 : 1;
}

/// The basic block of the Khronos Data Format Specification, after its total length.
Bytes format_descriptor(TexelFormat format) {
  const bool compressed = format == TexelFormat::bc4;
  const bool srgb = format == TexelFormat::rgba8_srgb;
  const bool integer = is_integer(format);
  const bool floating = is_floating(format);
  const int channels = channel_count(format);
  const int bits = block_bytes(format) * 8 / channels;

  const int model = compressed ? 131 : 1;          // BC4, or RGBSDA
  const int primaries = integer ? 0 : 1;           // unspecified, or BT.709
  const int transfer = integer ? 0 : srgb ? 2 : 1; // unspecified, sRGB, or linear
  const int block_extent = compressed ? 3 : 0;
  const int block_length = 24 + 16 * channels;

  Bytes out;
  append_each<std::uint32_t>(out, 4 + block_length, 0);
  append_each<std::uint16_t>(out, 2, block_length); // version 1.3 of the specification
  append_each<std::uint8_t>(out, model, primaries, transfer, 0, block_extent, block_extent, 0, 0);
  append_each<std::uint64_t>(out, block_bytes(format));
  for (int channel = 0; channel < channels; ++channel) {
    constexpr int alpha = 15;
    constexpr int linear = 0x10;
    constexpr int signed_float = 0xC0;
    const int type = channel == 3 ? alpha | (srgb ? linear : 0) : floating ? signed_float : channel;
    append_each<std::uint16_t>(out, channel * bits);
    append_each<std::uint8_t>(out, bits - 1, type, 0, 0, 0, 0);
    if (floating) {
      append_each<float>(out, -1, 1);
    } else {
      append_each<std::uint32_t>(out, 0, integer ? 1 : bits >= 32 ? ~0U : (1U << bits) - 1);
    }
  }
  return out;
}

Bytes asset_metadata(const Texture& texture) {
  const AssetInfo& info = texture.info;
  Bytes out;
  append_each<std::uint32_t>(out, metadata_version);
  append_each<std::uint8_t>(out, info.kind, info.wrap, info.metric, info.channel);
  append_each<float>(out, info.scale, info.bias, info.spread);
  append_each<float>(out, info.spacing.x, info.spacing.y, info.spacing.z);
  append_each<std::uint32_t>(out, info.source_width, info.source_height);
  const Rect& placement = info.placement;
  append_each<float>(out, placement.x, placement.y, placement.width, placement.height);
  append_each<std::uint32_t>(out, texture.tables.size());
  for (const Table& table : texture.tables) {
    assert(table.name.size() == 4);
    append(out, bytes_of(table.name));
    append_each<std::uint32_t>(out, table.bytes.size());
    append(out, table.bytes);
    pad_to(out, 4);
  }
  return out;
}

Bytes key_values(const Texture& texture) {
  using namespace std::string_view_literals;
  Bytes out;
  const auto add = [&](std::string_view key, ByteSpan value) {
    append_each<std::uint32_t>(out, key.size() + 1 + value.size());
    append(out, bytes_of(key));
    out.push_back(0);
    append(out, value);
    pad_to(out, 4);
  };
  // Sorted by key, as KTX demands. The writer has no version, so that a new release which bakes
  // the same texels changes no file.
  add("KTXorientation", bytes_of(texture.depth > 1 ? "rdi\0"sv : "rd\0"sv));
  add("KTXwriter", bytes_of("fieldbake\0"sv));
  add("fieldbake", asset_metadata(texture));
  return out;
}

} // namespace

void write_ktx2(const Texture& texture, Sink& out) {
  const Bytes descriptor = format_descriptor(texture.format);
  const Bytes keys = key_values(texture);
  const std::size_t level_count = texture.levels.size();
  const std::size_t descriptor_offset = 80 + 24 * level_count;
  const std::size_t keys_offset = descriptor_offset + descriptor.size();
  const bool compressed = texture.format == TexelFormat::bc4;

  // The file holds the smallest level first, but the index lists the largest first.
  const std::size_t alignment = std::max(4, block_bytes(texture.format));
  std::vector<std::size_t> offsets(level_count);
  std::size_t end = keys_offset + keys.size();
  for (std::size_t level = level_count; level-- > 0;) {
    offsets[level] = (end + alignment - 1) / alignment * alignment;
    end = offsets[level] + texture.levels[level].size();
  }

  Bytes header(ktx2_identifier.begin(), ktx2_identifier.end());
  const int type_size =
      compressed ? 1 : block_bytes(texture.format) / channel_count(texture.format);
  const int depth = texture.depth > 1 ? texture.depth : 0;
  const int layers = texture.pages > 1 ? texture.pages : 0;
  constexpr int faces = 1;
  constexpr int supercompression = 0;
  append_each<std::uint32_t>(header, texture.format, type_size, texture.width, texture.height,
                             depth, layers, faces, level_count, supercompression);
  append_each<std::uint32_t>(header, descriptor_offset, descriptor.size(), keys_offset,
                             keys.size());
  append_each<std::uint64_t>(header, 0, 0); // no global data
  for (std::size_t level = 0; level < level_count; ++level) {
    const std::size_t size = texture.levels[level].size();
    append_each<std::uint64_t>(header, offsets[level], size, size);
  }
  append(header, descriptor);
  append(header, keys);
  out.write(header);

  std::size_t written = header.size();
  for (std::size_t level = level_count; level-- > 0;) {
    if (offsets[level] > written) {
      out.write(Bytes(offsets[level] - written));
    }
    out.write(texture.levels[level]);
    written = offsets[level] + texture.levels[level].size();
  }
}

} // namespace fieldbake
