// A field that a game can dig into and build on.
#pragma once

#include <fieldbake/runtime/field.h>

#include <vector>

namespace fieldbake {

/// Whole texels: the top left one, and how many.
struct TexelRect {
  int x = 0;
  int y = 0;
  int width = 0;
  int height = 0;
};

/// The texels that an edit changed, to upload again: none, one rectangle, or up to four across
/// the seams. They lie within the field and do not overlap.
struct ChangedRects {
  TexelRect rects[4];
  int count = 0;

  const TexelRect* begin() const { return rects; }
  const TexelRect* end() const { return rects + count; }
};

struct DynamicSettings {
  Kind kind = Kind::signed_distance; ///< Or `unsigned_distance`.

  /// In texels, and above zero. Distances are clamped to it, and an edit works on no texel that is
  /// further away.
  float reach = std::numeric_limits<float>::infinity();

  Placement placement{}; ///< For `field()` and for brushes.
};

/// After every edit its distances and closest points are, bit for bit, those of a fresh Euclidean
/// bake with a hard edge. Making one allocates 11 bytes a texel; editing it allocates nothing.
/// An edit must not run at the same time as a query or another edit.
class DynamicField {
public:
  /// One texel, which is outside.
  DynamicField();

  /// `mask` has `width * height` bytes, top row first; those that are not zero are inside. It is
  /// copied. If it is null, everything starts outside. The size is within types.h's limits.
  DynamicField(const std::uint8_t* mask, int width, int height, Wrap wrap,
               const DynamicSettings& settings = {});

  /// Takes the wrap, and which texels are inside, from anything that `Field` opens. The asset is
  /// not needed afterwards. Texels that are not square are `wrong_kind`.
  static Result<DynamicField> open(const Asset& asset, const DynamicSettings& settings = {});

  /// Views of the distances and of the nearest inside texels. They see later edits, and are valid
  /// until this is destroyed or assigned to.
  Field field() const;
  Field closest_point_field() const;

  /// Texels whose centres the brush covers become inside, or outside. A brush crosses seams, and
  /// reaches up to one turn and 512 texels from its middle.
  ChangedRects add(ShapeRef brush) { return paint(brush, 1); }
  ChangedRects remove(ShapeRef brush) { return paint(brush, 0); }

  /// Replaces `area` with a mask of its size, never null. It may cross seams and reach past
  /// borders.
  ChangedRects set(TexelRect area, const std::uint8_t* mask);

  /// `width() * height()` values each, top row first, laid out for a texture upload. Distances are
  /// in texels, and the mask is 0 or 1.
  const float* distances() const { return distances_.data(); }
  const Point* closest_points() const { return points_.data(); }
  const std::uint8_t* mask() const { return mask_.data(); }
  int width() const { return width_; }
  int height() const { return height_; }

private:
  friend class FieldRepair;
  ChangedRects paint(ShapeRef brush, std::uint8_t inside);
  Texels distance_texels() const;

  int width_;
  int height_;
  Wrap wrap_;
  DynamicSettings settings_;
  std::vector<std::uint8_t> mask_;
  std::vector<std::uint16_t> gaps_; ///< To the nearest texel of the other kind in each column.
  std::vector<float> distances_;
  std::vector<Point> points_;
  std::vector<std::uint16_t> run_scratch_;
  std::vector<std::int64_t> envelope_scratch_;
};

} // namespace fieldbake
