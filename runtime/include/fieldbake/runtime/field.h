// A baked distance or closest-point field, placed in a game's world.
#pragma once

#include <fieldbake/runtime/queries.h>
#include <fieldbake/runtime/texels.h>

namespace fieldbake {

struct Placement {
  Vec2 origin{};   ///< Where the texture's top left corner is.
  float scale = 1; ///< World units for each unit of the asset's distances. Above zero.
};

/// A view that is cheap to copy. No query allocates, and any number of threads may query at once.
///
/// Positions and distances are in one unit: texels (times the asset's spacing) until the field is
/// `placed`. Along an axis that wraps, the field repeats without end. Past any other border the
/// distance keeps growing. It is infinite at a position that is not finite, and never NaN.
class Field {
public:
  /// A field with nothing in it.
  Field() : Field(Texels()) {}

  explicit Field(const Texels& texels);

  /// Opens signed or unsigned distances, closest points, a decal, or one page of an atlas.
  static Result<Field> open(const Asset& asset, int page = 0);

  /// The same field somewhere else. This replaces any earlier placement.
  Field placed(Placement placement) const;

  const Texels& texels() const { return texels_; }
  Placement placement() const { return placement_; }
  ShapeInfo shape_info() const;

  /// Texel coordinates run from (0, 0) to (width, height), and UV from (0, 0) to (1, 1).
  Vec2 from_texel(Vec2 texel) const;
  Vec2 from_uv(Vec2 uv) const;
  Vec2 to_texel(Vec2 position) const;
  Vec2 to_uv(Vec2 position) const;

  /// Bilinear, and negative inside.
  float distance(Vec2 position) const { return sampler_(*this, position); }
  float distance(Vec2 position, Filter filter) const;

  /// `distance` for `count` positions: the same bits, sooner. `out` must not overlap them.
  void distances(const Vec2* positions, std::size_t count, float* out) const;

  /// Points away from the inside. Its length is about 1, less between two surfaces, and 0 beyond
  /// the spread. `normal` in queries.h gives a unit vector.
  Vec2 gradient(Vec2 position) const;

  /// In a closest-point field, the centre of the nearest seed; in any other, the nearest point of
  /// the surface. Across a seam it is the copy nearest to `position`. Empty beyond the spread.
  std::optional<Vec2> closest_point(Vec2 position) const;

private:
  friend struct Interior;
  using Sampler = float (*)(const Field&, Vec2);

  Field(const Texels& texels, Placement placement);
  static Sampler choose_sampler(const Texels& texels);

  /// From the nearest place on the texture to the position with these texel coordinates.
  Vec2 beyond_border(Vec2 texel) const;

  Texels texels_;
  Placement placement_;
  Vec2 texel_size_;
  Vec2 texels_per_unit_;
  Vec2 interior_; ///< The span of the texel centres.
  Sampler sampler_;
};

} // namespace fieldbake
