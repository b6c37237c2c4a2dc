// The table is specified in docs/asset-format/sprites.md.
#include <fieldbake/runtime/sprites.h>

#include <cmath>
#include <cstring>

namespace fieldbake {
namespace {

struct SpriteHeader {
  std::uint32_t count;
  std::uint32_t record_size;
};

struct SpriteRecord {
  std::uint32_t name_offset;
  std::uint16_t name_length;
  std::uint16_t page;
  std::uint16_t x, y, width, height;
  std::uint16_t source_width, source_height;
  Rect placement;
};

static_assert(sizeof(SpriteHeader) == 8 && sizeof(SpriteRecord) == 36);

SpriteRecord load_sprite_record(const std::uint8_t* bytes) {
  SpriteRecord record{};
  std::memcpy(&record, bytes, sizeof record);
  return record;
}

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
  SpriteHeader header{};
  if (table.size < sizeof header) {
    return LoadError::bad_table;
  }
  std::memcpy(&header, table.data, sizeof header);
  const std::size_t body_size = table.size - sizeof header;
  if (header.record_size < sizeof(SpriteRecord) || header.count > body_size / header.record_size) {
    return LoadError::bad_table;
  }

  Sprites sprites;
  sprites.count_ = static_cast<int>(header.count);
  sprites.record_size_ = header.record_size;
  sprites.records_ = {table.data + sizeof header, header.count * sprites.record_size_};
  sprites.names_ = {sprites.records_.data + sprites.records_.size,
                    body_size - sprites.records_.size};
  for (int index = 0; index < sprites.count_; ++index) {
    const SpriteRecord record =
        load_sprite_record(sprites.records_.data + std::size_t(index) * sprites.record_size_);
    if (!is_sound_sprite(record, sprites.names_, asset) ||
        (index > 0 && sprites[index - 1].name >= sprites[index].name)) {
      return LoadError::bad_table;
    }
  }
  return sprites;
}

Sprite Sprites::operator[](int index) const {
  assert(index >= 0 && index < count_);
  const SpriteRecord record = load_sprite_record(records_.data + std::size_t(index) * record_size_);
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
