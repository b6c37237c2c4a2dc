#include "core/random.h"
#include "pictures.h"
#include "support/catch.h"
#include "support/instruction_sets.h"
#include "writers.h"

namespace fieldbake::test {
namespace {

/// Few levels make ties in Paeth's predictor; many make its sums overflow a byte.
PngRecipe random_png(PngType type, int bits, Random& random) {
  PngRecipe recipe{random.between(1, 70), random.between(1, 50), bits, type};
  recipe.interlaced = random.between(0, 2) == 0;
  const int largest = std::min((1 << bits) - 1, random.between(0, 1) ? 7 : 65535);
  recipe.samples.resize(std::size_t(recipe.width) * recipe.height * recipe.channels());
  for (std::uint16_t& sample : recipe.samples) {
    sample = random.between(0, largest);
  }
  // Flat art has long runs of zero differences, after runs of pixels that settle down.
  const std::size_t pixel = recipe.channels();
  const std::size_t row = pixel * recipe.width;
  const int flatness = random.between(0, 2) * 40;
  for (std::size_t at = pixel, back = pixel; flatness > 0 && at < recipe.samples.size(); ++at) {
    if (random.between(0, flatness) == 0) {
      back = at >= row && random.between(0, 1) ? row : pixel;
    } else {
      recipe.samples[at] = recipe.samples[at - back];
    }
  }
  if (type == png_indexed) {
    Bytes colors(3 << bits);
    for (std::uint8_t& value : colors) {
      value = random.bits();
    }
    recipe.chunks = png_chunk("PLTE", colors);
    colors.resize(random.between(0, 1) << (bits - 1));
    append(recipe.chunks, colors.empty() ? Bytes() : png_chunk("tRNS", colors));
  }
  return recipe;
}

Bytes png_with_stream(const Bytes& stream) {
  return joined({png_start({2, 2}), png_chunk("IDAT", stream), png_chunk("IEND", {})});
}

} // namespace

TEST_CASE("every PNG depth, filter and interlace reads as in libpng, on every instruction set") {
  Random random(1);
  std::vector<std::pair<Bytes, Picture>> cases;
  for (const PngType type : {png_grey, png_indexed, png_grey_alpha, png_rgb, png_rgba}) {
    const bool single = type == png_grey || type == png_indexed;
    for (int bits = single ? 1 : 8; bits <= (type == png_indexed ? 8 : 16); bits *= 2) {
      for (int round = 0; round < 9; ++round) {
        const Bytes file = png_file(random_png(type, bits, random));
        cases.emplace_back(file, decoded_by_opencv(file));
      }
    }
  }
  for_each_instruction_set([&](std::string_view name) {
    for (std::size_t index = 0; index < cases.size(); ++index) {
      CAPTURE(name, index);
      REQUIRE(decoded(cases[index].first) == cases[index].second);
    }
  });
}

TEST_CASE("a PNG's colour key hides that colour alone, at every depth") {
  for (const int bits : {2, 8, 16}) {
    const Picture picture =
        decoded(png_file({3, 1, bits, png_grey, {1, 2, 3}, png_chunk("tRNS", {0, 2})}));
    CHECK(picture.pixels[0][3] == 65535);
    CHECK(picture.pixels[1][3] == 0);
    CHECK(picture.pixels[2][3] == 65535);
  }
  const Bytes key = png_chunk("tRNS", {1, 0, 0, 2, 0, 3});
  CHECK(decoded(png_file({2, 1, 16, png_rgb, {256, 2, 3, 257, 2, 3}, key})).pixels ==
        std::vector<Pixel>{{256, 2, 3, 0}, {257, 2, 3, 65535}});
}

TEST_CASE("a gamma chunk does not change the values") {
  for (const Bytes& chunks : {Bytes(), png_chunk("gAMA", big(100000, 4))}) {
    CHECK(decoded(png_file({.samples = {128}, .chunks = chunks})).pixels[0] ==
          pixel8(128, 128, 128));
  }
}

TEST_CASE("a PNG with any byte changed is refused") {
  const Bytes chunks = joined({png_chunk("PLTE", {1, 2, 3, 4, 5, 6}), png_chunk("tRNS", {7})});
  const Bytes sound = png_file({2, 2, 1, png_indexed, {0, 1, 1, 0}, chunks});
  for (std::size_t at = 0; at < sound.size(); ++at) {
    for (const int flip : {0x01, 0x20}) {
      Bytes file = sound;
      file[at] ^= flip;
      CAPTURE(at, flip);
      CHECK(!refusal(file).empty());
    }
  }
}

TEST_CASE("a PNG whose checksums hold but whose content does not is refused") {
  Bytes wrong_adler = zlib_stream({0, 1, 2, 0, 3, 4});
  wrong_adler.back() ^= 1;
  CHECK_THAT(refusal(png_with_stream(wrong_adler)), mentions("do not decompress"));
  CHECK_THAT(refusal(png_with_stream(zlib_stream({0, 1, 2, 0, 3}))), mentions("too few pixels"));
  CHECK_THAT(refusal(png_file({.samples = {1}, .filter = 5})), mentions("unknown filter"));
  CHECK_THAT(refusal(joined({png_start({}), png_chunk("IEND", {})})), mentions("no pixels"));
  CHECK_THAT(refusal(png_file({.type = png_indexed, .samples = {0}})), mentions("palette"));
  CHECK_THAT(refusal(png_file({.samples = {0}, .chunks = png_chunk("NEWS", {})})),
             mentions("unexpected NEWS"));
  for (const auto& [bits, type] :
       {std::pair{8, 1}, {8, 9}, {0, 2}, {3, 0}, {4, 2}, {16, 3}, {99, 2}}) {
    CHECK_THAT(refusal(png_start({1, 1, bits, static_cast<PngType>(type)})),
               mentions("header is not valid"));
  }
}

TEST_CASE("a PNG with faults that viewers forgive is read") {
  Bytes note = png_chunk("tEXt", ascii("edited"));
  note.back() ^= 1;
  const Picture expected = decoded(png_with_stream(zlib_stream({0, 1, 2, 0, 3, 4})));
  CHECK(decoded(png_file({2, 2, 8, png_grey, {1, 2, 3, 4}, note})) == expected);
  CHECK(decoded(png_with_stream(zlib_stream({0, 1, 2, 0, 3, 4, 0, 0}))) == expected);
  CHECK(decoded(joined({png_file({2, 2, 8, png_grey, {1, 2, 3, 4}}), ascii("more")})) == expected);
  CHECK(decoded(png_file({1, 1, 8, png_indexed, {9}, png_chunk("PLTE", {1, 2, 3})})).pixels[0] ==
        pixel8(0, 0, 0));
}

} // namespace fieldbake::test
