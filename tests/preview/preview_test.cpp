#include "core/parallel.h"
#include "encode/encode.h"
#include "encode/volume.h"
#include "preview/inspect.h"
#include "preview/preview.h"
#include "support/catch.h"
#include "support/textures.h"

#include <array>
#include <set>

namespace fieldbake::test {
namespace {

Grid<Rgba> preview_of(const Texture& texture, const PreviewSettings& settings = {}) {
  const Bytes file = file_of(texture, Container::ktx2);
  return draw_preview(open_asset(file), settings);
}

/// Radius 16, in the middle of 64 x 64.
Texture disc_texture(TexelFormat format = TexelFormat::r16f, Mips mips = Mips::none) {
  return encode_distances(disc_distances(64, 64, {32, 32}, 16), {.spread = 8}, format, mips);
}

bool same_pixels(View<const Rgba> a, View<const Rgba> b) {
  bool same = a.width == b.width && a.height == b.height;
  for (int y = 0; same && y < a.height; ++y) {
    same = std::equal(a.row(y), a.row(y) + a.width, b.row(y));
  }
  return same;
}

int brightness(Rgba color) {
  return color.red + color.green + color.blue;
}

} // namespace

TEST_CASE("the plain style shows the normalised values") {
  const Texture texture = disc_texture(TexelFormat::r8, Mips::all);
  const int level = GENERATE(0, 2);
  const Grid<Rgba> picture = preview_of(texture, {.style = PreviewStyle::plain, .level = level});
  Bytes greys;
  for (const Rgba pixel : picture.values()) {
    greys.push_back(pixel.red);
  }
  CHECK((greys == values_in<std::uint8_t>(texture.levels[level])));
}

TEST_CASE(
    "contours are blue inside and orange outside, with a white edge and evenly spaced lines") {
  const Grid<Rgba> picture = preview_of(disc_texture(), {.size = {512}});
  const auto at_distance = [&](int distance, int pixels) {
    return picture(384 + 8 * distance + pixels, 256);
  };
  CHECK(at_distance(-3, 4).blue > at_distance(-3, 4).red + 50);
  CHECK(at_distance(3, 4).red > at_distance(3, 4).blue + 50);
  CHECK(brightness(at_distance(0, 0)) > 700);
  for (const int distance : {-5, -1, 1, 2, 6}) {
    CHECK(brightness(at_distance(distance, 0)) < brightness(at_distance(distance, 3)));
  }
  // What was clamped is one colour, and not a line's.
  CHECK(picture(0, 0) == Rgba{0x5A, 0x24, 0x18, 255});
}

TEST_CASE("the shape style has an outline and a glow of the widths asked for") {
  const Grid<Rgba> picture = preview_of(
      disc_texture(), {.style = PreviewStyle::shape, .size = {512}, .outline = 2, .glow = 4});
  const Rgba* row = picture.row(256);
  CHECK(row[256].red > 200);
  CHECK(row[385] == row[398]);
  CHECK(row[382] != row[385]);
  CHECK(row[401].blue > 200);
  CHECK(row[420].blue > row[433].blue);
  CHECK(row[433] == picture(0, 0));

  CHECK_THROWS_WITH(
      preview_of(disc_texture(), {.style = PreviewStyle::shape, .outline = 5, .glow = 4}),
      mentions("larger --spread"));
}

TEST_CASE("a decal is cut out at its edge with a ramp one pixel wide") {
  const std::array texels{Rgba{200, 10, 20, 255}, Rgba{200, 10, 20, 0}};
  const AssetInfo info{.channel = ValueChannel::alpha, .scale = -1, .bias = 0.5F, .spread = 0.5F};
  const Texture decal =
      encode_colors({texels.data(), 2, 1}, info, TexelFormat::rgba8_srgb, Mips::none);
  const Grid<Rgba> picture = preview_of(decal, {.size = {16}});
  CHECK(picture(7, 3) == texels[0]);
  CHECK(picture(8, 3) == texels[1]);
}

TEST_CASE("a picture at its own size is shown unchanged, and tiled it repeats") {
  const Grid<Rgba> colors = random_colors(11, 7, 1);
  const Texture texture =
      encode_colors(colors, {.kind = Kind::picture}, TexelFormat::rgba8_srgb, Mips::none);
  CHECK(same_pixels(preview_of(texture), colors));
  const Grid<Rgba> tiled = preview_of(texture, {.tile = true});
  REQUIRE(tiled.width() == 33);
  for (int tile = 0; tile < 9; ++tile) {
    CHECK(same_pixels(tiled.view().crop(tile % 3 * 11, tile / 3 * 7, 11, 7), colors));
  }
  CHECK(preview_of(texture, {.size = {110}}).height() == 70);
}

TEST_CASE("each Voronoi cell and each region has a colour of its own") {
  const std::array points{Point{0, 0}, Point{0, 0}, Point{0, 0},
                          no_point,    Point{5, 0}, Point{5, 0}};
  const Grid<Rgba> cells =
      preview_of(encode_points({points.data(), 6, 1}, {.kind = Kind::closest_point}));
  CHECK(cells(0, 0) == Rgba{255, 255, 255, 255});
  CHECK(cells(5, 0) == cells(0, 0));
  CHECK(cells(1, 0) == cells(2, 0));
  CHECK(cells(1, 0) != cells(4, 0));
  CHECK(brightness(cells(3, 0)) < 100);

  const std::array<std::uint16_t, 4> ids{0, 1, 2, 1};
  const Grid<Rgba> regions = preview_of(encode_ids({ids.data(), 4, 1}, {.kind = Kind::regions}));
  CHECK(regions(1, 0) == regions(3, 0));
  CHECK(regions(1, 0) != regions(2, 0));
  CHECK(regions(0, 0).blue > 2 * regions(0, 0).red);
}

TEST_CASE("a volume is a sheet of slices on one scale") {
  const std::array<float, 3> distances{0, 1, 5};
  const Texture volume =
      encode_volume(distances, 1, 1, 3, {.kind = Kind::unsigned_distance}, TexelFormat::r32f);
  const Grid<Rgba> sheet = preview_of(volume, {.style = PreviewStyle::plain});
  CHECK(std::vector(sheet.values().begin(), sheet.values().end()) ==
        std::vector<Rgba>{{0, 0, 0, 255}, {51, 51, 51, 255}, {255, 255, 255, 255}, {0, 0, 0, 0}});
  CHECK(preview_of(volume, {.page = 2}).width() == 1);
  CHECK_THROWS_WITH(preview_of(volume, {.tile = true}), mentions("--page 0 to 2"));
}

TEST_CASE("seeds keep their colour when the picture is smaller than the field") {
  const Texture seeds = encode_distances(Grid<float>(16, 16, 0), {.kind = Kind::unsigned_distance},
                                         TexelFormat::r8, Mips::none);
  CHECK(preview_of(seeds, {.size = {3}})(1, 1) == preview_of(seeds, {.size = {64}})(1, 1));
}

TEST_CASE("a field with no edge is one flat colour in every style") {
  const float far = std::numeric_limits<float>::infinity() * GENERATE(-1.0F, 1.0F);
  const PreviewStyle style =
      GENERATE(PreviewStyle::contours, PreviewStyle::plain, PreviewStyle::shape);
  const Texture texture =
      encode_distances(Grid<float>(4, 1, far), {}, TexelFormat::r16f, Mips::none);
  const Grid<Rgba> picture = preview_of(texture, {.style = style, .size = {9, 1}});
  CHECK(same_pixels(picture, Grid<Rgba>(9, 1, picture(0, 0))));
  CHECK(picture(0, 0).alpha == 255);
}

TEST_CASE("a preview is the same at any thread count") {
  std::set<Bytes> pictures;
  for (const int threads : {1, 2, 7}) {
    with_threads(threads, [&] {
      const Grid<Rgba> picture = preview_of(disc_texture(), {.size = {150}, .tile = true});
      pictures.insert(values_in<std::uint8_t>(bytes_of(picture.values())));
    });
  }
  CHECK(pictures.size() == 1);
}

TEST_CASE("settings that do not suit the asset are refused") {
  CHECK_THROWS_WITH(preview_of(disc_texture(), {.style = PreviewStyle::cells}),
                    mentions("use contours, plain or shape"));
  CHECK_THROWS_WITH(preview_of(disc_texture(), {.page = 1}), mentions("--page 1"));
  CHECK_THROWS_WITH(preview_of(disc_texture(TexelFormat::r8, Mips::all), {.level = 7}),
                    mentions("0 to 6"));
  CHECK_THROWS_AS(preview_of(disc_texture(), {.size = {65535}}), Error);
}

} // namespace fieldbake::test
