// Renders with the GLSL and the HLSL include, under the validation layers, and compares with the
// CPU runtime and with geometry.
#include "encode/encode.h"
#include "formats/container.h"
#include "gpu/canvas.h"
#include "support/catch.h"
#include "support/reference.h"
#include "support/scenes.h"

#include <fieldbake/runtime/field.h>
#include <fieldbake/runtime/shapes.h>
#include <fieldbake/runtime/terrain.h>

#include <spirv/points_frag.h>
#include <spirv/points_frag_hlsl.h>
#include <spirv/values_frag.h>
#include <spirv/values_frag_hlsl.h>

#include <cstring>
#include <numbers>

namespace fieldbake::test {
namespace {

constexpr int canvas_side = 64;

enum class Language : std::uint8_t { glsl, hlsl };

/// What values.frag writes: (distance, pixel size), (fill, outline of 2, glow of 4, shadow of 3),
/// a terrain normal, or a blend of two fixed colours. The last is points.frag's.
enum class Probe : std::uint8_t { distance, effects, normal, over, closest_point };

struct Pixel {
  Vec2 texel; ///< Where it sampled.
  std::array<float, 4> result;
};

struct Encoded {
  explicit Encoded(const Texture& texture) {
    write_texture(texture, Container::ktx2, file);
    asset = *Asset::open(file.bytes.data(), file.bytes.size());
  }

  MemorySink file;
  Asset asset;
};

struct Renderer {
  /// The canvas shows the part `uv` of the asset.
  std::vector<Pixel> render(const Asset& asset, Language language, Probe probe, Rect uv) const {
    const AssetInfo& info = asset.info();
    const sample::Texture texture = canvas.make_texture(asset);
    const sample::Quad quad{&texture,
                            {0, 0, canvas_side, canvas_side},
                            uv,
                            {wraps(info.wrap, Wrap::x) ? 1.0F : 0.0F,
                             wraps(info.wrap, Wrap::y) ? 1.0F : 0.0F, info.spacing.x,
                             info.spacing.y, info.scale, info.bias, info.spread,
                             static_cast<float>(info.channel), static_cast<float>(probe)}};
    canvas.draw({}, (probe == Probe::closest_point ? points : values)[static_cast<int>(language)],
                {&quad, 1});
    const Bytes bytes = download(gpu, canvas.image(), 16);
    REQUIRE(complaints == "");

    std::vector<Pixel> pixels(bytes.size() / 16);
    for (std::size_t i = 0; i < pixels.size(); ++i) {
      const std::size_t row = i / canvas_side;
      const Vec2 part = Vec2{i % canvas_side + 0.5F, row + 0.5F} * (1.0F / canvas_side);
      pixels[i].texel = {(uv.x + part.x * uv.width) * asset.width(),
                         (uv.y + part.y * uv.height) * asset.height()};
      std::memcpy(&pixels[i].result, &bytes[i * 16], 16);
    }
    return pixels;
  }

  std::string complaints;
  vulkan::Instance instance{
      {.on_validation_message = [this](std::string_view message) { complaints += message; }}};
  vulkan::Gpu gpu{instance,
                  instance.choose(),
                  {.queue = VK_QUEUE_GRAPHICS_BIT, .features = {.textureCompressionBC = VK_TRUE}}};
  sample::Canvas canvas{gpu, VK_FORMAT_R32G32B32A32_SFLOAT, {canvas_side, canvas_side}};
  vulkan::Handle<VkPipeline> values[2]{canvas.make_pipeline(values_frag),
                                       canvas.make_pipeline(values_frag_hlsl)};
  vulkan::Handle<VkPipeline> points[2]{canvas.make_pipeline(points_frag),
                                       canvas.make_pipeline(points_frag_hlsl)};
};

/// Reaches past every border, and lands on no texel's centre.
constexpr Rect overhanging{-0.213F, -0.171F, 1.41F, 1.37F};

/// The largest `error` of any pixel, in either language. NaN counts as infinite.
float worst_error(const Renderer& renderer, const Asset& asset, Probe probe, Rect uv,
                  const std::function<float(const Pixel&)>& error) {
  float worst = 0;
  for (const Language language : {Language::glsl, Language::hlsl}) {
    for (const Pixel& pixel : renderer.render(asset, language, probe, uv)) {
      const float size = std::abs(error(pixel));
      worst = std::isnan(size) ? std::numeric_limits<float>::infinity() : std::max(worst, size);
    }
  }
  return worst;
}

Grid<float> grid_of(int width, int height, const std::function<float(Vec2)>& value) {
  Grid<float> grid(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      grid(x, y) = value({x + 0.5F, y + 0.5F});
    }
  }
  return grid;
}

/// A GPU may blend with weights of eight bits, and round eight-bit texels again afterwards.
float decode_error(const Renderer& renderer, const Texture& texture) {
  const Encoded encoded(texture);
  const Texels texels = *Texels::open(encoded.asset);
  return worst_error(
      renderer, encoded.asset, Probe::distance, overhanging,
      [&](const Pixel& pixel) { return pixel.result[0] - texels.sample(pixel.texel); });
}

void check_decoding(const Renderer& renderer) {
  Random random(1);
  const Mask mask = random_mask(28, 20, 0.02F, random);
  const Grid<float> distances = reference_transforms(mask, {.wrap = Wrap::x}).signed_distance;
  for (const auto& [format, tolerance] : {std::pair{TexelFormat::r32f, 0.01F},
                                          {TexelFormat::r16f, 0.01F},
                                          {TexelFormat::r16, 0.01F},
                                          {TexelFormat::r8, 0.1F},
                                          {TexelFormat::bc4, 0.16F}}) {
    CAPTURE(format);
    CHECK(decode_error(renderer, encode_distances(distances, {.wrap = Wrap::x, .spread = 8}, format,
                                                  Mips::none)) < tolerance);
  }

  Grid<Rgba> colors(9, 7);
  for (Rgba& color : colors.values()) {
    color = std::bit_cast<Rgba>(static_cast<std::uint32_t>(random.bits()));
  }
  for (const auto& [format, channel] : {std::pair{TexelFormat::rgba8, ValueChannel::median},
                                        {TexelFormat::rgba8_srgb, ValueChannel::alpha}}) {
    CAPTURE(channel);
    const AssetInfo info{.wrap = Wrap::y, .channel = channel, .scale = -2, .bias = 1};
    CHECK(decode_error(renderer, encode_colors(colors, info, format, Mips::none)) < 0.03F);
  }
}

/// The part of a square pixel that a circle covers, by counting.
float covered(const Circle& circle, Vec2 middle, float side) {
  if (const float distance = circle.distance(middle); std::abs(distance) > side) {
    return distance < 0 ? 1 : 0;
  }
  int inside = 0;
  for (int i = 0; i < 256; ++i) {
    const int row = i / 16;
    inside += circle.distance(middle + Vec2{i % 16 - 7.5F, row - 7.5F} * (side / 16)) < 0 ? 1 : 0;
  }
  return inside / 256.0F;
}

void check_effects(const Renderer& renderer) {
  const Circle disc{{32, 32}, 18};
  const Grid<float> distances = grid_of(64, 64, [&](Vec2 at) { return disc.distance(at); });
  const Encoded encoded(encode_distances(distances, {.spread = 8}, TexelFormat::r16f, Mips::none));
  const Field field = *Field::open(encoded.asset);
  for (const Rect uv : {Rect{0.2F, 0.2F, 0.25F, 0.25F}, Rect{0, 0, 1, 1}, Rect{-1, -1, 3, 3}}) {
    const float side = uv.width; // Of a pixel, in texels.
    CAPTURE(side);
    const auto worst = [&](Probe probe, int channel, const std::function<float(Vec2)>& expected) {
      return worst_error(renderer, encoded.asset, probe, uv, [&](const Pixel& pixel) {
        return pixel.result[channel] - expected(pixel.texel);
      });
    };
    CHECK(worst(Probe::distance, 1, [&](Vec2) { return side; }) < 0.001F);
    CHECK(worst(Probe::effects, 0, [&](Vec2 at) { return covered(disc, at, side); }) < 0.09F);
    CHECK(worst(Probe::effects, 1, [&](Vec2 at) {
            return covered({disc.center, 20}, at, side) - covered(disc, at, side);
          }) < 0.12F);
    CHECK(worst(Probe::effects, 2, [&](Vec2 at) {
            return std::pow(std::clamp(1 - field.distance(at) / 4, 0.0F, 1.0F), 2.0F);
          }) < 0.01F);
    CHECK(worst(Probe::effects, 3, [&](Vec2 at) {
            const float t = std::clamp(0.5F - field.distance(at) / 6, 0.0F, 1.0F);
            return t * t * (3 - 2 * t);
          }) < 0.01F);
  }

  // From far away, where a pixel is wider than the spread, empty space stays empty.
  CHECK(worst_error(renderer, encoded.asset, Probe::effects, {1, 1, 100, 100},
                    [](const Pixel& pixel) { return pixel.result[0] + pixel.result[1]; }) < 1e-5F);
  CHECK(worst_error(renderer, encoded.asset, Probe::over, overhanging, [](const Pixel& pixel) {
          return pixel.result == std::array{0.25F, 0.375F, 0.0F, 0.625F} ? 0.0F : 1.0F;
        }) == 0);
}

void check_closest_points(const Renderer& renderer, Wrap wrap) {
  Random random(2);
  const Mask mask = random_mask(40, 24, 0.006F, random);
  const Grid<Point> points = reference_transforms(mask, {.wrap = wrap, .reach = 7}).closest_points;
  const Encoded encoded(encode_points(points, {.kind = Kind::closest_point, .wrap = wrap}));
  const Field field = *Field::open(encoded.asset);
  int found = 0;
  CHECK(worst_error(renderer, encoded.asset, Probe::closest_point, overhanging,
                    [&](const Pixel& pixel) {
                      const std::optional<Vec2> expected = field.closest_point(pixel.texel);
                      found += expected ? 1 : 0;
                      return length(Vec2{pixel.result[0], pixel.result[1]} -
                                    expected.value_or(pixel.texel)) +
                             std::abs(pixel.result[2] - (expected ? 1.0F : 0.0F));
                    }) < 0.001F);
  CHECK((found > 1000 && found < 7000));
}

void check_terrain_normals(const Renderer& renderer, Wrap wrap) {
  const Grid<float> heights = grid_of(32, 24, [](Vec2 at) {
    return 20 * std::sin(at.x * std::numbers::pi_v<float> / 16) * std::cos(at.y / 4) + at.y;
  });
  const Encoded encoded(encode_heights(heights, {-20, 44},
                                       {.kind = Kind::height, .wrap = wrap, .spacing = {4, 7, 1}},
                                       TexelFormat::r16, Mips::none));
  const Terrain terrain = *Terrain::open(encoded.asset);
  CHECK(worst_error(renderer, encoded.asset, Probe::normal, overhanging, [&](const Pixel& pixel) {
          const Vec3 expected = terrain.normal({pixel.texel.x * 4, pixel.texel.y * 7});
          return std::hypot(pixel.result[0] - expected.x, pixel.result[1] - expected.y,
                            pixel.result[2] - expected.z);
        }) < 0.01F);
}

// One case, because opening the device and compiling take longer than all the rest.
TEST_CASE("both shader includes agree with the CPU runtime") {
  const Renderer renderer;
  check_decoding(renderer);
  check_effects(renderer);
  for (const Wrap wrap : {Wrap::none, Wrap::x, Wrap::xy}) {
    CAPTURE(wrap);
    check_closest_points(renderer, wrap);
    check_terrain_normals(renderer, wrap);
  }
}

} // namespace
} // namespace fieldbake::test
