// What holds for every format.
#include "core/random.h"
#include "decode/decode.h"
#include "image/mask.h"
#include "one_mask.h"
#include "pictures.h"
#include "support/catch.h"
#include "writers.h"

namespace fieldbake::test {

TEST_CASE("one mask is the same mask however it was saved") {
  for (const SavedMask& saved : saved_masks()) {
    INFO(saved.name);
    const Image image = decode_image(saved.file);
    const Grid<std::uint8_t> mask = make_mask(image.view(), {}, {});
    Bytes inside;
    for (const std::uint8_t value : mask.values()) {
      inside.push_back(value != 0);
    }
    CHECK(mask.width() == one_mask_width);
    CHECK(inside == one_mask());
    CHECK(identify(saved.file) == Content::image);
  }
}

TEST_CASE("a file cut short anywhere in its pixels is refused") {
  for (const SavedMask& saved : saved_masks()) {
    std::vector<int> accepted;
    for (int size = 0; size < std::ssize(saved.file) - saved.trailer; ++size) {
      // A copy, so that the sanitizer sees any read past the end.
      if (refusal(Bytes(saved.file.begin(), saved.file.begin() + size)).empty()) {
        accepted.push_back(size);
      }
    }
    INFO(saved.name);
    CHECK(accepted == std::vector<int>{});
    CHECK_THAT(refusal(ByteSpan(saved.file).first(saved.file.size() - saved.trailer - 1)),
               mentions("cut short"));
  }
}

TEST_CASE("a mutated file is refused, or read at the size that its header gives") {
  Random random(4);
  int refused = 0;
  int read = 0;
  for (const SavedMask& saved : saved_masks()) {
    for (int round = 0; round < 150; ++round) {
      Bytes file = saved.file;
      for (int changes = random.between(1, 3); changes > 0; --changes) {
        file[random.bits() % file.size()] = random.bits();
      }
      const std::optional<std::int64_t> pixels = image_pixels(file);
      if (pixels > 1 << 16) {
        continue; // Runs may really fill so many, which takes long.
      }
      if (!refusal(file).empty()) {
        ++refused;
        continue;
      }
      ++read;
      if (std::ssize(decoded(file).pixels) != pixels) {
        FAIL(saved.name << ", round " << round);
      }
    }
  }
  CHECK(refused > 500);
  CHECK(read > 500);
}

TEST_CASE("the header alone gives the number of pixels") {
  for (const SavedMask& saved : saved_masks()) {
    INFO(saved.name);
    const ByteSpan file = saved.file;
    CHECK(image_pixels(file.first(file.size() - 8)) == one_mask_width * one_mask_height);
    CHECK(!image_pixels(file.first(5)));
  }
}

TEST_CASE("a tiny file that claims a huge picture is refused from its header") {
  const auto claims = [](int side) {
    const std::string size = std::to_string(side) + " " + std::to_string(side);
    const Bytes stream = png_chunk("IDAT", zlib_stream(Bytes(9)));
    return std::vector<Bytes>{
        joined({png_start({side, side, 16, png_rgba}), stream, png_chunk("IEND", {})}),
        bmp_file(side, side, 32, 0, {}, Bytes(9)),
        psd_file({3, side, side, 16, 3, {}, {}, Bytes(9)}),
        psd_file({3, side, side, 16, 3, {}, {}, joined({big(1, 2), Bytes(6 * 32768)})}),
        ascii("P6 " + size + " 65535\n123456"),
        ascii("P3 " + size + " 65535\n1 2 3 "),
        tga_file({10, std::min(side, 65535), std::min(side, 65535), 32, 0, Bytes(9)}),
    };
  };
  for (const Bytes& file : claims(100000)) {
    CHECK_THAT(refusal(file), mentions("past the limit"));
  }
  for (const Bytes& file : claims(32768)) {
    CHECK_THAT(refusal(file), mentions("cut short") || mentions("too few pixels"));
  }
  CHECK_THAT(refusal(joined({ascii("GIF89a"), Bytes(9, 0xFF)})), mentions("past the limit"));
  CHECK_THAT(refusal(bmp_file(1, -0x7FFFFFFF - 1, 24, 0, {}, {})), mentions("past the limit"));
  CHECK_THAT(refusal(ascii("P5 0 4 255\n")), mentions("no pixels"));
}

TEST_CASE("a file of another kind is named, with a remedy") {
  using namespace std::string_view_literals;
  struct Case {
    std::string_view start;
    std::string words;
    Content content = Content::foreign_image;
  };
  for (const auto& [start, words, content] : {
           Case{"RIFF1234WEBPVP8 ", "WebP image, which cannot be read as an image; save it as PNG"},
           Case{"II*\0\x08\0\0\0"sv, "TIFF"},
           Case{"\0\0\0\034ftypavif"sv, "AVIF"},
           Case{"<?xml version='1.0'?>\n<!-- drawn -->\n<svg>", "--size"},
           Case{"version https://git-lfs.github.com/spec/v1\n", "git lfs pull"},
           Case{"\x89PNG\n\x1A\n\0\0\0"sv, "line endings"},
           Case{"<!DOCTYPE html>\n<html><svg>", "web page", Content::other},
           Case{"\0\1\0\0\0\x13\1\0\0\4\0\060FFTM0123"sv, "fieldbake font", Content::other},
           Case{"BMW sprites are by the art team.", "not a PNG, JPEG", Content::other},
           Case{"", "empty", Content::other},
       }) {
    CHECK_THAT(refusal(bytes_of(start)), mentions(words));
    CHECK(identify(bytes_of(start)) == content);
  }
}

} // namespace fieldbake::test
