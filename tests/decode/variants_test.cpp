// The corners of JPEG, GIF, PNM, TGA, BMP and PSD.
#include "pictures.h"
#include "support/catch.h"
#include "writers.h"

namespace fieldbake::test {
namespace {

using Pixels = std::vector<Pixel>;

/// Each pixel's red, in `unit`s of an 8-bit step.
std::vector<int> reds(const Picture& picture, int unit = 1) {
  std::vector<int> values;
  values.reserve(picture.pixels.size());
  for (const Pixel& pixel : picture.pixels) {
    values.push_back((pixel[0] / 257 + unit / 2) / unit);
  }
  return values;
}

} // namespace

TEST_CASE("a JPEG is turned as its EXIF orientation says") {
  // The picture "1 2 3 over 4 5 6" as each orientation shows it.
  const std::vector<std::vector<int>> shown{
      {1, 2, 3, 4, 5, 6}, {3, 2, 1, 6, 5, 4}, {6, 5, 4, 3, 2, 1}, {4, 5, 6, 1, 2, 3},
      {1, 4, 2, 5, 3, 6}, {4, 1, 5, 2, 6, 3}, {6, 3, 5, 2, 4, 1}, {3, 6, 2, 5, 1, 4}};
  const Bytes greys{40, 80, 120, 160, 200, 240};
  for (int orientation = 1; orientation <= 8; ++orientation) {
    for (const std::string_view order : {"II", "MM"}) {
      const Picture picture = decoded(jpeg_file(3, greys, orientation, order));
      CHECK(picture.width == (orientation <= 4 ? 3 : 2));
      CHECK(reds(picture, 40) == shown[orientation - 1]);
    }
  }
  CHECK(reds(decoded(jpeg_file(3, greys, 9)), 40) == shown[0]);
}

TEST_CASE("a JPEG that stb_image would misread is refused") {
  const Bytes sound = jpeg_file(8, Bytes(64, 100));
  const auto changed = [&](std::string_view marker, int offset, const Bytes& bytes) {
    Bytes file = sound;
    std::copy(bytes.begin(), bytes.end(), &file[text_of(sound).find(marker) + offset]);
    return refusal(file);
  };
  CHECK_THAT(changed("\xFF\xC0", 1, {0xC9}), mentions("arithmetic"));
  CHECK_THAT(changed("\xFF\xC0", 4, {12}), mentions("12-bit JPEG"));
  CHECK_THAT(changed("\xFF\xC0", 5, {0xFF, 0xFF, 0xFF, 0xFF}), mentions("past the limit"));
  CHECK_THAT(changed("\xFF\xC0", 5, {0x70, 0, 0x70, 0}), mentions("cut short"));
  CHECK_THAT(changed("\xFF\xC4", 19, {200, 200}), mentions("too many codes"));
}

TEST_CASE("a GIF is transparent around a frame smaller than its screen") {
  CHECK(decoded(gif_file(3, 2, {1, 0})).pixels ==
        Pixels{pixel8(255, 255, 255), pixel8(0, 0, 0), pixel8(0, 0, 0, 0)});
}

TEST_CASE("PNM samples are big-endian, and scaled by the maximum") {
  CHECK(decoded(joined({ascii("P5 2 1 65535\n"), {1, 2, 0xFF, 0}})).pixels ==
        Pixels{grey16(258), grey16(65280)});
  CHECK(decoded(joined({ascii("P5 2 1 1023\n"), {2, 0, 3, 0xFF}})).pixels ==
        Pixels{grey16(32800), grey16(65535)});
  CHECK(decoded(ascii("P2 2 1 100 50 100\n")).pixels == Pixels{grey16(32768), grey16(65535)});
  CHECK(reds(decoded(joined({ascii("P5 2 1 15\n"), {1, 15}}))) == std::vector{17, 255});
  CHECK_THAT(refusal(ascii("P2 1 1 100 101\n")), mentions("a sample is 101"));
  CHECK_THAT(refusal(ascii("P2 1 1 0 0\n")), mentions("maximum"));
}

TEST_CASE("a PNM header may have comments and Windows line endings") {
  CHECK(reds(decoded(ascii("P5\r\n# made by hand\r\n2#width\n1\r\n255\r\nAB"))) ==
        std::vector{65, 66});
  // Pixels may look like white space or a comment.
  CHECK(reds(decoded(ascii("P5 2 1 255\r\n#"))) == std::vector{10, 35});
  CHECK(reds(decoded(ascii("P5 2 1 255\n #"))) == std::vector{32, 35});
}

TEST_CASE("a TGA may start at any corner") {
  const auto from = [](int corner) {
    return reds(decoded(tga_file({3, 2, 2, 8, corner, {1, 2, 3, 4}})));
  };
  CHECK(from(0x00) == std::vector{3, 4, 1, 2});
  CHECK(from(0x10) == std::vector{4, 3, 2, 1});
  CHECK(from(0x20) == std::vector{1, 2, 3, 4});
  CHECK(from(0x30) == std::vector{2, 1, 4, 3});
}

TEST_CASE("a TGA's runs may cross rows") {
  CHECK(reds(decoded(tga_file({11, 3, 2, 8, 0x20, {0x84, 7, 0, 9}}))) ==
        std::vector{7, 7, 7, 7, 7, 9});
}

TEST_CASE("a TGA's alpha counts unless it is blank and undeclared, or called junk") {
  const auto read = [](int declared_bits, std::uint8_t alpha, std::optional<int> type = {}) {
    return decoded(tga_file({.bits = 32,
                             .descriptor = declared_bits,
                             .pixels = {10, 20, 30, alpha},
                             .alpha_type = type}))
        .pixels[0];
  };
  CHECK(read(8, 51) == pixel8(30, 20, 10, 51));
  CHECK(read(8, 0) == pixel8(30, 20, 10, 0));
  CHECK(read(0, 51, 0) == pixel8(30, 20, 10, 51));
  CHECK(read(0, 0) == pixel8(30, 20, 10));
  CHECK(read(8, 51, 1) == pixel8(30, 20, 10));
  CHECK(read(8, 51, 4) == pixel8(150, 100, 50, 51));
  CHECK(decoded(tga_file({3, 1, 1, 16, 8, {10, 20}})).pixels[0] == pixel8(10, 10, 10, 20));
  CHECK(decoded(tga_file({2, 2, 1, 16, 1, {0x1F, 0x80, 0, 0x7C}})).pixels ==
        Pixels{pixel8(0, 0, 255), pixel8(255, 0, 0, 0)});
}

TEST_CASE("a BMP's fourth byte is alpha unless it is blank") {
  CHECK(decoded(bmp_file(1, 1, 32, 0, {}, {1, 2, 3, 0})).pixels[0] == pixel8(3, 2, 1));
  CHECK(decoded(bmp_file(1, 1, 32, 0, {}, {1, 2, 3, 4})).pixels[0] == pixel8(3, 2, 1, 4));
}

TEST_CASE("a BMP's bit fields may have any width and order") {
  const Bytes masks = joined({little(0x3FF, 4), little(0x7C00, 4), little(0x80000000, 4)});
  CHECK(decoded(bmp_file(1, 1, 32, 3, masks, little(0x80000C00 + 512, 4))).pixels[0] ==
        pixel8(128, 25, 255));
}

TEST_CASE("a BMP's runs may alternate, be literal and jump") {
  const Bytes palette{0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 0};
  const Bytes runs{3, 0x12, 0, 3, 0x32, 0x10, 0, 0, 0, 2, 4, 0, 1, 0x30, 0, 1};
  CHECK(reds(decoded(bmp_file(6, 2, 4, 2, palette, runs))) ==
        std::vector{0, 0, 0, 0, 3, 0, 1, 2, 1, 3, 2, 1});
}

TEST_CASE("a PSD's extra channel is alpha only if it is the document's transparency") {
  const auto read = [](const Bytes& layers, const Bytes& resources = {}) {
    const Bytes planes{0, 0, 255, 204, 214, 51};
    return decoded(
               psd_file({.planes = 4, .resources = resources, .layers = layers, .pixels = planes}))
        .pixels[0];
  };
  const auto layer_count = [](int count) { return joined({big(2, 4), big(count, 2)}); };
  const Pixel unblended = pixel8(255, 0, 50, 51);
  const Pixel opaque = pixel8(255, 204, 214);
  CHECK(read(layer_count(-1)) == unblended);
  CHECK(read(layer_count(1)) == opaque);
  CHECK(read(joined({Bytes(8), ascii("8BIMMt16"), Bytes(4)})) == unblended);
  CHECK(read(joined({Bytes(8), ascii("8BIMLr16"), layer_count(1)})) == opaque);
  CHECK(read({}) == unblended);
  CHECK(read({}, joined({psd_resource(1006, {1, 2, 3}), psd_resource(1053, big(6, 4))})) == opaque);
}

TEST_CASE("a PSD too dark to have been blended over white keeps its colours") {
  CHECK(decoded(psd_file({.planes = 4, .pixels = {0, 0, 255, 100, 214, 51}})).pixels[0] ==
        pixel8(255, 100, 214, 51));
}

TEST_CASE("a 16-bit PSD keeps its depth, also in runs") {
  const Bytes runs{0, 1, 0, 5, 1, 1, 2, 255, 7};
  CHECK(decoded(psd_file({1, 2, 1, 16, 1, {}, {}, runs})).pixels ==
        Pixels{grey16(258), grey16(1799)});
}

TEST_CASE("a PSD that cannot be read is refused by its variant, with a remedy") {
  CHECK_THAT(refusal(psd_file({.bits = 32})),
             mentions("32-bit PSD") && mentions("16 Bits/Channel"));
  CHECK_THAT(refusal(psd_file({.planes = 4, .mode = 4})),
             mentions("CMYK") && mentions("RGB Color"));
  CHECK_THAT(refusal(psd_file({.resources = psd_resource(1057, {0, 0, 0, 1, 0})})),
             mentions("Maximize Compatibility"));
}

} // namespace fieldbake::test
