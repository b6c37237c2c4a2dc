#include "preview/summary.h"

#include "formats/names.h"
#include "preview/inspect.h"
#include "transform/names.h"

#include <fieldbake/runtime/font.h>
#include <fieldbake/runtime/sprites.h>
#include <fieldbake/runtime/terrain.h>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <cmath>

namespace fieldbake {
namespace {

using Facts = nlohmann::ordered_json;

/// As the shortest decimal that reads back as the same float: 0.1, not 0.10000000149. JSON has no
/// infinity, so that is null.
Facts number_fact(float value) {
  return std::isfinite(value) ? Facts::parse(fmt::format("{}", value + 0.0F)) : Facts();
}

Facts rect_facts(Rect rect) {
  return {{"x", number_fact(rect.x)},
          {"y", number_fact(rect.y)},
          {"width", number_fact(rect.width)},
          {"height", number_fact(rect.height)}};
}

Facts size_facts(int width, int height) {
  return {{"width", width}, {"height", height}};
}

Facts value_facts(const Asset& asset) {
  std::optional<ValueRange> range;
  for (int page = 0; page < asset.page_count() * asset.depth(); ++page) {
    include_values(opened(Texels::open(asset, page)), range);
  }
  if (!range) {
    return {};
  }
  return {{"lowest", number_fact(range->lowest)}, {"highest", number_fact(range->highest)}};
}

Facts sprite_facts(const Sprites& sprites) {
  Facts list = Facts::array();
  for (int i = 0; i < sprites.count(); ++i) {
    const Sprite sprite = sprites[i];
    list.push_back({{"name", sprite.name},
                    {"page", sprite.page},
                    {"texels", rect_facts(sprite.texels)},
                    {"source", size_facts(sprite.source_width, sprite.source_height)},
                    {"placement", rect_facts(sprite.placement)}});
  }
  return list;
}

Facts font_facts(const Font& font) {
  int font_count = 0;
  for (int number = 0; number < font.glyph_count(); ++number) {
    font_count = std::max(font_count, font.glyph(number).font + 1);
  }
  const FontMetrics& metrics = font.metrics();
  return {{"glyphs", font.glyph_count()},
          {"fonts", font_count},
          {"texels_per_em", number_fact(metrics.texels_per_em)},
          {"line_height", number_fact(metrics.line_height)},
          {"ascent", number_fact(metrics.ascent)},
          {"descent", number_fact(metrics.descent)}};
}

Facts terrain_facts(const Terrain& terrain) {
  return {{"width_metres", number_fact(terrain.size().x)},
          {"length_metres", number_fact(terrain.size().y)}};
}

Facts asset_facts(const Asset& asset) {
  const AssetInfo& info = asset.info();
  std::size_t bytes = 0;
  for (int level = 0; level < asset.level_count(); ++level) {
    bytes += asset.level(level).texels.size;
  }
  Facts facts{
      {"kind", name_of(info.kind, kind_names)},
      {"format", name_of(asset.format(), texel_format_names)},
      {"width", asset.width()},
      {"height", asset.height()},
      {"depth", asset.depth()},
      {"pages", asset.page_count()},
      {"levels", asset.level_count()},
      {"texel_bytes", bytes},
      {"wrap", name_of(info.wrap, wrap_names)},
      {"metric", metric_name(info.metric)},
      {"channel", name_of(info.channel, value_channel_names)},
      {"spread", number_fact(info.spread)},
      {"scale", number_fact(info.scale)},
      {"bias", number_fact(info.bias)},
      {"values", info.kind == Kind::picture ? Facts() : value_facts(asset)},
      {"spacing",
       {{"x", number_fact(info.spacing.x)},
        {"y", number_fact(info.spacing.y)},
        {"z", number_fact(info.spacing.z)}}},
      {"source", size_facts(info.source_width, info.source_height)},
      {"placement", rect_facts(info.placement)},
  };
  if (info.kind == Kind::height) {
    facts["terrain"] = terrain_facts(opened(Terrain::open(asset)));
  }
  if (asset.table("FONT").size > 0) {
    facts["font"] = font_facts(opened(Font::open(asset)));
  }
  if (asset.table("SPRT").size > 0) {
    facts["sprites"] = sprite_facts(opened(Sprites::open(asset)));
  }
  return facts;
}

/// A name in a damaged file need not be UTF-8.
std::string json_text(const Facts& facts, int indent) {
  return facts.dump(indent, ' ', false, Facts::error_handler_t::replace);
}

/// On one line: "name "coin", page 0, source (width 8, height 8)".
std::string inline_text(const Facts& facts) {
  if (!facts.is_object()) {
    return facts.is_null() ? "none" : json_text(facts, -1);
  }
  std::string text;
  for (const auto& item : facts.items()) {
    const std::string value = inline_text(item.value());
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", item.key(),
                        item.value().is_object() ? '(' + value + ')' : value);
  }
  return text;
}

std::string table_text(const Facts& facts) {
  std::string text;
  for (const auto& item : facts.items()) {
    const Facts& value = item.value();
    text += fmt::format("{}{:<13}", text.empty() ? "" : "\n", item.key());
    if (value.is_array()) {
      text += std::to_string(value.size());
      for (const Facts& element : value) {
        text += "\n  " + inline_text(element);
      }
    } else {
      text += value.is_string() ? value.get<std::string>() : inline_text(value);
    }
  }
  return text;
}

} // namespace

std::string summarise(const Asset& asset, SummaryForm form) {
  const Facts facts = asset_facts(asset);
  return form == SummaryForm::json ? json_text(facts, 2) : table_text(facts);
}

} // namespace fieldbake
