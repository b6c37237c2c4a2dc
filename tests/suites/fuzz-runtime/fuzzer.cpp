// Opens any bytes as every kind of view, runs every query, and checks what the headers promise.
#include "core/random.h"

#include <fieldbake/runtime/dynamic_field.h>
#include <fieldbake/runtime/font.h>
#include <fieldbake/runtime/shapes.h>
#include <fieldbake/runtime/sprites.h>
#include <fieldbake/runtime/terrain.h>
#include <fieldbake/runtime/volume.h>

#include <algorithm>
#include <cstring>
#include <iterator>

#ifdef NDEBUG
#error "The checks are assertions."
#endif

namespace fieldbake::fuzz {
namespace {

constexpr float infinity = std::numeric_limits<float>::infinity();

template <class... Numbers>
bool are_numbers(Numbers... values) {
  return (!std::isnan(values) && ...);
}

bool is_number(Vec2 v) {
  return are_numbers(v.x, v.y);
}

bool is_number(Vec3 v) {
  return are_numbers(v.x, v.y, v.z);
}

bool is_sound(const std::optional<Contact>& contact) {
  return !contact || (is_number(contact->position) && length(contact->normal) < 1.001F &&
                      contact->distance >= 0);
}

bool lies_in_page(Rect box, int page, const Asset& asset) {
  return page >= 0 && page < asset.page_count() && box.x >= 0 && box.y >= 0 &&
         box.x + box.width <= asset.width() && box.y + box.height <= asset.height();
}

/// A UV coordinate: mostly on or near the texture, and now and then as bad as a float can be.
float any_coordinate(Random& random) {
  constexpr float awkward[] = {0,     -0.0F, 1,     0.5F,   -1e-30F,  1e-44F,    1e9F,
                               -1e9F, 1e20F, 3e38F, -3e38F, infinity, -infinity, NAN};
  return random.between(0, 7) == 0 ? awkward[random.bits() % std::size(awkward)]
                                   : 1.5F * random.unit() - 0.25F;
}

Vec2 any_uv(Random& random) {
  return {any_coordinate(random), any_coordinate(random)};
}

void read_texels(const Asset& asset, Random& random) {
  const int index = random.between(0, asset.level_count() - 1);
  const ByteRange level = asset.level(index).texels;
  const volatile std::uint8_t last = level.data[level.size - 1];
  static_cast<void>(last);

  const auto opened =
      Texels::open(asset, random.between(0, asset.page_count() * asset.depth() - 1), index);
  if (!opened) {
    return;
  }
  const Texels texels = opened->with_channel(static_cast<ValueChannel>(random.between(0, 3)));
  const Vec2 at = any_uv(random) * static_cast<float>(texels.width());
  const auto x = static_cast<int>(random.bits());
  const auto y = static_cast<int>(random.bits());
  assert(are_numbers(texels.at(x, y), texels.sample(at, Filter::bicubic)));
  assert(is_number(texels.gradient(at)));
  const Point point = texels.point_at(x, y);
  assert(point == no_point || (point.x < texels.width() && point.y < texels.height()));
}

void query_field(const Field& field, Random& random) {
  Vec2 at[17];
  float batch[std::size(at)];
  std::generate(at, std::end(at), [&] { return field.from_uv(any_uv(random)); });
  field.distances(at, std::size(at), batch);
  for (std::size_t i = 0; i < std::size(at); ++i) {
    assert(batch[i] == field.distance(at[i]) &&
           batch[i] == field.distance(at[i], Filter::bilinear));
  }
  assert(
      are_numbers(field.distance(at[0], Filter::nearest), field.distance(at[1], Filter::bicubic)));
  assert(is_number(field.gradient(at[2])) && length(normal(field, at[3])) < 1.001F);
  assert(is_number(field.closest_point(at[4]).value_or(Vec2{})));

  const float texel = field.shape_info().texel_size;
  const float radius = 2 * texel * any_coordinate(random);
  assert(is_sound(push_out(field, at[5], radius)));
  // A long cast takes up to a million steps, which would leave no time for the rest.
  const Vec2 to = at[6] + Vec2{random.unit() - 0.5F, random.unit() - 0.5F} * (12 * texel);
  assert(is_sound(cast_circle(field, at[6], to, radius)));
  assert(is_sound(cast_ray(grow(subtract(field, Circle{at[7], radius}), texel), at[6], to)));
}

void query_volume(const Volume& volume, Vec3 spacing, Random& random) {
  const Vec3 at{any_coordinate(random) * volume.width() * spacing.x,
                any_coordinate(random) * volume.height() * spacing.y,
                any_coordinate(random) * volume.depth() * spacing.z};
  assert(are_numbers(volume.distance(at), volume.slice(static_cast<int>(random.bits())).at(0, 0)));
  assert(is_number(volume.gradient(at)) && is_number(volume.closest_point(at).value_or(Vec3{})));
}

void query_terrain(const Terrain& terrain, Random& random) {
  const Vec2 at = any_uv(random) * terrain.size().x;
  const Vec2 to = any_uv(random) * terrain.size().x;
  assert(are_numbers(terrain.height(at), terrain.slope(at)) && is_number(terrain.normal(at)));
  assert(terrain.region(at) >= 0);
  const auto hit = terrain.cast_ray({at.x, at.y, 50 * any_coordinate(random)},
                                    {to.x, to.y, -50 * any_coordinate(random)});
  assert(!hit || (is_number(hit->position) && is_number(hit->normal) && hit->distance >= 0));
}

void query_sprites(const Sprites& sprites, const Asset& asset) {
  for (int i = 0; i < sprites.count(); ++i) {
    const Sprite sprite = sprites[i];
    assert(lies_in_page(sprite.texels, sprite.page, asset));
    assert(std::strlen(sprite.name.data()) <= sprite.name.size());
    assert(sprites.find(sprite.name)->name.data() == sprite.name.data());
  }
}

void query_font(const Font& font, const Asset& asset, std::string_view tail, Random& random) {
  for (int i = 0; i < font.glyph_count(); ++i) {
    const Glyph glyph = font.glyph(i);
    assert(lies_in_page(glyph.texels, glyph.page, asset));
    assert(font.find_index(glyph.index, glyph.font)->number == i);
    assert(std::isfinite(font.kerning(glyph, font.glyph(random.between(0, i)))));
  }
  TextStyle style;
  style.size = 16 * any_coordinate(random);
  style.max_width = 40 * any_coordinate(random);
  style.align = static_cast<TextAlign>(random.between(0, 2));
  for (const std::string_view text : {tail, std::string_view("AV A-V\t?\r\n\u6F22\u5B57 VA")}) {
    std::vector<GlyphQuad> quads(random.between(0, 8));
    assert(font.layout(text, style, quads.data(), quads.size()).quad_count <= text.size());
  }
}

/// After some edits it must equal one made afresh, and have changed only where it said.
void edit_level(DynamicField& level, const DynamicSettings& settings, Random& random) {
  const int width = level.width();
  const int count = width * level.height();
  const Field view = level.field();
  std::vector<float> texture(level.distances(), level.distances() + count);
  const auto upload = [&](const ChangedRects& changes) {
    for (const TexelRect& rect : changes) {
      assert(rect.x >= 0 && rect.x + rect.width <= width);
      for (int y = rect.y; y < rect.y + rect.height; ++y) {
        std::copy_n(level.distances() + y * width + rect.x, rect.width,
                    &texture[y * width + rect.x]);
      }
    }
  };
  const float texel = view.shape_info().texel_size;
  const Vec2 from = view.from_uv(any_uv(random));
  upload(level.add(Circle{view.from_uv(any_uv(random)), 3 * texel * random.unit()}));
  upload(level.remove(Capsule{from, from + Vec2{5, 3} * texel, texel}));
  const std::uint8_t patch[] = {1, 0, 7, 0, 0, 1};
  const auto corner = [&] { return static_cast<int>(random.bits()) >> random.between(0, 1) * 28; };
  upload(level.set({corner(), corner(), 3, 2}, patch));

  const DynamicField fresh(level.mask(), width, level.height(), view.texels().wrap(), settings);
  assert(std::equal(texture.begin(), texture.end(), fresh.distances()));
  assert(
      std::equal(level.closest_points(), level.closest_points() + count, fresh.closest_points()));
  query_field(random.between(0, 1) == 0 ? view : level.closest_point_field(), random);
}

void query_everything(const Asset& asset, const Asset& second, std::string_view tail,
                      Random& random) {
  read_texels(asset, random);
  const float scale = random.between(0, 1) == 0 ? 1 : 0.01F + 9 * random.unit();
  if (const auto field = Field::open(asset, random.between(0, asset.page_count() - 1))) {
    query_field(field->placed({{random.unit(), 0}, scale}), random);
  }
  if (const auto volume = Volume::open(asset)) {
    query_volume(volume->placed({}, scale), asset.info().spacing, random);
  }
  for (const auto& terrain : {Terrain::open(asset), Terrain::open(asset, second)}) {
    if (terrain) {
      query_terrain(*terrain, random);
    }
  }
  if (const auto sprites = Sprites::open(asset)) {
    query_sprites(*sprites, asset);
  }
  if (const auto font = Font::open(asset)) {
    query_font(*font, asset, tail, random);
  }
  DynamicSettings settings;
  settings.kind = random.between(0, 1) == 0 ? Kind::signed_distance : Kind::unsigned_distance;
  settings.reach = random.between(0, 2) == 0 ? infinity : 0.1F + 6 * random.unit();
  if (auto level = DynamicField::open(asset, settings)) {
    edit_level(*level, settings, random);
  }
}

} // namespace
} // namespace fieldbake::fuzz

/// The input is an asset, and perhaps a second one for a terrain's regions. Its last bytes are also
/// the text to lay out, and all of them choose the queries.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace fieldbake;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  Random random(std::hash<std::string_view>()(input));

  // The copy may have any alignment, and ends where its block does, for the sanitizer.
  const int shift = random.between(0, 7);
  std::vector<std::uint8_t> block(shift + size);
  std::copy_n(data, size, block.begin() + shift);
  const std::uint8_t* const bytes = block.data() + shift;
  if (const auto asset = Asset::open(bytes, size)) {
    const std::size_t last_file = input.rfind("\xABKTX");
    const auto second = Asset::open(bytes + last_file, size - last_file);
    fuzz::query_everything(*asset, second ? *second : *asset, input.substr(size - 32), random);
  }
  return 0;
}
