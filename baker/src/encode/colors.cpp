#include "encode/encode.h"
#include "encode/levels.h"
#include "encode/mips.h"
#include "encode/srgb.h"

namespace fieldbake {
namespace {

/// A texel on its way to a smaller level. Its colour is multiplied by `ColorMixer::weight`.
struct MipColor {
  std::array<float, 3> color;
  float alpha; ///< 0 to 255.

  MipColor operator*(float factor) const {
    return {{color[0] * factor, color[1] * factor, color[2] * factor}, alpha * factor};
  }
  MipColor operator+(const MipColor& other) const {
    return {{color[0] + other.color[0], color[1] + other.color[1], color[2] + other.color[2]},
            alpha + other.alpha};
  }
};

/// Turns texels into numbers that can be averaged, and back.
struct ColorMixer {
  bool srgb;
  bool alpha_is_opacity;

  /// Never quite zero, so that wholly transparent areas keep their colour.
  float weight(float alpha) const { return alpha_is_opacity ? alpha + 0x1p-16F : 1; }

  MipColor load(Rgba texel) const {
    const auto alpha = static_cast<float>(texel.alpha);
    const auto channel = [&](std::uint8_t code) {
      return (srgb ? linear_from_srgb(code) : static_cast<float>(code)) * weight(alpha);
    };
    return {{channel(texel.red), channel(texel.green), channel(texel.blue)}, alpha};
  }

  Rgba store(const MipColor& mixed) const {
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative
    const auto nearest = [](float code) { return static_cast<std::uint8_t>(code + 0.5F); };
    const auto channel = [&](int index) {
      const float value = mixed.color[index] / weight(mixed.alpha);
      return srgb ? srgb_from_linear(value) : nearest(value);
    };
    return {channel(0), channel(1), channel(2), nearest(mixed.alpha)};
  }
};

} // namespace

Texture encode_colors(View<const Rgba> colors, const AssetInfo& info, TexelFormat format,
                      Mips mips) {
  assert(format == TexelFormat::rgba8 || format == TexelFormat::rgba8_srgb);
  Texture texture = empty_texture(colors, format, info);
  borrow_level(texture, colors);
  if (mips == Mips::none) {
    return texture;
  }
  // A decal's alpha is a distance, and its colour is valid everywhere.
  const bool srgb = format == TexelFormat::rgba8_srgb;
  const ColorMixer mixer{srgb, srgb && info.channel == ValueChannel::red};
  const auto add = [&](View<const MipColor> level) {
    add_level<Rgba>(texture, level.width, level.height, [&](int y, Rgba* row) {
      std::transform(level.row(y), level.row(y) + level.width, row,
                     [&](const MipColor& mixed) { return mixer.store(mixed); });
    });
  };
  for_each_mip<MipColor>(colors, [&](Rgba texel) { return mixer.load(texel); }, add);
  return texture;
}

} // namespace fieldbake
