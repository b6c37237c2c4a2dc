#include "art.h"
#include "support/catch.h"

#include <fieldbake/runtime/sprites.h>

#include <cmath>

namespace fieldbake::test {
namespace {

/// Discs of many sizes, each of one colour.
std::vector<decal::NamedDecal> random_discs(int count, const FieldSettings& settings) {
  Random random(5);
  std::vector<decal::NamedDecal> decals;
  for (int index = 0; index < count; ++index) {
    const int side = random.between(4, 30);
    const Rgba color = random_color(random);
    decals.push_back({"disc " + std::to_string(index),
                      decal_of(matted_disc(side, 0.5F * side, color, random), settings)});
  }
  return decals;
}

/// Every texel of a level that bilinear filtering reads for some point of `rect`.
View<const Rgba> filter_footprint(View<const Rgba> level, Rect rect, int scale) {
  const auto first = [&](float at) { return static_cast<int>(std::floor(at / scale - 0.5F)); };
  const auto last = [&](float at) { return static_cast<int>(std::ceil(at / scale - 0.5F)); };
  REQUIRE(std::min(first(rect.x), first(rect.y)) >= 0);
  REQUIRE(last(rect.x + rect.width) < level.width);
  REQUIRE(last(rect.y + rect.height) < level.height);
  return level.crop(first(rect.x), first(rect.y), last(rect.x + rect.width) - first(rect.x) + 1,
                    last(rect.y + rect.height) - first(rect.y) + 1);
}

Bytes atlas_file(std::vector<decal::NamedDecal> decals, const decal::AtlasSettings& settings) {
  Workspace workspace;
  return ktx2_of(decal::encode_sheet(decal::pack_sheet(std::move(decals), settings, workspace)));
}

/// Opens an atlas of three discs after `change` has been at its table.
template <class Change>
LoadError open_changed_table(Change change) {
  Workspace workspace;
  static const decal::Sheet sheet =
      decal::pack_sheet(random_discs(3, decal::default_settings()), {}, workspace);
  Texture texture = decal::encode_sheet(sheet);
  change(texture.tables.at(0).bytes);
  const Bytes file = ktx2_of(texture);
  const Asset asset = open_asset(file);
  const Result<Sprites> sprites = Sprites::open(asset);
  for (int index = 0; sprites && index < sprites->count(); ++index) {
    const Sprite sprite = (*sprites)[index];
    REQUIRE(sprites->find(sprite.name));
    REQUIRE(sprite.texels.x + sprite.texels.width <= asset.width());
  }
  return sprites.error();
}

} // namespace

TEST_CASE("no filter at any level of an atlas reads a neighbour") {
  const Mips mips = GENERATE(Mips::none, Mips::all);
  const auto [spread, pad] = GENERATE(std::pair{1.0F, 2}, std::pair{11.0F, 0});
  FieldSettings settings = decal::default_settings();
  settings.transform.reach = spread;
  settings.pad = pad;
  const Bytes file = atlas_file(random_discs(30, settings), {90, mips});
  const Asset asset = open_asset(file);
  const Sprites sprites = *Sprites::open(asset);
  CHECK(asset.page_count() > 1);
  CHECK(asset.level_count() == (mips == Mips::none ? 1 : spread == 1 ? 2 : 4));
  CHECK(sprites.count() == 30);

  for (const auto& [name, alone] : random_discs(30, settings)) {
    const Sprite sprite = sprites.find(name).value();
    const auto [x, y, width, height] = sprite.texels;
    CHECK(
        same_texels(texels_of(asset, sprite.page, 0).crop(int(x), int(y), int(width), int(height)),
                    alone.values));
    CHECK(sprite.placement.x == -pad);
    CHECK(sprite.placement.height == height);
    CHECK(sprite.source_width == width - 2 * pad);
    for (int level = 0; level < asset.level_count(); ++level) {
      CHECK(
          is_all(filter_footprint(texels_of(asset, sprite.page, level), sprite.texels, 1 << level),
                 opaque(alone.values(0, 0))));
    }
  }
}

TEST_CASE("the gaps of an atlas are outside, in the colour of a sprite") {
  Random random(6);
  std::vector<decal::NamedDecal> decals;
  decals.push_back({"large", decal_of(matted_disc(30, 9, pure_red, random))});
  decals.push_back({"small", decal_of(matted_disc(6, 3, pure_red, random))});
  const Bytes file = atlas_file(std::move(decals), {});
  const View<const Rgba> texels = texels_of(open_asset(file), 0, 0);
  CHECK(is_all(texels, pure_red));
  CHECK(texels(texels.width - 1, texels.height - 1).alpha == 0);
}

TEST_CASE("sprites are found by name, and listed in the order of their bytes") {
  std::vector<decal::NamedDecal> decals;
  for (const char* name : {"b", "épée", "B", "a", "ab"}) {
    decals.push_back({name, decal_of(Grid<Rgba>(1, 1, pure_red))});
  }
  const Bytes file = atlas_file(std::move(decals), {});
  const Sprites sprites = *Sprites::open(open_asset(file));
  int index = 0;
  for (const std::string name : {"B", "a", "ab", "b", "épée"}) {
    // NOLINTNEXTLINE(bugprone-suspicious-stringview-data-usage): the terminator is what is tested.
    CHECK(std::string(sprites[index].name.data()) == name);
    CHECK(sprites.find(name).value().name.data() == sprites[index++].name.data());
  }
  for (const char* absent : {"", "A", "aa", "abc", "z", "épées"}) {
    CHECK(!sprites.find(absent));
  }
}

TEST_CASE("a single decal has no sprite table") {
  const decal::Sheet sheet =
      decal::single_sheet({"one", decal_of(Grid<Rgba>(1, 1, pure_red))}, Mips::none);
  const Bytes file = ktx2_of(decal::encode_sheet(sheet));
  CHECK(Sprites::open(open_asset(file)).error() == LoadError::wrong_kind);
}

TEST_CASE("a sprite table that breaks a rule is refused") {
  constexpr int names = 8 + 3 * 36;
  CHECK(open_changed_table([](Bytes&) {}) == LoadError::none);
  for (const auto& change : std::vector<std::pair<int, Bytes>>{
           {3, {0x80}},            // The count.
           {4, {0}},               // The record's size.
           {8 + 3, {0xFF}},        // A name's offset,
           {8 + 4, {2}},           // and its length.
           {8 + 6, {1}},           // The page.
           {8 + 9, {1}},           // x.
           {8 + 14, {0, 0}},       // The height.
           {8 + 22, {0xC0, 0x7F}}, // A NaN in the placement.
           {names + 5, {'1'}},     // A name twice.
       }) {
    CAPTURE(change.first);
    CHECK(open_changed_table([&](Bytes& table) {
            std::copy(change.second.begin(), change.second.end(), &table[change.first]);
          }) == LoadError::bad_table);
  }
  for (int size = 1; size < names + 3 * 7; ++size) {
    REQUIRE(open_changed_table([&](Bytes& table) { table.resize(size); }) == LoadError::bad_table);
  }
}

TEST_CASE("a sprite table from a later release, with longer records, still opens") {
  const auto lengthen_records = [](Bytes& table) {
    table[4] = 39;
    for (int record = 3; record > 0; --record) {
      table.insert(table.begin() + 8 + record * 36, {0xFF, 0xFF, 0xFF});
    }
  };
  CHECK(open_changed_table(lengthen_records) == LoadError::none);
}

} // namespace fieldbake::test
