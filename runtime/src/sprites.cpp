// The table is specified in docs/asset-format/sprites.md.
#include <fieldbake/runtime/sprites.h>

#include "bytes.h"

#include <cmath>

namespace fieldbake {
namespace {

struct SpriteRecord {
  std::uint32_t name_offset;
  std::uint16_t name_length;
  std::uint16_t page;
  std::uint16_t x, y, width, height;
  std::uint16_t source_width, source_height;
  Rect placement;
};

static_assert(sizeof(SpriteRecord) == 36);

bool is_sound_sprite(const SpriteRecord& record, ByteRange names, const Asset& asset) {
  const std::uint64_t name_end = std::uint64_t{record.name_offset} + record.name_length;
  const Rect& placement = record.placement;
  return name_end < names.size && names.data[name_end] == 0 && record.page < asset.page_count() &&
         record.width > 0 && record.x + record.width <= asset.width() && record.height > 0 &&
         record.y + record.height <= asset.height() && std::isfinite(placement.x) &&
         std::isfinite(placement.y) && std::isfinite(placement.width) &&
         std::isfinite(placement.height);
}

} // namespace

Result<Sprites> Sprites::open(const Asset& asset) {
  const ByteRange table = asset.table("SPRT");
  if (asset.info().kind != Kind::atlas || table.size == 0) {
    return LoadError::wrong_kind;
  }
  ByteReader in(table);
  const std::uint64_t count = in.read<std::uint32_t>();
  Sprites sprites;
  sprites.record_size_ = in.read<std::uint32_t>();
  sprites.records_ = in.take(count * sprites.record_size_);
  sprites.names_ = in.rest();
  if (!in.ok() || sprites.record_size_ < sizeof(SpriteRecord)) {
    return LoadError::bad_table;
  }
  sprites.count_ = static_cast<int>(count);
  for (int index = 0; index < sprites.count_; ++index) {
    const auto record =
        read_le<SpriteRecord>(sprites.records_.data + std::size_t(index) * sprites.record_size_);
    if (!is_sound_sprite(record, sprites.names_, asset) ||
        (index > 0 && sprites[index - 1].name >= sprites[index].name)) {
      return LoadError::bad_table;
    }
  }
  return sprites;
}

Sprite Sprites::operator[](int index) const {
  assert(index >= 0 && index < count_);
  const auto record = read_le<SpriteRecord>(records_.data + std::size_t(index) * record_size_);
  Sprite sprite;
  sprite.name = {reinterpret_cast<const char*>(names_.data) + record.name_offset,
                 record.name_length};
  sprite.page = record.page;
  sprite.texels = {float(record.x), float(record.y), float(record.width), float(record.height)};
  sprite.placement = record.placement;
  sprite.source_width = record.source_width;
  sprite.source_height = record.source_height;
  return sprite;
}

std::optional<Sprite> Sprites::find(std::string_view name) const {
  int first = 0;
  int end = count_;
  while (first < end) {
    const int middle = first + (end - first) / 2;
    const Sprite sprite = (*this)[middle];
    if (sprite.name == name) {
      return sprite;
    }
    if (sprite.name < name) {
      first = middle + 1;
    } else {
      end = middle;
    }
  }
  return std::nullopt;
}

} // namespace fieldbake
