#include "core/fail.h"
#include "preview/light.h"
#include "preview/painters.h"

#include <fieldbake/runtime/vec2.h>

#include <cmath>

namespace fieldbake {
namespace {

bool is_signed(const AssetInfo& info) {
  return info.kind == Kind::signed_distance || info.kind == Kind::atlas;
}

/// The value on the outline. An unsigned field is 0 all over a seed, whose rim is half a texel out.
float edge_value(const AssetInfo& info) {
  return is_signed(info) ? 0 : std::min(info.spacing.x, info.spacing.y) / 2;
}

/// How far inside the outline the values keep changing.
float edge_depth(const AssetInfo& info) {
  return is_signed(info) ? info.spread : edge_value(info);
}

/// The width of the ramp across the outline: a pixel, unless the values stop changing sooner.
float edge_ramp(const PreviewSubject& subject) {
  return std::min(subject.pixel_length, 2 * edge_depth(subject.info));
}

/// Above zero.
float largest_distance(ValueRange range) {
  const float largest = std::max(-range.lowest, range.highest);
  return largest > 0 ? largest : 1;
}

/// The least of 1, 2, 5, 10, 20 and so on, or of their tenths and hundredths, not below `length`.
float round_length(float length) {
  float decade = 1;
  while (decade > length && decade > 1e-30F) {
    decade /= 10;
  }
  while (decade * 10 <= length && decade < 1e30F) {
    decade *= 10;
  }
  for (const float factor : {1.0F, 2.0F, 5.0F}) {
    if (length <= factor * decade) {
      return factor * decade;
    }
  }
  return 10 * decade;
}

/// How much of a pixel a line covers, whose middle is `distance` away. Both are in pixels.
float line_coverage(float distance, float width) {
  return saturate(std::min(width, (width + 1) / 2 - std::abs(distance)));
}

/// Far from its edge, the median of an MSDF is no true distance. An MTSDF has that in alpha.
Texels true_distances(const PreviewSubject& subject) {
  return subject.info.channel == ValueChannel::median_and_alpha
             ? subject.texels.with_channel(ValueChannel::alpha)
             : subject.texels;
}

struct ShapeEffects {
  float outline;
  float glow;
};

ShapeEffects shape_effects(const PreviewSubject& subject, std::optional<float> outline,
                           std::optional<float> glow) {
  const float available = std::max(0.0F, subject.info.spread - edge_value(subject.info));
  if (outline.value_or(0) + glow.value_or(0) > available) {
    fail(ErrorKind::usage,
         "the outline and glow reach {} from the edge, but the asset's distances end at {}; make "
         "them narrower, or bake with a larger --spread",
         outline.value_or(0) + glow.value_or(0), available);
  }
  const int side = std::max(subject.texels.width(), subject.texels.height());
  const float room = std::min(available, static_cast<float>(side) * subject.texel_length / 7);
  const float width = outline.value_or(std::min(room / 7, available - glow.value_or(0)));
  return {width, glow.value_or(std::min(room * 6 / 7, available - width))};
}

} // namespace

Painter plain_painter(const PreviewSubject& subject, ValueRange range) {
  // The values that are drawn black and white.
  float black = range.lowest;
  float white = range.highest;
  if (subject.info.kind != Kind::height && subject.info.kind != Kind::picture) {
    const float reach = largest_distance(range);
    black = is_signed(subject.info) ? reach : 0;
    white = is_signed(subject.info) ? -reach : reach;
  }
  return [=](Vec2 position) {
    const float value = subject.texels.sample(position, subject.filter);
    const std::uint8_t grey = byte_of((value - black) / (white - black));
    return Rgba{grey, grey, grey, 255};
  };
}

Painter contour_painter(const PreviewSubject& subject, ValueRange range) {
  const float reach = largest_distance(range);
  const float ramp = edge_ramp(subject);
  const float pixel = subject.pixel_length;
  const float interval = round_length(std::max(reach / 24, 7 * pixel));
  const float edge = edge_value(subject.info);
  // The outline is thinned until it no longer reaches where the values are flat.
  const float edge_line = std::min(1.6F, 2 * edge_depth(subject.info) / pixel - 1);
  const Light inside_near = light_of(0x5CC8FF);
  const Light inside_far = light_of(0x123A78);
  const Light outside_near = light_of(0xFFB060);
  const Light outside_far = light_of(0x5A2418);
  return [=](Vec2 position) {
    const float distance = subject.texels.sample(position, subject.filter);
    // Squaring makes the fall look even to the eye.
    const float nearness = 1 - saturate(std::abs(distance) / reach);
    Light light = mix(mix(outside_far, outside_near, nearness * nearness),
                      mix(inside_far, inside_near, nearness * nearness),
                      pixel_coverage(distance - edge, ramp));

    // A line at the spread itself would flood everything that was clamped.
    const float level = std::round(distance / interval) * interval;
    if (level != 0 && std::abs(level) < subject.info.spread - pixel) {
      light = light * (1 - 0.6F * line_coverage((distance - level) / pixel, 1.2F));
    }
    return color_of(mix(light, {1, 1, 1}, line_coverage((distance - edge) / pixel, edge_line)));
  };
}

Painter shape_painter(const PreviewSubject& subject, std::optional<float> outline,
                      std::optional<float> glow) {
  const ShapeEffects effects = shape_effects(subject, outline, glow);
  const Texels smooth = true_distances(subject);
  const float edge = edge_value(subject.info);
  const float pixel = subject.pixel_length;
  const auto height = static_cast<float>(subject.texels.height());
  const bool is_decal = subject.info.channel == ValueChannel::alpha;
  const Painter decal = is_decal ? color_painter(subject) : Painter();

  const Light night = light_of(0x0D1024);
  const Light halo = light_of(0x3A4BFF);
  const Light halo_core = light_of(0x20D8FF);
  const Light ink = light_of(is_decal ? 0xFFFFFF : 0x14102E);
  const Light fill_top = light_of(0xFFE98A);
  const Light fill_bottom = light_of(0xFF7A2E);
  const Light shine = light_of(0xFFFBE8);
  return [=](Vec2 position) {
    const float sharp = subject.texels.sample(position, subject.filter) - edge;
    const float round = smooth.sample(position, subject.filter) - edge;

    const float closeness =
        effects.glow > 0 ? saturate(1 - (round - effects.outline) / effects.glow) : 0;
    const float wide = closeness * closeness * closeness;
    Light light = night + halo * (0.7F * wide) + halo_core * (0.8F * wide * wide * wide);
    if (effects.outline > 0) {
      light = mix(light, ink, pixel_coverage(round - effects.outline, pixel));
    }
    const float filled = pixel_coverage(sharp, edge_ramp(subject));
    if (filled == 0) {
      return color_of(light);
    }
    if (is_decal) {
      return color_of(mix(light, light_of(decal(position)), filled));
    }
    // The shape less a copy of itself moved down and right is a lit rim; moved up, a shaded one.
    const float shift = 0.5F * effects.outline / subject.texel_length;
    const auto rim = [&](Vec2 toward) {
      const float moved = subject.texels.sample(position + toward * shift, subject.filter) - edge;
      return shift > 0 ? 1 - pixel_coverage(moved, std::max(pixel, 0.3F * effects.outline)) : 0;
    };
    Light fill = mix(fill_top, fill_bottom, (position.y / height - 0.15F) / 0.7F);
    fill = mix(fill, fill_bottom * 0.45F, 0.7F * rim({0.5F, 1}));
    fill = mix(fill, shine, 0.85F * rim({-0.5F, -1}));
    return color_of(mix(light, fill, filled));
  };
}

} // namespace fieldbake
