// A baked three-dimensional distance field.
#pragma once

#include <fieldbake/runtime/texels.h>

#include <optional>

namespace fieldbake {

/// `Field` with one more axis, and the same rules. Voxel (x, y, z) has its centre half a voxel
/// further along each; z counts slices.
class Volume {
public:
  /// Opens signed or unsigned distances, or closest points. A flat field is a volume of one slice.
  static Result<Volume> open(const Asset& asset);

  /// The same volume with its first corner at `origin`, and `scale` world units for each unit of
  /// its distances. This replaces any earlier placement.
  Volume placed(Vec3 origin, float scale) const;

  int width() const { return first_slice_.width(); }
  int height() const { return first_slice_.height(); }
  int depth() const { return first_slice_.depth_; }
  Wrap wrap() const { return first_slice_.wrap(); }

  /// Past either end the slices repeat if z wraps, and otherwise the last one does.
  Texels slice(int z) const;

  /// Trilinear, and negative inside.
  float distance(Vec3 position) const;

  /// Points away from the inside, and is about 1 long.
  Vec3 gradient(Vec3 position) const;

  /// In a closest-point volume, the centre of the nearest seed. In any other, one step along the
  /// gradient to the surface. Across a seam it is the nearer copy. Empty beyond the spread, and
  /// where the gradient is zero.
  std::optional<Vec3> closest_point(Vec3 position) const;

private:
  Vec3 voxel_size() const;
  Vec3 to_voxel(Vec3 position) const;
  Vec3 beyond_border(Vec3 voxel) const;
  float sample(Vec3 voxel) const;
  std::optional<Vec3> way_to_seed(Vec3 voxel) const;
  std::optional<Vec3> way_to_surface(Vec3 position) const;

  Texels first_slice_;
  std::size_t slice_size_ = 0; ///< Bytes.
  Vec3 origin_;
  float scale_ = 1;
};

} // namespace fieldbake
