#include "terrain/shading.h"

#include "terrain/curves.h"
#include "terrain/heights.h"

#include <array>

namespace fieldbake::terrain {
namespace {

/// Linear light. Squaring stands in for the sRGB curve, whose `pow` differs between libraries.
struct Tint {
  float red;
  float green;
  float blue;
};

constexpr Tint tint(std::uint32_t rrggbb) {
  const auto channel = [&](int shift) {
    const float value = static_cast<float>(rrggbb >> shift & 0xFF) / 255;
    return value * value;
  };
  return {channel(16), channel(8), channel(0)};
}

constexpr Tint blend(Tint from, Tint to, float share) {
  return {mix(from.red, to.red, share), mix(from.green, to.green, share),
          mix(from.blue, to.blue, share)};
}

struct Stop {
  float at; ///< A share of the highest peak, or of the deepest sea.
  Tint color;
};

constexpr auto land_gradient = std::to_array<Stop>({
    {0, tint(0xD8C9A0)},
    {beach_top * 0.8F, tint(0xEBDDB0)},
    {beach_top * 1.15F, tint(0xA3B56F)},
    {0.045F, tint(0x8CA75F)},
    {0.14F, tint(0x628C4B)},
    {0.27F, tint(0x6E8B50)},
    {0.4F, tint(0x999A66)},
    {0.52F, tint(0xAB9E7E)},
    {0.7F, tint(0xACA398)},
    {1, tint(0xB4B0AC)},
});

constexpr auto sea_gradient = std::to_array<Stop>({
    {0, tint(0xB4E0D2)},
    {0.03F, tint(0x6CC6C4)},
    {0.13F, tint(0x3A9DB6)},
    {0.35F, tint(0x27709C)},
    {0.7F, tint(0x1C4E7E)},
    {1, tint(0x163C69)},
});

Tint look_up(std::span<const Stop> gradient, float at) {
  std::size_t i = 1;
  while (i + 1 < gradient.size() && gradient[i].at < at) {
    ++i;
  }
  const Stop& low = gradient[i - 1];
  return blend(low.color, gradient[i].color, saturate((at - low.at) / (gradient[i].at - low.at)));
}

/// `altitude` is a share of the highest peak.
Tint ground_color(float altitude, Vec3 normal, float occlusion) {
  constexpr Tint rock = tint(0x9E9381);
  constexpr Tint snow = tint(0xF6F8FB);
  const float steepness = 1 - normal.z;
  const Tint bare =
      blend(look_up(land_gradient, altitude), rock, 0.8F * smoothstep(0.2F, 0.48F, steepness));
  // Snow lies lower on slopes that face the top of the map, and slides off cliffs.
  const float cold = altitude - 0.1F * normal.y - 0.75F * steepness + 0.9F * (1 - occlusion);
  return blend(bare, snow, smoothstep(0.6F, 0.74F, cold));
}

std::uint8_t to_byte(float unit) {
  return static_cast<std::uint8_t>(std::min(unit, 1.0F) * 255 + 0.5F); // NOLINT: never negative.
}

/// `contrast` is 1 in the open, and less for a sea bed seen through water.
Rgba illuminate(Tint color, Vec3 normal, float occlusion, float contrast) {
  constexpr Vec3 sun{-0.65F, -0.55F, 0.52F}; // From the top left, as on a relief map.
  constexpr Tint sunlight{0.8F, 0.74F, 0.62F};
  constexpr Tint skylight{0.2F, 0.26F, 0.38F};
  const float facing = normal.x * sun.x + normal.y * sun.y + normal.z * sun.z;
  // Light wraps a little past the terminator, so that slopes in shade keep their form.
  constexpr float wrap_round = 0.2F;
  const float diffuse =
      mix(1, std::max(facing + wrap_round, 0.0F) / (sun.z + wrap_round), contrast);
  const float open = mix(1, occlusion, contrast);
  const auto channel = [&](float Tint::* part) {
    return to_byte(std::sqrt(color.*part * (sunlight.*part * diffuse + skylight.*part) * open));
  };
  return {channel(&Tint::red), channel(&Tint::green), channel(&Tint::blue), 255};
}

} // namespace

Grid<Rgba> make_normal_map(const Surface& surface, Green green) {
  const float green_scale = green == Green::up ? -0.5F : 0.5F;
  return tabulate(surface.lattice(), [&](int x, int y) {
    const Vec3 normal = surface.normal(x, y);
    return Rgba{to_byte(0.5F + 0.5F * normal.x), to_byte(0.5F + green_scale * normal.y),
                to_byte(0.5F + 0.5F * normal.z), 255};
  });
}

Grid<Rgba> make_picture(const Surface& surface, View<const float> occlusion, Extremes range,
                        Light light) {
  return tabulate(surface.lattice(), [&](int x, int y) {
    const float height = surface.heights(x, y);
    const Vec3 normal = surface.normal(x, y);
    const Vec3 facing = light == Light::sun ? normal : Vec3{0, 0, 1};
    if (height > 0) {
      return illuminate(ground_color(height / range.highest, normal, occlusion(x, y)), facing,
                        occlusion(x, y), 1);
    }
    const float depth = height < 0 ? height / range.lowest : 0;
    return illuminate(look_up(sea_gradient, depth), facing, occlusion(x, y), 0.35F);
  });
}

} // namespace fieldbake::terrain
