#include "encode/encode.h"
#include "support/catch.h"
#include "support/textures.h"

#include <array>
#include <cmath>

namespace fieldbake::test {
namespace {

/// The eight values of a block, from 0 to 255, as the Khronos Data Format Specification has them.
std::array<double, 8> bc4_palette(int first, int second) {
  std::array<double, 8> palette{1.0 * first, 1.0 * second, 0, 0, 0, 0, 0, 255};
  const int steps = first > second ? 7 : 5;
  for (int i = 1; i < steps; ++i) {
    palette[i + 1] = ((steps - i) * first + i * second) / (1.0 * steps);
  }
  return palette;
}

struct Bc4Error {
  double root_mean_square = 0;
  double worst = 0;
  double naive = 0; ///< The root mean square, had each block simply spanned its own range.
};

/// For values that are codes already: 0 to 255.
Bc4Error bc4_error(View<const float> codes) {
  const Texture texture = encode_heights(codes, {0, 255}, {}, TexelFormat::bc4, Mips::none);
  const auto blocks = values_in<std::uint64_t>(texture.levels[0]);
  const int across = (codes.width + 3) / 4;
  REQUIRE(std::ssize(blocks) == across * ((codes.height + 3) / 4));
  Bc4Error error;
  for (int y = 0; y < codes.height; ++y) {
    for (int x = 0; x < codes.width; ++x) {
      const std::uint64_t block = blocks[y / 4 * across + x / 4];
      const auto palette = bc4_palette(block & 0xFF, block >> 8 & 0xFF);
      const double miss = palette[block >> (16 + 3 * (y % 4 * 4 + x % 4)) & 7] - codes(x, y);
      error.worst = std::max(error.worst, std::abs(miss));
      error.root_mean_square += miss * miss;

      double low = 255;
      double high = 0;
      for (int i = 0; i < 16; ++i) {
        const double code = codes(std::min(x / 4 * 4 + i % 4, codes.width - 1),
                                  std::min(y / 4 * 4 + i / 4, codes.height - 1));
        low = std::min(low, std::round(code));
        high = std::max(high, std::round(code));
      }
      const double step = std::max(high - low, 1.0) / 7;
      const double steps = std::clamp(std::round((codes(x, y) - low) / step), 0.0, 7.0);
      error.naive += std::pow(low + steps * step - codes(x, y), 2);
    }
  }
  error.root_mean_square = std::sqrt(error.root_mean_square / (codes.width * codes.height));
  error.naive = std::sqrt(error.naive / (codes.width * codes.height));
  return error;
}

} // namespace

TEST_CASE("BC4 holds flat blocks and blocks of two values exactly") {
  Grid<float> codes(1024, 8);
  for (int y = 0; y < 8; ++y) {
    for (int x = 0; x < 1024; ++x) {
      codes(x, y) = static_cast<float>(y >= 4 && x % 2 == 1 ? x / 4 * 37 % 256 : x / 4);
    }
  }
  CHECK(bc4_error(codes).worst == 0);
}

TEST_CASE("BC4 keeps both clamps beside fine detail") {
  const std::array<float, 16> codes{0, 255, 120, 121, 122, 123, 124, 125,
                                    0, 0,   255, 255, 0,   0,   0,   0};
  CHECK(bc4_error({codes.data(), 4, 4}).worst == 0);
}

TEST_CASE("BC4 takes any size") {
  const int width = GENERATE(1, 3, 4, 5, 67);
  const int height = GENERATE(1, 2, 7);
  CHECK(bc4_error(random_values(width, height, 100, 114, width)).worst < 1.8);
}

TEST_CASE("BC4 beats end points that only span each block") {
  const float spread = GENERATE(4.0F, 8.0F, 32.0F);
  Grid<float> codes = disc_distances(128, 128, {63.3F, 65.1F}, 40);
  for (float& value : codes.values()) {
    value = std::clamp(0.5F - value / (2 * spread), 0.0F, 1.0F) * 255;
  }
  const Bc4Error error = bc4_error(codes);
  const double texels_per_code = 2 * spread / 255;
  INFO("spread " << spread << ": root mean square " << error.root_mean_square * texels_per_code
                 << " texels, naive " << error.naive * texels_per_code);
  CHECK(error.root_mean_square < 0.85 * error.naive);
  CHECK(error.worst * texels_per_code < 0.5);
}

} // namespace fieldbake::test
