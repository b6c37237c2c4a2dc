#include "core/parallel.h"
#include "encode/encode.h"
#include "support/catch.h"
#include "support/instruction_sets.h"
#include "support/textures.h"

#include <cmath>
#include <set>

namespace fieldbake::test {
namespace {

constexpr float infinite = std::numeric_limits<float>::infinity();

Texture encode_row(const std::vector<float>& row, const AssetInfo& info, TexelFormat format) {
  return encode_distances({row.data(), static_cast<int>(row.size()), 1}, info, format, Mips::none);
}

using Words = std::vector<std::uint16_t>;

Words halves_of(const std::vector<float>& row, float spread = infinite) {
  return values_in<std::uint16_t>(encode_row(row, {.spread = spread}, TexelFormat::r16f).levels[0]);
}

/// By the definition in IEEE 754.
float value_of_half(int code) {
  const int exponent = code >> 10;
  const int mantissa = (code & 0x3FF) + (exponent > 0 ? 0x400 : 0);
  return std::ldexp(static_cast<float>(mantissa), std::max(exponent, 1) - 25);
}

} // namespace

TEST_CASE("a normalised signed field is bright inside and 0.5 on the edge") {
  const std::vector<float> row{-infinite, -9, -8, -0.5F, 0, 0.5F, 8, 9, infinite};
  const Texture narrow = encode_row(row, {}, TexelFormat::r8);
  CHECK(values_in<std::uint8_t>(narrow.levels[0]) == Bytes{255, 255, 255, 135, 128, 120, 0, 0, 0});
  CHECK(narrow.info.spread == 8);
  CHECK(narrow.info.scale == -16);
  CHECK(narrow.info.bias == 8);
  CHECK(values_in<std::uint16_t>(encode_row(row, {.spread = 2}, TexelFormat::r16).levels[0]) ==
        Words{65535, 65535, 65535, 40959, 32768, 24576, 0, 0, 0});
}

TEST_CASE("a normalised unsigned field reaches its largest finite distance") {
  const AssetInfo info{.kind = Kind::unsigned_distance};
  const Texture texture = encode_row({0, 1, 3, 6, infinite}, info, TexelFormat::r8);
  CHECK(values_in<std::uint8_t>(texture.levels[0]) == Bytes{0, 43, 128, 255, 255});
  CHECK(texture.info.spread == 6);

  // With no seeds, "far" is further than anything in the image.
  const Texture empty = encode_row({infinite, infinite}, info, TexelFormat::r8);
  CHECK(values_in<std::uint8_t>(empty.levels[0]) == Bytes{255, 255});
  CHECK(empty.info.scale == 3);
  CHECK(values_in<std::uint8_t>(encode_row({0, 0}, info, TexelFormat::r8).levels[0]) ==
        Bytes{0, 0});
}

TEST_CASE("heights take the nearest code of their range") {
  const Grid<float> heights = random_values(1031, 1, -300, 900, 1);
  const Texture texture =
      encode_heights(heights, {-256, 768}, {.kind = Kind::height}, TexelFormat::r16, Mips::none);
  const Words codes = values_in<std::uint16_t>(texture.levels[0]);
  double worst = 0;
  for (int x = 0; x < heights.width(); ++x) {
    const double exact = std::clamp((heights(x, 0) + 256.0) / 1024, 0.0, 1.0) * 65535;
    worst = std::max(worst, std::abs(codes[x] - exact));
  }
  CHECK(worst < 0.51);
  CHECK(texture.info.scale == 1024);
  CHECK(texture.info.bias == -256);
}

TEST_CASE("halves round to nearest and ties to even, on every instruction set") {
  std::vector<float> row;
  Words expected;
  for (std::uint16_t code = 0; code < 0x7BFF; ++code) {
    const float value = value_of_half(code);
    const float tie = (value + value_of_half(code + 1)) / 2;
    row.insert(row.end(), {-value, std::nextafter(tie, 0.0F), tie, std::nextafter(tie, infinite)});
    for (const int result : {code | 0x8000, code + 0, code + code % 2, code + 1}) {
      expected.push_back(static_cast<std::uint16_t>(result));
    }
  }
  for_each_instruction_set([&](std::string_view name) {
    INFO(name);
    CHECK((halves_of(row) == expected));
  });
}

TEST_CASE("a finite distance stays finite as a half, and an infinite one infinite") {
  CHECK(halves_of({65504, 65520, 131068, -1e30F, infinite, -infinite}) ==
        Words{0x7BFF, 0x7BFF, 0x7BFF, 0xFBFF, 0x7C00, 0xFC00});
  CHECK(halves_of({1, 3, -infinite}, 2) == Words{0x3C00, 0x4000, 0xC000});
}

TEST_CASE("floats are not copied unless they have to change") {
  Grid<float> values = random_values(9, 4, -3, 3, 2);
  const auto encode = [](View<const float> view, float spread) {
    return encode_distances(view, {.spread = spread}, TexelFormat::r32f, Mips::none);
  };
  CHECK(encode(values, infinite).levels[0].data() == bytes_of(values.values()).data());
  CHECK(encode(values, 3).storage.empty());

  values(1, 1) = infinite;
  values(2, 1) = -2.5F;
  const View<const float> column = values.view().crop(1, 1, 2, 2);
  CHECK(values_in<float>(encode(column, infinite).levels[0]) ==
        std::vector{infinite, -2.5F, values(1, 2), values(2, 2)});
  CHECK(values_in<float>(encode(column.crop(0, 0, 2, 1), 2).levels[0]) == std::vector{2.0F, -2.0F});
}

TEST_CASE("texels are the same on every instruction set and at every thread count") {
  using enum TexelFormat;
  const TexelFormat format = GENERATE(r8, r16, r16f, r32f, bc4);
  Grid<float> values = disc_distances(203, 181, {90, 80}, 50);
  const Grid<float> noise = random_values(203, 9, -10, 10, 3);
  std::copy(noise.values().begin(), noise.values().end(), values.row(100));

  std::set<Bytes> files;
  const auto encode = [&] {
    files.insert(file_of(encode_distances(values, {}, format, Mips::all), Container::dds));
  };
  for_each_instruction_set([&](std::string_view) { encode(); });
  for (const int threads : {1, 2, 7}) {
    with_threads(threads, encode);
  }
  CHECK(files.size() == 1);
}

} // namespace fieldbake::test
