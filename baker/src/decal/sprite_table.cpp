#include "decal/sprite_table.h"

#include <nlohmann/json.hpp>

namespace fieldbake::decal {

Table sprite_table(const Sheet& sheet) {
  constexpr std::uint32_t record_size = 36;
  Bytes bytes;
  append_le<std::uint32_t>(bytes, static_cast<std::uint32_t>(sheet.entries.size()));
  append_le<std::uint32_t>(bytes, record_size);
  std::string names;
  for (const auto& [name, corner, size, source, placement] : sheet.entries) {
    append_le<std::uint32_t>(bytes, static_cast<std::uint32_t>(names.size()));
    for (const int value : {static_cast<int>(name.size()), corner.page, corner.x, corner.y,
                            size.width, size.height, source.width, source.height}) {
      assert(value >= 0 && value <= 0xFFFF);
      append_le<std::uint16_t>(bytes, static_cast<std::uint16_t>(value));
    }
    for (const float value : {placement.x, placement.y, placement.width, placement.height}) {
      append_le<float>(bytes, value);
    }
    names += name + '\0';
  }
  append(bytes, bytes_of(names));
  return {"SPRT", std::move(bytes)};
}

std::string sprite_json(const Sheet& sheet, std::span<const std::string> files) {
  using Json = nlohmann::ordered_json;
  const auto rectangle = [](auto x, auto y, auto width, auto height) {
    return Json{{"x", x}, {"y", y}, {"width", width}, {"height", height}};
  };
  Json sprites = Json::array();
  for (const auto& [name, corner, size, source, placement] : sheet.entries) {
    sprites.push_back({
        {"name", name},
        {"page", corner.page},
        {"texels", rectangle(corner.x, corner.y, size.width, size.height)},
        {"placement", rectangle(placement.x, placement.y, placement.width, placement.height)},
        {"source", {{"width", source.width}, {"height", source.height}}},
    });
  }
  const Json json{
      {"files", std::vector(files.begin(), files.end())},
      {"width", sheet.pages.front().width()},
      {"height", sheet.pages.front().height()},
      {"pages", sheet.pages.size()},
      {"levels", sheet.level_count},
      {"spread", sheet.info.spread},
      {"sprites", std::move(sprites)},
  };
  return json.dump(2) + '\n';
}

} // namespace fieldbake::decal
