// Checks a KTX2 file and its `fieldbake` entry against docs/asset-format.md.
#include <fieldbake/runtime/asset.h>

#include "bytes.h"

#include <algorithm>
#include <cmath>

namespace fieldbake {
namespace {

constexpr std::uint8_t ktx2_identifier[] = {0xAB, 'K',  'T',  'X',  ' ',  '2',
                                            '0',  0xBB, '\r', '\n', 0x1A, '\n'};
constexpr char metadata_key[] = "fieldbake";
constexpr std::uint32_t metadata_version = 1;
constexpr std::size_t level_index_offset = 80;
constexpr std::size_t table_name_size = 4;

/// The words that follow the identifier.
struct Ktx2Header {
  std::uint32_t format, type_size, width, height, depth, layers, faces, levels, supercompression;
  std::uint32_t descriptor_offset, descriptor_size, key_values_offset, key_values_size;
};

struct Ktx2Level {
  std::uint64_t offset, size, uncompressed_size;
};

/// The bytes of one page or slice; 0 for a format that is not ours.
std::uint64_t image_size(TexelFormat format, std::uint64_t width, std::uint64_t height) {
  switch (format) {
  case TexelFormat::r8:
    return width * height;
  case TexelFormat::r16:
  case TexelFormat::r16_uint:
  case TexelFormat::r16f:
    return width * height * 2;
  case TexelFormat::rgba8:
  case TexelFormat::rgba8_srgb:
  case TexelFormat::rg16_uint:
  case TexelFormat::r32f:
    return width * height * 4;
  case TexelFormat::rgba16_uint:
    return width * height * 8;
  case TexelFormat::bc4:
    return ((width + 3) / 4) * ((height + 3) / 4) * 8;
  }
  return 0;
}

bool holds(ByteRange file, std::uint64_t offset, std::uint64_t size) {
  return offset <= file.size && size <= file.size - offset;
}

LoadError check_header(const Ktx2Header& header) {
  if (image_size(static_cast<TexelFormat>(header.format), 1, 1) == 0) {
    return LoadError::unsupported_format;
  }
  if (header.supercompression != 0 || header.faces != 1 || header.height == 0 ||
      (header.depth > 0 && header.layers > 0)) {
    return LoadError::unsupported_layout;
  }
  const std::uint32_t longest = std::max({header.width, header.height, header.depth});
  if (header.width == 0 || std::max(longest, header.layers) > max_side ||
      std::int64_t{header.width} * header.height * std::max(header.depth, 1U) > max_pixels) {
    return LoadError::bad_dimensions;
  }
  if (header.levels > 16 || (header.levels > 0 && longest >> (header.levels - 1) == 0)) {
    return LoadError::bad_levels;
  }
  return LoadError::none;
}

int level_side(int side, int level) {
  return std::max(side >> level, 1);
}

LoadError check_levels(const Asset& asset, ByteRange file) {
  ByteReader index(file);
  index.take(level_index_offset);
  for (int i = 0; i < asset.level_count(); ++i) {
    const auto level = index.read<Ktx2Level>();
    if (!index.ok()) {
      return LoadError::truncated;
    }
    const std::uint64_t expected =
        image_size(asset.format(), level_side(asset.width(), i), level_side(asset.height(), i)) *
        level_side(asset.depth(), i) * asset.page_count();
    if (level.size != expected || level.uncompressed_size != expected) {
      return LoadError::bad_levels;
    }
    if (!holds(file, level.offset, level.size)) {
      return LoadError::truncated;
    }
  }
  return LoadError::none;
}

/// A length, that many bytes, and zeros up to a multiple of four: a KTX2 entry, or a table's body.
ByteRange take_padded(ByteReader& reader) {
  const auto size = reader.read<std::uint32_t>();
  const ByteRange bytes = reader.take(size);
  reader.take((4 - size % 4) % 4);
  return bytes;
}

Result<ByteRange> find_metadata(ByteRange key_values) {
  ByteReader reader(key_values);
  while (reader.rest().size > 0) {
    const ByteRange entry = take_padded(reader);
    if (!reader.ok()) {
      return LoadError::bad_key_values;
    }
    if (entry.size >= sizeof metadata_key &&
        std::memcmp(entry.data, metadata_key, sizeof metadata_key) == 0) {
      return ByteRange{entry.data + sizeof metadata_key, entry.size - sizeof metadata_key};
    }
  }
  return LoadError::no_metadata;
}

AssetInfo read_info(ByteReader& reader) {
  AssetInfo info;
  info.kind = reader.read<Kind>();
  info.wrap = reader.read<Wrap>();
  info.metric = reader.read<Metric>();
  info.channel = reader.read<ValueChannel>();
  info.scale = reader.read<float>();
  info.bias = reader.read<float>();
  info.spread = reader.read<float>();
  info.spacing = {reader.read<float>(), reader.read<float>(), reader.read<float>()};
  info.source_width = reader.read<std::int32_t>();
  info.source_height = reader.read<std::int32_t>();
  info.placement = {reader.read<float>(), reader.read<float>(), reader.read<float>(),
                    reader.read<float>()};
  return info;
}

bool kind_fits_format(const Asset& asset) {
  const AssetInfo& info = asset.info();
  const TexelFormat format = asset.format();
  const bool points = format == TexelFormat::rg16_uint || format == TexelFormat::rgba16_uint;
  const bool color = format == TexelFormat::rgba8 || format == TexelFormat::rgba8_srgb;
  if (info.channel > ValueChannel::median_and_alpha ||
      (info.channel != ValueChannel::red && !color)) {
    return false;
  }
  switch (info.kind) {
  case Kind::signed_distance:
  case Kind::unsigned_distance:
  case Kind::height:
  case Kind::atlas:
    return !points && format != TexelFormat::r16_uint;
  case Kind::closest_point:
    return points && (format == TexelFormat::rgba16_uint || asset.depth() == 1);
  case Kind::regions:
    return format == TexelFormat::r16_uint;
  case Kind::picture:
    return true;
  }
  return false;
}

bool numbers_in_range(const AssetInfo& info) {
  const Vec3 spacing = info.spacing;
  const Rect placement = info.placement;
  for (const float value :
       {info.scale, info.bias, placement.x, placement.y, placement.width, placement.height}) {
    if (!std::isfinite(value)) {
      return false;
    }
  }
  // Within these bounds a texel's size, its reciprocal and their squares are all normal floats.
  for (const float length : {spacing.x, spacing.y, spacing.z}) {
    if (!(length >= 1e-12F && length <= 1e12F)) {
      return false;
    }
  }
  return info.wrap <= Wrap::xyz && info.spread >= 0 &&
         std::min(info.source_width, info.source_height) >= 0;
}

/// The bytes that the tables fill.
Result<ByteRange> check_tables(ByteRange bytes, std::uint32_t count) {
  ByteReader reader(bytes);
  for (std::uint32_t i = 0; i < count; ++i) {
    reader.take(table_name_size);
    take_padded(reader);
    if (!reader.ok()) {
      return LoadError::bad_table;
    }
  }
  return ByteRange{bytes.data, bytes.size - reader.rest().size};
}

} // namespace

Result<Asset> Asset::open(const void* bytes, std::size_t size) {
  const ByteRange file{static_cast<const std::uint8_t*>(bytes), size};
  if (!std::equal(file.data, file.data + std::min(size, sizeof ktx2_identifier), ktx2_identifier)) {
    return LoadError::not_ktx2;
  }
  if (size < level_index_offset) {
    return LoadError::truncated;
  }
  const auto header = read_le<Ktx2Header>(file.data + sizeof ktx2_identifier);
  if (const LoadError error = check_header(header); error != LoadError::none) {
    return error;
  }

  Asset asset;
  asset.file_ = file;
  asset.format_ = static_cast<TexelFormat>(header.format);
  asset.width_ = static_cast<int>(header.width);
  asset.height_ = static_cast<int>(header.height);
  asset.depth_ = std::max(static_cast<int>(header.depth), 1);
  asset.pages_ = std::max(static_cast<int>(header.layers), 1);
  asset.levels_ = std::max(static_cast<int>(header.levels), 1);
  if (const LoadError error = check_levels(asset, file); error != LoadError::none) {
    return error;
  }
  if (!holds(file, header.descriptor_offset, header.descriptor_size) ||
      !holds(file, header.key_values_offset, header.key_values_size)) {
    return LoadError::truncated;
  }

  const auto metadata =
      find_metadata({file.data + header.key_values_offset, header.key_values_size});
  if (!metadata) {
    return metadata.error();
  }
  ByteReader reader(*metadata);
  const auto version = reader.read<std::uint32_t>();
  if (version > metadata_version) {
    return LoadError::newer_version;
  }
  asset.info_ = read_info(reader);
  const auto table_count = reader.read<std::uint32_t>();
  if (!reader.ok() || version == 0 || !kind_fits_format(asset) || !numbers_in_range(asset.info_)) {
    return LoadError::bad_metadata;
  }
  const auto tables = check_tables(reader.rest(), table_count);
  if (!tables) {
    return tables.error();
  }
  asset.tables_ = *tables;
  return asset;
}

Level Asset::level(int index) const {
  assert(index >= 0 && index < levels_);
  const auto entry =
      read_le<Ktx2Level>(file_.data + level_index_offset + index * sizeof(Ktx2Level));
  return {level_side(width_, index),
          level_side(height_, index),
          level_side(depth_, index),
          {file_.data + entry.offset, static_cast<std::size_t>(entry.size)}};
}

ByteRange Asset::table(const char* name) const {
  assert(std::strlen(name) == table_name_size);
  ByteReader reader(tables_);
  while (reader.rest().size > 0) {
    const ByteRange found = reader.take(table_name_size);
    const ByteRange body = take_padded(reader);
    if (std::memcmp(found.data, name, table_name_size) == 0) {
      return body;
    }
  }
  return {};
}

} // namespace fieldbake
