#include "core/random.h"
#include "preview/light.h"
#include "preview/painters.h"

#include <cmath>

namespace fieldbake {
namespace {

/// A pleasant colour that is always the same for one number, and seldom like the next number's.
Light label_color(std::uint32_t label) {
  Random random(label);
  const float hue = 6 * random.unit();
  const float floor = 0.3F + 0.25F * random.unit();
  const float ceiling = 0.7F + 0.28F * random.unit();
  const auto channel = [&](float peak) {
    const float away = std::min(std::abs(hue - peak), 6 - std::abs(hue - peak));
    return linear_from_srgb(byte_of(floor + (ceiling - floor) * saturate(2 - away)));
  };
  return {channel(0), channel(2), channel(4)};
}

int texel_index(float coordinate, int side, bool repeats) {
  const int index = static_cast<int>(std::floor(coordinate));
  return repeats ? (index % side + side) % side : std::clamp(index, 0, side - 1);
}

Rgba nearest_color(const PreviewSubject& subject, Vec2 position) {
  const View<const Rgba> colors = subject.colors;
  return colors(texel_index(position.x, colors.width, wraps(subject.info.wrap, Wrap::x)),
                texel_index(position.y, colors.height, wraps(subject.info.wrap, Wrap::y)));
}

/// Bilinear, in linear light.
Rgba blended_color(const PreviewSubject& subject, Vec2 position) {
  const Vec2 corner{position.x - 0.5F, position.y - 0.5F};
  const Vec2 share{corner.x - std::floor(corner.x), corner.y - std::floor(corner.y)};
  Light light;
  float alpha = 0;
  for (const float down : {0.0F, 1.0F}) {
    for (const float across : {0.0F, 1.0F}) {
      const Rgba texel = nearest_color(subject, {corner.x + across, corner.y + down});
      const float weight = std::abs(1 - across - share.x) * std::abs(1 - down - share.y);
      light = light + light_of(texel) * weight;
      alpha += static_cast<float>(texel.alpha) * weight;
    }
  }
  return color_of(light, alpha / 255);
}

} // namespace

Painter cell_painter(const PreviewSubject& subject) {
  const Rgba sea = color_of(light_of(0x16324F));
  const Rgba seed = color_of(light_of(0xFFFFFF));
  const Rgba nothing = color_of(light_of(0x101018));
  const Texels texels = subject.texels;
  if (subject.info.kind == Kind::regions) {
    return [=](Vec2 position) {
      const float id = texels.sample(position, Filter::nearest);
      return id >= 1 && id <= 0xFFFF ? color_of(label_color(static_cast<std::uint32_t>(id))) : sea;
    };
  }
  return [=](Vec2 position) {
    const int x = texel_index(position.x, texels.width(), false);
    const int y = texel_index(position.y, texels.height(), false);
    const Point point = texels.point_at(x, y);
    if (point == no_point) {
      return nothing;
    }
    const std::uint32_t label = std::uint32_t{point.y} << 16 | point.x;
    return texels.at(x, y) == 0 ? seed : color_of(label_color(label));
  };
}

Painter color_painter(const PreviewSubject& subject) {
  return [=](Vec2 position) {
    Rgba color = subject.filter == Filter::nearest ? nearest_color(subject, position)
                                                   : blended_color(subject, position);
    if (subject.info.channel == ValueChannel::alpha) {
      const float distance = subject.texels.sample(position, subject.filter);
      color.alpha = byte_of(pixel_coverage(distance, subject.pixel_length));
    } else if (subject.info.channel != ValueChannel::red) {
      color.alpha = 255;
    }
    return color;
  };
}

} // namespace fieldbake
