// One image of an asset as numbers, whatever its format: what fields, volumes and terrain read.
#pragma once

#include <fieldbake/runtime/asset.h>

namespace fieldbake {

enum class Filter : std::uint8_t {
  nearest,
  bilinear, ///< What a GPU's linear filter gives.
  bicubic,  ///< Catmull-Rom: through the same values, with no creases between texels.
};

/// A view that is cheap to copy. Positions are in texels, and (0.5, 0.5) is the first one's centre.
/// Past a border the image repeats if it wraps, and otherwise its last texel does, as on a GPU.
/// A coordinate that is NaN counts as 0. No value is ever NaN.
class Texels {
public:
  /// One texel that is infinite.
  Texels();

  /// Values in memory, top row first, which must outlive the view.
  Texels(const float* values, int width, int height, Wrap wrap = Wrap::none);

  /// Values are decoded with the asset's scale and bias; a closest point's value is how far away it
  /// is. In a volume, `page` is the slice. A field made from any level covers the same ground.
  static Result<Texels> open(const Asset& asset, int page = 0, int level = 0);

  /// The same texels, read from other channels: the true distance of an MTSDF is its `alpha`.
  /// A format with one channel always reads that.
  Texels with_channel(ValueChannel channel) const;

  int width() const { return width_; }
  int height() const { return height_; }
  Wrap wrap() const { return info_.wrap; }

  /// The value of the texel in column `x` and row `y`.
  float at(int x, int y) const;

  /// The column and row of its closest point; `no_point` if it stores none.
  Point point_at(int x, int y) const;

  /// A median is taken after filtering, which is what keeps an MSDF's corners sharp.
  float sample(Vec2 position, Filter filter = Filter::bilinear) const;

  /// The change in value per texel, measured across one texel. It is continuous, and zero where
  /// values are infinite.
  Vec2 gradient(Vec2 position) const;

private:
  friend struct ChannelSampler;
  friend class DynamicField;
  friend class Field;
  friend struct Interior;
  friend class Volume;

  Point3 point3_at(int x, int y) const;

  const std::uint8_t* data_;
  int width_ = 1;
  int height_ = 1;
  int depth_ = 1; ///< Of the volume that this is a slice of.
  int slice_ = 0;
  TexelFormat format_ = TexelFormat::r32f;
  AssetInfo info_; ///< With a `scale` that applies to the stored number, not the normalised one.
};

} // namespace fieldbake
