// The runtime for C, and for bindings from C# and other languages. Each function does what the
// C++ one of the same name does: see that header for the meaning of its arguments.
//
// `*_open` makes a small handle, or returns a FIELDBAKE_ERROR_* and sets the handle to null. The
// asset's bytes are not copied: they must stay where they are until the handle is closed. Closing
// null does nothing. Every other pointer must be valid. A function that may have no answer returns
// 1 if it has one, and else returns 0 and leaves its output alone.
//
// Programs built against this header keep working with later libraries. A struct that starts with
// `struct_size` may gain members at its end: set that member to its `sizeof` before you pass it,
// and the library touches no byte past it. No other struct ever changes.
#pragma once

#include <stddef.h>
#include <stdint.h>

#if defined(FIELDBAKE_EXPORT_C_API) && defined(_WIN32)
#define FIELDBAKE_API __declspec(dllexport)
#elif defined(FIELDBAKE_EXPORT_C_API)
#define FIELDBAKE_API __attribute__((visibility("default")))
#else
#define FIELDBAKE_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/// `LoadError`'s values, and one for a handle that could not be allocated.
typedef int32_t FieldbakeError;
enum {
  FIELDBAKE_ERROR_OUT_OF_MEMORY = -1,
  FIELDBAKE_OK = 0,
  FIELDBAKE_ERROR_NOT_KTX2,
  FIELDBAKE_ERROR_TRUNCATED,
  FIELDBAKE_ERROR_UNSUPPORTED_FORMAT,
  FIELDBAKE_ERROR_UNSUPPORTED_LAYOUT,
  FIELDBAKE_ERROR_BAD_DIMENSIONS,
  FIELDBAKE_ERROR_BAD_LEVELS,
  FIELDBAKE_ERROR_BAD_KEY_VALUES,
  FIELDBAKE_ERROR_NO_METADATA,
  FIELDBAKE_ERROR_NEWER_VERSION,
  FIELDBAKE_ERROR_BAD_METADATA,
  FIELDBAKE_ERROR_BAD_TABLE,
  FIELDBAKE_ERROR_WRONG_KIND,
  FIELDBAKE_ERROR_NO_SUCH_IMAGE
};

FIELDBAKE_API const char* fieldbake_describe(FieldbakeError error);

typedef struct FieldbakeVec2 {
  float x, y;
} FieldbakeVec2;
typedef struct FieldbakeVec3 {
  float x, y, z;
} FieldbakeVec3;
typedef struct FieldbakeRect {
  float x, y, width, height;
} FieldbakeRect;

// asset.h: what an upload and a shader need. These two make no handle.

typedef struct FieldbakeAssetInfo {
  uint32_t struct_size;
  int32_t format, kind, wrap, metric, channel; ///< Numbered as in docs/asset-format.md.
  int32_t width, height, depth, page_count, level_count;
  float scale, bias, spread;
  FieldbakeVec3 spacing;
  int32_t source_width, source_height;
  FieldbakeRect placement;
} FieldbakeAssetInfo;

typedef struct FieldbakeLevel {
  const uint8_t* texels;
  size_t size;
  int32_t width, height, depth;
} FieldbakeLevel;

FIELDBAKE_API FieldbakeError fieldbake_asset_info(const void* bytes, size_t size,
                                                  FieldbakeAssetInfo* info);

FIELDBAKE_API FieldbakeError fieldbake_asset_level(const void* bytes, size_t size, int32_t index,
                                                   FieldbakeLevel* level);

// field.h and queries.h

typedef struct FieldbakeField FieldbakeField;

typedef struct FieldbakeContact {
  FieldbakeVec2 position, normal;
  float distance;
} FieldbakeContact;

enum { FIELDBAKE_NEAREST, FIELDBAKE_BILINEAR, FIELDBAKE_BICUBIC };

FIELDBAKE_API FieldbakeError fieldbake_field_open(const void* bytes, size_t size, int32_t page,
                                                  FieldbakeField** field);
FIELDBAKE_API void fieldbake_field_close(FieldbakeField* field);

/// `scale` is above zero. This changes the handle, so no other thread may be using it.
FIELDBAKE_API void fieldbake_field_place(FieldbakeField* field, FieldbakeVec2 origin, float scale);

FIELDBAKE_API FieldbakeVec2 fieldbake_field_from_uv(const FieldbakeField* field, FieldbakeVec2 uv);
FIELDBAKE_API float fieldbake_field_distance(const FieldbakeField* field, FieldbakeVec2 position,
                                             int32_t filter);
FIELDBAKE_API void fieldbake_field_distances(const FieldbakeField* field,
                                             const FieldbakeVec2* positions, size_t count,
                                             float* out);
FIELDBAKE_API FieldbakeVec2 fieldbake_field_gradient(const FieldbakeField* field,
                                                     FieldbakeVec2 position);
FIELDBAKE_API FieldbakeVec2 fieldbake_field_normal(const FieldbakeField* field,
                                                   FieldbakeVec2 position);
FIELDBAKE_API int32_t fieldbake_field_closest_point(const FieldbakeField* field,
                                                    FieldbakeVec2 position, FieldbakeVec2* point);

/// A ray is a circle of radius 0.
FIELDBAKE_API int32_t fieldbake_field_cast_circle(const FieldbakeField* field, FieldbakeVec2 from,
                                                  FieldbakeVec2 to, float radius,
                                                  FieldbakeContact* contact);
FIELDBAKE_API int32_t fieldbake_field_push_out(const FieldbakeField* field, FieldbakeVec2 center,
                                               float radius, FieldbakeContact* contact);

// volume.h

typedef struct FieldbakeVolume FieldbakeVolume;

FIELDBAKE_API FieldbakeError fieldbake_volume_open(const void* bytes, size_t size,
                                                   FieldbakeVolume** volume);
FIELDBAKE_API void fieldbake_volume_close(FieldbakeVolume* volume);
FIELDBAKE_API void fieldbake_volume_place(FieldbakeVolume* volume, FieldbakeVec3 origin,
                                          float scale);
FIELDBAKE_API float fieldbake_volume_distance(const FieldbakeVolume* volume,
                                              FieldbakeVec3 position);
FIELDBAKE_API FieldbakeVec3 fieldbake_volume_gradient(const FieldbakeVolume* volume,
                                                      FieldbakeVec3 position);
FIELDBAKE_API int32_t fieldbake_volume_closest_point(const FieldbakeVolume* volume,
                                                     FieldbakeVec3 position, FieldbakeVec3* point);

// terrain.h

typedef struct FieldbakeTerrain FieldbakeTerrain;

typedef struct FieldbakeTerrainHit {
  FieldbakeVec3 position, normal;
  float distance;
} FieldbakeTerrainHit;

/// `regions` may be null.
FIELDBAKE_API FieldbakeError fieldbake_terrain_open(const void* heights, size_t heights_size,
                                                    const void* regions, size_t regions_size,
                                                    FieldbakeTerrain** terrain);
FIELDBAKE_API void fieldbake_terrain_close(FieldbakeTerrain* terrain);
FIELDBAKE_API float fieldbake_terrain_height(const FieldbakeTerrain* terrain,
                                             FieldbakeVec2 position);
FIELDBAKE_API FieldbakeVec3 fieldbake_terrain_normal(const FieldbakeTerrain* terrain,
                                                     FieldbakeVec2 position);
FIELDBAKE_API int32_t fieldbake_terrain_region(const FieldbakeTerrain* terrain,
                                               FieldbakeVec2 position);
FIELDBAKE_API int32_t fieldbake_terrain_cast_ray(const FieldbakeTerrain* terrain,
                                                 FieldbakeVec3 from, FieldbakeVec3 to,
                                                 FieldbakeTerrainHit* hit);

// sprites.h

typedef struct FieldbakeSprites FieldbakeSprites;

typedef struct FieldbakeSprite {
  uint32_t struct_size;
  int32_t page;
  const char* name;
  FieldbakeRect texels, placement;
  int32_t source_width, source_height;
} FieldbakeSprite;

FIELDBAKE_API FieldbakeError fieldbake_sprites_open(const void* bytes, size_t size,
                                                    FieldbakeSprites** sprites);
FIELDBAKE_API void fieldbake_sprites_close(FieldbakeSprites* sprites);

FIELDBAKE_API int32_t fieldbake_sprites_count(const FieldbakeSprites* sprites);

/// Has no answer past the last sprite.
FIELDBAKE_API int32_t fieldbake_sprites_at(const FieldbakeSprites* sprites, int32_t index,
                                           FieldbakeSprite* sprite);
FIELDBAKE_API int32_t fieldbake_sprites_find(const FieldbakeSprites* sprites, const char* name,
                                             FieldbakeSprite* sprite);

// font.h

typedef struct FieldbakeFont FieldbakeFont;

typedef struct FieldbakeFontMetrics {
  uint32_t struct_size;
  float texels_per_em, line_height, ascent, descent, underline_offset, underline_thickness;
} FieldbakeFontMetrics;

enum { FIELDBAKE_ALIGN_LEFT, FIELDBAKE_ALIGN_CENTER, FIELDBAKE_ALIGN_RIGHT };

typedef struct FieldbakeTextStyle {
  uint32_t struct_size;
  float size;
  FieldbakeVec2 origin;
  int32_t align;
  float max_width, line_spacing, letter_spacing;
} FieldbakeTextStyle;

typedef struct FieldbakeGlyphQuad {
  FieldbakeRect bounds, uv;
  int32_t page;
  size_t offset;
} FieldbakeGlyphQuad;

typedef struct FieldbakeTextExtent {
  float width, height;
  size_t line_count, quad_count, missing_count;
} FieldbakeTextExtent;

FIELDBAKE_API FieldbakeError fieldbake_font_open(const void* bytes, size_t size,
                                                 FieldbakeFont** font);
FIELDBAKE_API void fieldbake_font_close(FieldbakeFont* font);
FIELDBAKE_API void fieldbake_font_metrics(const FieldbakeFont* font, FieldbakeFontMetrics* metrics);

/// Fills in the defaults, to start from.
FIELDBAKE_API void fieldbake_default_text_style(FieldbakeTextStyle* style);

/// `text` is `length` bytes of UTF-8. With a `capacity` of 0, `quads` may be null.
FIELDBAKE_API FieldbakeTextExtent fieldbake_font_layout(const FieldbakeFont* font, const char* text,
                                                        size_t length,
                                                        const FieldbakeTextStyle* style,
                                                        FieldbakeGlyphQuad* quads, size_t capacity);

#ifdef __cplusplus
}
#endif
