// The C API for assets, fields, volumes and terrain.
#include <fieldbake/runtime/field.h>
#include <fieldbake/runtime/terrain.h>
#include <fieldbake/runtime/volume.h>

#include "c_handles.h"

using namespace fieldbake;

static_assert(FIELDBAKE_ERROR_NO_SUCH_IMAGE == static_cast<int>(LoadError::no_such_image));
static_assert(FIELDBAKE_BICUBIC == static_cast<int>(Filter::bicubic));

struct FieldbakeField {
  Field view;
};

struct FieldbakeVolume {
  Volume view;
};

struct FieldbakeTerrain {
  Terrain view;
};

const char* fieldbake_describe(FieldbakeError error) {
  if (error == FIELDBAKE_ERROR_OUT_OF_MEMORY) {
    return "There is no memory left.";
  }
  return describe(static_cast<LoadError>(error >= 0 && error < 255 ? error : 255));
}

FieldbakeError fieldbake_asset_info(const void* bytes, size_t size, FieldbakeAssetInfo* info) {
  const auto asset = Asset::open(bytes, size);
  if (asset) {
    const AssetInfo& meaning = asset->info();
    const FieldbakeAssetInfo whole{sizeof whole,
                                   static_cast<int32_t>(asset->format()),
                                   static_cast<int32_t>(meaning.kind),
                                   static_cast<int32_t>(meaning.wrap),
                                   static_cast<int32_t>(meaning.metric),
                                   static_cast<int32_t>(meaning.channel),
                                   asset->width(),
                                   asset->height(),
                                   asset->depth(),
                                   asset->page_count(),
                                   asset->level_count(),
                                   meaning.scale,
                                   meaning.bias,
                                   meaning.spread,
                                   to_c(meaning.spacing),
                                   meaning.source_width,
                                   meaning.source_height,
                                   to_c(meaning.placement)};
    copy_known_members(whole, info);
  }
  return static_cast<FieldbakeError>(asset.error());
}

FieldbakeError fieldbake_asset_level(const void* bytes, size_t size, int32_t index,
                                     FieldbakeLevel* level) {
  const auto asset = Asset::open(bytes, size);
  if (!asset) {
    return static_cast<FieldbakeError>(asset.error());
  }
  if (index < 0 || index >= asset->level_count()) {
    return FIELDBAKE_ERROR_NO_SUCH_IMAGE;
  }
  const Level found = asset->level(index);
  *level = {found.texels.data, found.texels.size, found.width, found.height, found.depth};
  return FIELDBAKE_OK;
}

FieldbakeError fieldbake_field_open(const void* bytes, size_t size, int32_t page,
                                    FieldbakeField** field) {
  return open_handle(bytes, size, field,
                     [&](const Asset& asset) { return Field::open(asset, page); });
}

void fieldbake_field_close(FieldbakeField* field) {
  std::free(field);
}

void fieldbake_field_place(FieldbakeField* field, FieldbakeVec2 origin, float scale) {
  field->view = field->view.placed({from_c(origin), scale});
}

FieldbakeVec2 fieldbake_field_from_uv(const FieldbakeField* field, FieldbakeVec2 uv) {
  return to_c(field->view.from_uv(from_c(uv)));
}

float fieldbake_field_distance(const FieldbakeField* field, FieldbakeVec2 position,
                               int32_t filter) {
  assert(filter >= FIELDBAKE_NEAREST && filter <= FIELDBAKE_BICUBIC);
  return filter == FIELDBAKE_BILINEAR
             ? field->view.distance(from_c(position))
             : field->view.distance(from_c(position), static_cast<Filter>(filter));
}

void fieldbake_field_distances(const FieldbakeField* field, const FieldbakeVec2* positions,
                               size_t count, float* out) {
  static_assert(sizeof(FieldbakeVec2) == sizeof(Vec2));
  field->view.distances(reinterpret_cast<const Vec2*>(positions), count, out);
}

FieldbakeVec2 fieldbake_field_gradient(const FieldbakeField* field, FieldbakeVec2 position) {
  return to_c(field->view.gradient(from_c(position)));
}

FieldbakeVec2 fieldbake_field_normal(const FieldbakeField* field, FieldbakeVec2 position) {
  return to_c(normal(field->view, from_c(position)));
}

int32_t fieldbake_field_closest_point(const FieldbakeField* field, FieldbakeVec2 position,
                                      FieldbakeVec2* point) {
  return give(field->view.closest_point(from_c(position)), point);
}

int32_t fieldbake_field_cast_circle(const FieldbakeField* field, FieldbakeVec2 from,
                                    FieldbakeVec2 to, float radius, FieldbakeContact* contact) {
  return give(cast_circle(field->view, from_c(from), from_c(to), radius), contact);
}

int32_t fieldbake_field_push_out(const FieldbakeField* field, FieldbakeVec2 center, float radius,
                                 FieldbakeContact* contact) {
  return give(push_out(field->view, from_c(center), radius), contact);
}

FieldbakeError fieldbake_volume_open(const void* bytes, size_t size, FieldbakeVolume** volume) {
  return open_handle(bytes, size, volume, Volume::open);
}

void fieldbake_volume_close(FieldbakeVolume* volume) {
  std::free(volume);
}

void fieldbake_volume_place(FieldbakeVolume* volume, FieldbakeVec3 origin, float scale) {
  volume->view = volume->view.placed(from_c(origin), scale);
}

float fieldbake_volume_distance(const FieldbakeVolume* volume, FieldbakeVec3 position) {
  return volume->view.distance(from_c(position));
}

FieldbakeVec3 fieldbake_volume_gradient(const FieldbakeVolume* volume, FieldbakeVec3 position) {
  return to_c(volume->view.gradient(from_c(position)));
}

int32_t fieldbake_volume_closest_point(const FieldbakeVolume* volume, FieldbakeVec3 position,
                                       FieldbakeVec3* point) {
  return give(volume->view.closest_point(from_c(position)), point);
}

FieldbakeError fieldbake_terrain_open(const void* heights, size_t heights_size, const void* regions,
                                      size_t regions_size, FieldbakeTerrain** terrain) {
  return open_handle(heights, heights_size, terrain, [&](const Asset& asset) {
    if (!regions) {
      return Terrain::open(asset);
    }
    const auto ids = Asset::open(regions, regions_size);
    return ids ? Terrain::open(asset, *ids) : ids.error();
  });
}

void fieldbake_terrain_close(FieldbakeTerrain* terrain) {
  std::free(terrain);
}

float fieldbake_terrain_height(const FieldbakeTerrain* terrain, FieldbakeVec2 position) {
  return terrain->view.height(from_c(position));
}

FieldbakeVec3 fieldbake_terrain_normal(const FieldbakeTerrain* terrain, FieldbakeVec2 position) {
  return to_c(terrain->view.normal(from_c(position)));
}

int32_t fieldbake_terrain_region(const FieldbakeTerrain* terrain, FieldbakeVec2 position) {
  return terrain->view.region(from_c(position));
}

int32_t fieldbake_terrain_cast_ray(const FieldbakeTerrain* terrain, FieldbakeVec3 from,
                                   FieldbakeVec3 to, FieldbakeTerrainHit* hit) {
  return give(terrain->view.cast_ray(from_c(from), from_c(to)), hit);
}
