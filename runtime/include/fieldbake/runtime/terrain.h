// A baked height map, with its regions if it has any.
#pragma once

#include <fieldbake/runtime/texels.h>

#include <optional>

namespace fieldbake {

struct TerrainHit {
  Vec3 position;
  Vec3 normal;
  float distance = 0; ///< From the ray's start.
};

/// A view that is cheap to copy. No query allocates, and any number of threads may query at once.
///
/// Lengths are in metres. x runs to the right and y down the map from its top left corner, and z
/// is the height above sea level. Along an axis that wraps, the terrain repeats without end. Past
/// any other border it keeps the border's height. No result is ever NaN.
class Terrain {
public:
  static Result<Terrain> open(const Asset& heights);

  /// The regions are stretched over the same ground, so they may have another size.
  static Result<Terrain> open(const Asset& heights, const Asset& regions);

  const Texels& texels() const { return heights_; }

  /// Of the whole map. Each height stands at the centre of its texel.
  Vec2 size() const;

  /// Bilinear, as a GPU's linear filter gives it.
  float height(Vec2 position) const;

  /// A unit vector. It turns smoothly from one texel to the next.
  Vec3 normal(Vec2 position) const;

  /// Rise over run, the steepest way: 0 on the level and 1 at 45 degrees.
  float slope(Vec2 position) const;

  /// From 1 up on land; 0 at sea, and where there are no regions.
  int region(Vec2 position) const;

  /// The first point of a segment that is on or under the surface that `height` describes, sea bed
  /// included, and not past a border. It misses no ridge, however thin. A segment is followed no
  /// further than 16 times round a map that wraps, and not at all if it is not finite.
  std::optional<TerrainHit> cast_ray(Vec3 from, Vec3 to) const;

private:
  Vec2 to_texel(Vec2 position) const;

  Texels heights_;
  std::optional<Texels> regions_;
  Vec2 spacing_{1, 1};
  float ceiling_ = std::numeric_limits<float>::infinity(); ///< No height is above this.
};

} // namespace fieldbake
