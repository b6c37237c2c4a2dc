// Calls every function of the C API, from C99. Run it in the folder that bake_assets.cmake fills.
#include <fieldbake/runtime/c_api.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(condition) require(condition, #condition, __LINE__)

static void require(int holds, const char* condition, int line) {
  if (!holds) {
    fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, line, condition);
    exit(1);
  }
}

static int is_near(float value, float expected) {
  return fabsf(value - expected) < 0.01F;
}

static FieldbakeVec2 xy(float x, float y) {
  return (FieldbakeVec2){x, y};
}

static FieldbakeVec3 xyz(float x, float y, float z) {
  return (FieldbakeVec3){x, y, z};
}

typedef struct File {
  size_t size;
  uint8_t bytes[16384];
} File;

static File read_file(const char* path) {
  File file = {0};
  FILE* const stream = fopen(path, "rb");
  REQUIRE(stream != NULL);
  file.size = fread(file.bytes, 1, sizeof file.bytes, stream);
  REQUIRE(feof(stream) && fclose(stream) == 0);
  return file;
}

static void assets_describe_their_upload(void) {
  const File file = read_file("wall.ktx2");
  FieldbakeAssetInfo info = {.struct_size = sizeof info};
  REQUIRE(fieldbake_asset_info(file.bytes, file.size, &info) == FIELDBAKE_OK);
  REQUIRE(info.format == 100 && info.kind == 1 && info.wrap == 1 && info.metric == 2);
  REQUIRE(info.width == 10 && info.height == 6 && info.depth == 1 && info.level_count == 4);
  REQUIRE(info.scale == 1 && isinf(info.spread) && info.placement.height == 6);

  FieldbakeLevel level;
  REQUIRE(fieldbake_asset_level(file.bytes, file.size, 0, &level) == FIELDBAKE_OK);
  REQUIRE(level.size == 240 && level.texels == file.bytes + file.size - 240);
  REQUIRE(fieldbake_asset_level(file.bytes, file.size, 1, &level) == FIELDBAKE_OK);
  REQUIRE(level.width == 5 && level.height == 3);
  REQUIRE(fieldbake_asset_level(file.bytes, file.size, 4, &level) == FIELDBAKE_ERROR_NO_SUCH_IMAGE);
}

static void structs_of_older_and_newer_programs_are_respected(void) {
  const File file = read_file("wall.ktx2");
  FieldbakeAssetInfo older = {.struct_size = offsetof(FieldbakeAssetInfo, height), .height = 77};
  REQUIRE(fieldbake_asset_info(file.bytes, file.size, &older) == FIELDBAKE_OK);
  REQUIRE(older.width == 10 && older.height == 77);

  struct {
    FieldbakeAssetInfo info;
    int32_t added_later;
  } newer = {{.struct_size = sizeof newer}, 77};
  REQUIRE(fieldbake_asset_info(file.bytes, file.size, &newer.info) == FIELDBAKE_OK);
  REQUIRE(newer.info.placement.height == 6 && newer.added_later == 77);
  REQUIRE(newer.info.struct_size == sizeof newer);
}

static void a_failure_is_named_and_leaves_no_handle(void) {
  File file = read_file("wall.ktx2");
  FieldbakeField* field = (FieldbakeField*)&file;
  for (size_t size = 0; size < file.size; ++size) {
    REQUIRE(fieldbake_field_open(file.bytes, size, 0, &field) == FIELDBAKE_ERROR_TRUNCATED);
    REQUIRE(field == NULL);
  }
  REQUIRE(fieldbake_field_open(NULL, 0, 0, &field) == FIELDBAKE_ERROR_TRUNCATED);
  REQUIRE(fieldbake_field_open("GIF89a", 6, 0, &field) == FIELDBAKE_ERROR_NOT_KTX2);
  REQUIRE(fieldbake_field_open(file.bytes, file.size, 1, &field) == FIELDBAKE_ERROR_NO_SUCH_IMAGE);
  FieldbakeFont* font = NULL;
  REQUIRE(fieldbake_font_open(file.bytes, file.size, &font) == FIELDBAKE_ERROR_WRONG_KIND);
  fieldbake_field_close(field);
  REQUIRE(strstr(fieldbake_describe(FIELDBAKE_ERROR_TRUNCATED), "cut short") != NULL);
  REQUIRE(strstr(fieldbake_describe(FIELDBAKE_ERROR_OUT_OF_MEMORY), "memory") != NULL);
  REQUIRE(strstr(fieldbake_describe(256), "unknown") != NULL);
}

static void a_field_finds_the_wall(void) {
  const File file = read_file("wall.ktx2");
  FieldbakeField* field = NULL;
  REQUIRE(fieldbake_field_open(file.bytes, file.size, 0, &field) == FIELDBAKE_OK);
  REQUIRE(fieldbake_field_distance(field, xy(1.25F, 3), FIELDBAKE_NEAREST) == 1.5F);
  REQUIRE(fieldbake_field_distance(field, xy(1.25F, 3), FIELDBAKE_BILINEAR) == 1.75F);
  REQUIRE(fieldbake_field_distance(field, xy(4, 3), FIELDBAKE_BICUBIC) == -0.625F);
  REQUIRE(isinf(fieldbake_field_distance(field, xy(NAN, 3), FIELDBAKE_BILINEAR)));

  // The wall now runs from x = 106 to 110, and again every 20.
  fieldbake_field_place(field, xy(100, 0), 2);
  REQUIRE(fieldbake_field_from_uv(field, xy(0.5F, 1)).x == 110);
  const FieldbakeVec2 positions[] = {{102, 4}, {103, 4}, {104, 4}, {107, 4}, {132, 4}};
  float distances[5];
  fieldbake_field_distances(field, positions, 5, distances);
  REQUIRE(distances[0] == 4 && distances[3] == -1 && distances[4] == 2);
  REQUIRE(fieldbake_field_gradient(field, xy(103, 4)).x == -1);
  REQUIRE(fieldbake_field_normal(field, xy(113, 4)).x == 1);

  FieldbakeVec2 point;
  REQUIRE(fieldbake_field_closest_point(field, xy(119.5F, 4), &point) && is_near(point.x, 126));
  FieldbakeContact contact;
  REQUIRE(fieldbake_field_cast_circle(field, xy(114, 4), xy(140, 4), 1, &contact));
  REQUIRE(is_near(contact.position.x, 125) && is_near(contact.distance, 11));
  REQUIRE(fieldbake_field_push_out(field, xy(110.5F, 4), 2, &contact));
  REQUIRE(!fieldbake_field_push_out(field, xy(115, 4), 2, &contact));
  REQUIRE(is_near(contact.position.x, 112) && contact.normal.x == 1);
  fieldbake_field_close(field);
}

static void a_volume_finds_the_floor(void) {
  const File file = read_file("floor.ktx2");
  FieldbakeVolume* volume = NULL;
  REQUIRE(fieldbake_volume_open(file.bytes, file.size, &volume) == FIELDBAKE_OK);
  fieldbake_volume_place(volume, xyz(0, 0, 10), 2);
  const FieldbakeVec3 position = {3, 2, 15.5F};
  REQUIRE(fieldbake_volume_distance(volume, position) == 3.5F);
  REQUIRE(fieldbake_volume_gradient(volume, position).z == 1);
  FieldbakeVec3 point;
  REQUIRE(fieldbake_volume_closest_point(volume, position, &point));
  REQUIRE(point.x == 3 && point.y == 2 && point.z == 12);
  fieldbake_volume_close(volume);
}

static float sixteen_bits_at(const File* file, int index) {
  FieldbakeLevel level;
  REQUIRE(fieldbake_asset_level(file->bytes, file->size, 0, &level) == FIELDBAKE_OK);
  return (float)(level.texels[2 * index] | level.texels[2 * index + 1] << 8);
}

static void terrain_agrees_with_its_texels(void) {
  const File heights = read_file("heights.ktx2");
  const File regions = read_file("regions.ktx2");
  FieldbakeAssetInfo info = {.struct_size = sizeof info};
  REQUIRE(fieldbake_asset_info(heights.bytes, heights.size, &info) == FIELDBAKE_OK);
  FieldbakeTerrain* terrain = NULL;
  REQUIRE(fieldbake_terrain_open(heights.bytes, heights.size, regions.bytes, 90, &terrain) ==
          FIELDBAKE_ERROR_TRUNCATED);
  REQUIRE(fieldbake_terrain_open(heights.bytes, heights.size, NULL, 0, &terrain) == FIELDBAKE_OK);
  fieldbake_terrain_close(terrain);
  REQUIRE(fieldbake_terrain_open(heights.bytes, heights.size, regions.bytes, regions.size,
                                 &terrain) == FIELDBAKE_OK);
  int on_land = 0;
  for (int i = 0; i < info.width * info.height; ++i) {
    const int row = i / info.width;
    const FieldbakeVec2 at = {(i % info.width + 0.5F) * info.spacing.x,
                              (row + 0.5F) * info.spacing.y};
    const float height = sixteen_bits_at(&heights, i) / 65535 * info.scale + info.bias;
    REQUIRE(is_near(fieldbake_terrain_height(terrain, at), height));
    REQUIRE(fieldbake_terrain_region(terrain, at) == sixteen_bits_at(&regions, i));
    on_land += fieldbake_terrain_region(terrain, at) > 0;

    FieldbakeTerrainHit hit;
    REQUIRE(fieldbake_terrain_cast_ray(terrain, xyz(at.x, at.y, 500), xyz(at.x, at.y, -500), &hit));
    REQUIRE(is_near(hit.position.z, height) && is_near(hit.distance, 500 - height));
    REQUIRE(hit.normal.z > 0 && hit.normal.x == fieldbake_terrain_normal(terrain, at).x);
  }
  REQUIRE(on_land > 0);
  fieldbake_terrain_close(terrain);
}

static void sprites_are_found_by_place_and_name(void) {
  const File file = read_file("sprites.ktx2");
  FieldbakeSprites* sprites = NULL;
  REQUIRE(fieldbake_sprites_open(file.bytes, file.size, &sprites) == FIELDBAKE_OK);
  REQUIRE(fieldbake_sprites_count(sprites) == 4);
  FieldbakeSprite sprite = {.struct_size = sizeof sprite};
  REQUIRE(fieldbake_sprites_at(sprites, 1, &sprite) && strcmp(sprite.name, "gem") == 0);
  REQUIRE(fieldbake_sprites_find(sprites, "potion", &sprite));
  REQUIRE(!fieldbake_sprites_find(sprites, "sword", &sprite));
  REQUIRE(!fieldbake_sprites_at(sprites, 4, &sprite) &&
          !fieldbake_sprites_at(sprites, -1, &sprite));
  REQUIRE(sprite.source_width == 32 && sprite.source_height == 56 && sprite.placement.x < 0);
  fieldbake_sprites_close(sprites);

  FieldbakeField* page = NULL;
  REQUIRE(fieldbake_field_open(file.bytes, file.size, sprite.page, &page) == FIELDBAKE_OK);
  const FieldbakeRect box = sprite.texels;
  REQUIRE(fieldbake_field_distance(page, xy(box.x + box.width / 2, box.y + box.height * 0.6F),
                                   FIELDBAKE_BILINEAR) < 0);
  fieldbake_field_close(page);
}

#ifndef WITHOUT_FONT
/// In DejaVu Sans Bold, an em is 2048 units. A and V both advance 1585, and kern by -139.
static void text_is_laid_out(void) {
  const File file = read_file("font.ktx2");
  FieldbakeFont* font = NULL;
  REQUIRE(fieldbake_font_open(file.bytes, file.size, &font) == FIELDBAKE_OK);
  FieldbakeFontMetrics metrics = {.struct_size = sizeof metrics};
  fieldbake_font_metrics(font, &metrics);
  REQUIRE(metrics.texels_per_em == 8 && is_near(metrics.ascent * 2048, 1901));

  FieldbakeTextStyle style = {.struct_size = sizeof style};
  fieldbake_default_text_style(&style);
  style.size = 2048;
  style.align = FIELDBAKE_ALIGN_RIGHT;
  FieldbakeGlyphQuad quads[3] = {[2] = {.page = 77}};
  const FieldbakeTextExtent extent = fieldbake_font_layout(font, "AV\nx", 4, &style, quads, 2);
  REQUIRE(extent.line_count == 2 && extent.quad_count == 3 && extent.missing_count == 1);
  REQUIRE(is_near(extent.width, 2 * 1585 - 139));
  REQUIRE(quads[1].offset == 1 && quads[1].bounds.x < -1585 && quads[2].page == 77);

  // An older program's style ends sooner, and what it lacks has its default.
  style.letter_spacing = 100;
  REQUIRE(is_near(fieldbake_font_layout(font, "AV", 2, &style, NULL, 0).width, extent.width + 100));
  style.struct_size = offsetof(FieldbakeTextStyle, letter_spacing);
  REQUIRE(fieldbake_font_layout(font, "AV", 2, &style, NULL, 0).width == extent.width);
  fieldbake_font_close(font);
}
#endif

int main(void) {
  assets_describe_their_upload();
  structs_of_older_and_newer_programs_are_respected();
  a_failure_is_named_and_leaves_no_handle();
  a_field_finds_the_wall();
  a_volume_finds_the_floor();
  terrain_agrees_with_its_texels();
  sprites_are_found_by_place_and_name();
#ifndef WITHOUT_FONT
  text_is_laid_out();
#endif
  return 0;
}
