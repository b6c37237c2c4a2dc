#include "image/mask.h"
#include "support/catch.h"

#include <string>
#include <vector>

namespace fieldbake::test {
namespace {

using Samples8 = std::vector<std::uint8_t>;
using Samples16 = std::vector<std::uint16_t>;

template <class Sample>
ImageView one_row(const std::vector<Sample>& samples, Channels channels) {
  return {samples.data(), static_cast<int>(samples.size()) / static_cast<int>(channels), 1,
          channels};
}

/// With # for inside and . for outside.
std::string spelled(const Grid<std::uint8_t>& mask) {
  std::string text;
  for (const std::uint8_t value : mask.values()) {
    text += value != 0 ? '#' : '.';
  }
  return text;
}

/// Of a row of 8-bit pixels. Their 16-bit twins must give the same.
std::string mask_of(const Samples8& samples, Channels channels, const MaskSettings& settings = {}) {
  Samples16 deep;
  for (const std::uint8_t sample : samples) {
    deep.push_back(static_cast<std::uint16_t>(sample * 257));
  }
  std::string mask = spelled(make_mask(one_row(samples, channels), settings, {}));
  CHECK(spelled(make_mask(one_row(deep, channels), settings, {})) == mask);
  return mask;
}

std::string warning_of(const Samples8& samples, Channels channels, const MaskSettings& settings) {
  std::string warning;
  make_mask(one_row(samples, channels), settings,
            {.on_warning = [&](std::string_view message) { warning += message; }});
  return warning;
}

} // namespace

TEST_CASE("a pixel is inside at or above the threshold") {
  const Samples8 greys{0, 1, 50, 51, 127, 128, 254, 255};
  CHECK(mask_of(greys, Channels::grey) == ".....###");
  CHECK(mask_of(greys, Channels::grey, {.threshold = 0.2F}) == "...#####");
  CHECK(mask_of(greys, Channels::grey, {.threshold = 0}) == "########");
  CHECK(mask_of(greys, Channels::grey, {.threshold = 1}) == ".......#");
  CHECK(mask_of(greys, Channels::grey, {.invert = true}) == "#####...");
  CHECK(spelled(make_mask(one_row(Samples16{32767, 32768}, Channels::grey), {}, {})) == ".#");
  for (const float threshold : {-0.1F, 1.1F, NAN}) {
    CHECK_THROWS_WITH(mask_of(greys, Channels::grey, {.threshold = threshold}), mentions("0 to 1"));
  }
}

TEST_CASE("each channel can say what is inside") {
  const Samples8 pixels{255, 0, 0, 255, 0, 255, 0, 200, 0, 0, 255, 100, 255, 255, 255, 0};
  const auto by = [&](Channel channel) { return mask_of(pixels, Channels::rgba, {channel}); };
  CHECK(by(Channel::alpha) == "##..");
  CHECK(by(Channel::automatic) == "##..");
  // The last pixel's white is hidden.
  CHECK(by(Channel::red) == "#...");
  CHECK(by(Channel::green) == ".#..");
  CHECK(by(Channel::blue) == "..#.");
  CHECK(by(Channel::luma) == ".#..");
  CHECK(mask_of({0, 255}, Channels::grey, {Channel::blue}) == ".#");
  CHECK(mask_of({0, 255}, Channels::grey, {Channel::alpha}) == "##");
}

TEST_CASE("the automatic channel is alpha as soon as one pixel is not opaque") {
  CHECK(mask_of({0, 255, 255, 255}, Channels::grey_alpha) == ".#");
  CHECK(mask_of({0, 255, 255, 254}, Channels::grey_alpha) == "##");
}

TEST_CASE("luma has the weights of Rec. 709") {
  const Samples8 pixels{255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 255, 255, 128, 128, 128};
  const Coverage coverage = read_coverage(one_row(pixels, Channels::rgb), {});
  const std::uint8_t* luma = std::get<0>(coverage.samples).row(0);
  CHECK(Samples8(luma, luma + 5) == Samples8{54, 182, 18, 255, 128});
}

TEST_CASE("a colour matches exactly, and only where it shows") {
  const Samples8 pixels{9, 8, 7, 255, 9, 8, 6, 255, 9, 8, 7, 0, 7, 8, 9, 255, 9, 8, 7, 128};
  CHECK(mask_of(pixels, Channels::rgba, {.color = Color{9, 8, 7}}) == "#...#");
  CHECK(mask_of(pixels, Channels::rgba, {.color = Color{9, 8, 7}, .invert = true}) == ".###.");
  CHECK(mask_of({0, 40, 41}, Channels::grey, {.color = Color{40, 40, 40}}) == ".#.");
}

TEST_CASE("the automatic threshold parts the dark from the bright, wherever they lie") {
  const MaskSettings automatic{.threshold = std::nullopt};
  CHECK(mask_of({3, 4, 3, 3}, Channels::grey, automatic) == ".#..");
  CHECK(mask_of({0, 2, 5, 1, 38, 44, 3, 0}, Channels::grey, automatic) == "....##..");
  CHECK(mask_of({201, 250, 205, 255, 247}, Channels::grey, automatic) == ".#.##");
  CHECK(mask_of({30, 30}, Channels::grey, automatic) == "..");
}

TEST_CASE("coverage is graded if any sample lies between the darkest and the brightest") {
  const auto graded = [](const Samples8& samples, int height) {
    return read_coverage({samples.data(), static_cast<int>(samples.size()) / height, height}, {})
        .graded;
  };
  CHECK_FALSE(graded({10, 200, 200, 10}, 1));
  CHECK(graded({10, 200, 199, 10}, 1));
  CHECK(graded({0, 0, 90, 90, 255, 255}, 3));
}

TEST_CASE("rows may lie apart, or bottom first") {
  const Samples8 samples{255, 0, 99, 0, 0, 99, 255, 255};
  CHECK(spelled(make_mask({samples.data(), 2, 3, Channels::grey, 3}, {}, {})) == "#...##");
  CHECK(spelled(make_mask({samples.data() + 6, 2, 3, Channels::grey, -3}, {}, {})) == "##..#.");
  CHECK(spelled(make_mask({samples.data() + 6, 1, 3, Channels::grey_alpha, -3}, {}, {})) == "#..");
}

TEST_CASE("padding is outside, also when the image is inverted") {
  const Samples8 samples{0, 255};
  const Coverage coverage = read_coverage(one_row(samples, Channels::grey), {.invert = true});
  CHECK(spelled(make_mask(coverage, {1, 1})) == "...."
                                                ".#.."
                                                "....");
}

TEST_CASE("an image all of one kind gets a warning with its range and the remedies") {
  const Samples8 purple_on_black{0, 0, 0, 0x50, 0x10, 0x70};
  const std::string dark = warning_of(purple_on_black, Channels::rgb, {});
  CHECK_THAT(dark, mentions("nothing reaches the threshold") &&
                       mentions("luma runs from 0 to 0.145") && mentions("--threshold auto") &&
                       mentions("--color"));
  CHECK(warning_of(purple_on_black, Channels::rgb, {.threshold = std::nullopt}).empty());
  CHECK(warning_of(purple_on_black, Channels::rgb, {.color = Color{0x50, 0x10, 0x70}}).empty());
  CHECK_THAT(warning_of(purple_on_black, Channels::rgb, {.color = Color{0x50, 0x10, 0x71}}),
             mentions("no visible pixel has the colour 501071"));
  CHECK_THAT(warning_of({200, 255}, Channels::grey, {.invert = true}),
             mentions("everything reaches the threshold, so the whole image is outside"));
}

} // namespace fieldbake::test
