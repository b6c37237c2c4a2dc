#include "encode/encode.h"
#include "encode/srgb.h"
#include "support/catch.h"
#include "support/textures.h"

#include <cmath>

namespace fieldbake::test {
namespace {

Rgba smallest_color(const std::vector<Rgba>& row, ValueChannel channel, TexelFormat format) {
  const View<const Rgba> colors{row.data(), static_cast<int>(row.size()), 1};
  return values_in<Rgba>(
      encode_colors(colors, {.channel = channel}, format, Mips::all).levels.back())[0];
}

} // namespace

TEST_CASE(
    "every level holds a straight edge's distance at its texel centres, in level 0's texels") {
  const auto [width, height, levels] = GENERATE(
      table<int, int, std::size_t>({{64, 64, 7}, {37, 21, 6}, {1, 9, 4}, {100, 3, 7}, {1, 1, 1}}));
  const auto distance = [](double x, double y) { return 0.6 * x - 0.8 * y - 5; };
  Grid<float> field(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      field(x, y) = static_cast<float>(distance(x + 0.5, y + 0.5));
    }
  }
  const Texture texture = encode_distances(field, {}, TexelFormat::r32f, Mips::all);
  REQUIRE(texture.levels.size() == levels);
  for (std::size_t level = 0; level < levels; ++level) {
    const int across = std::max(1, width >> level);
    const int down = std::max(1, height >> level);
    const auto values = values_in<float>(texture.levels[level]);
    REQUIRE(std::ssize(values) == across * down);
    double worst = 0;
    for (int y = 0; y < down; ++y) {
      for (int x = 0; x < across; ++x) {
        const double exact = distance((x + 0.5) * width / across, (y + 0.5) * height / down);
        worst = std::max(worst, std::abs(values[y * across + x] - exact));
      }
    }
    CHECK(worst < 1e-4);
  }
}

TEST_CASE("the mips of a rolled torus are the same, rolled") {
  const Grid<float> field = random_values(48, 16, -8, 8, 4);
  Grid<float> rolled(48, 16);
  for (int y = 0; y < 16; ++y) {
    std::rotate_copy(field.row(y), field.row(y) + 8, field.row(y) + 48, rolled.row((y + 8) % 16));
  }
  const Texture plain = encode_distances(field, {.wrap = Wrap::xy}, TexelFormat::r8, Mips::all);
  const Texture moved = encode_distances(rolled, {.wrap = Wrap::xy}, TexelFormat::r8, Mips::all);
  for (int level = 1; level <= 3; ++level) {
    const int across = 48 >> level;
    const int down = 16 >> level;
    const int shift = 8 >> level;
    int differences = 0;
    for (int y = 0; y < down; ++y) {
      for (int x = 0; x < across; ++x) {
        differences += plain.levels[level][y * across + (x + shift) % across] !=
                       moved.levels[level][(y + shift) % down * across + x];
      }
    }
    CHECK(differences == 0);
  }
}

TEST_CASE("mips do not depend on whether the field was clamped beforehand") {
  const Grid<float> field = disc_distances(45, 32, {20, 16}, 12);
  Grid<float> clamped(45, 32);
  std::transform(field.values().begin(), field.values().end(), clamped.values().begin(),
                 [](float value) { return std::clamp(value, -3.0F, 3.0F); });
  const TexelFormat format = GENERATE(TexelFormat::r8, TexelFormat::r16f, TexelFormat::r32f);
  const auto file = [&](const Grid<float>& values) {
    return file_of(encode_distances(values, {.spread = 3}, format, Mips::all), Container::ktx2);
  };
  CHECK((file(field) == file(clamped)));
}

TEST_CASE("infinite distances give no NaN in mips") {
  constexpr float far = std::numeric_limits<float>::infinity();
  const std::vector<float> row{far, far, -far, -far, far, -far, 1, 3};
  const Texture texture = encode_distances({row.data(), 8, 1}, {}, TexelFormat::r32f, Mips::all);
  CHECK(values_in<float>(texture.levels[1]) == std::vector<float>{far, -far, 0, 2});
  CHECK(values_in<float>(texture.levels[2]) == std::vector<float>{0, 1});
}

TEST_CASE("the sRGB tables follow the standard") {
  const auto light = [](double code) {
    const double encoded = code / 255;
    return encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
  };
  for (int code = 0; code < 256; ++code) {
    CHECK(linear_from_srgb(code) == Approx(light(code)).epsilon(1e-7));
    CHECK(srgb_from_linear(static_cast<float>(light(code - 0.499))) == code);
    CHECK(srgb_from_linear(static_cast<float>(light(code + 0.499))) == code);
  }
}

TEST_CASE("colour is averaged in linear light, and data and distance as they are") {
  const std::vector<Rgba> row{{0, 255, 0, 55}, {255, 255, 0, 255}};
  CHECK(smallest_color(row, ValueChannel::alpha, TexelFormat::rgba8_srgb) ==
        Rgba{188, 255, 0, 155});
  CHECK(smallest_color(row, ValueChannel::red, TexelFormat::rgba8) == Rgba{128, 255, 0, 155});
}

TEST_CASE("a picture's hidden colour does not show in its mips") {
  const std::vector<Rgba> row{{255, 255, 255, 0}, {200, 0, 0, 255}, {255, 255, 255, 0}};
  CHECK(smallest_color(row, ValueChannel::red, TexelFormat::rgba8_srgb) == Rgba{200, 0, 0, 128});
}

TEST_CASE("one colour stays that colour in every level") {
  const Rgba color{201, 3, 97, GENERATE(as<std::uint8_t>(), 0, 77, 255)};
  const Grid<Rgba> colors(23, 13, color);
  const ValueChannel channel = GENERATE(ValueChannel::red, ValueChannel::alpha);
  const Texture texture =
      encode_colors(colors, {.channel = channel}, TexelFormat::rgba8_srgb, Mips::all);
  for (const ByteSpan level : texture.levels) {
    CHECK((values_in<Rgba>(level) == std::vector(level.size() / 4, color)));
  }
}

} // namespace fieldbake::test
