#include "encode/encode.h"
#include "support/catch.h"
#include "support/textures.h"

#include <array>

namespace fieldbake::test {

TEST_CASE("the extension picks the container, in either case") {
  CHECK(container_of("a.b/field.KTX2") == Container::ktx2);
  CHECK(container_of("field.ktx2.Png") == Container::png);
  CHECK(container_of("heights.raw") == Container::r16);
  CHECK_THROWS_WITH(container_of("field.jpg"),
                    mentions("field.jpg") && mentions(".ktx2, .png, .dds, .exr, .r16 or .npy"));
  CHECK_THROWS_AS(container_of("png"), Error);
}

TEST_CASE("each container has a default format for distances and for heights") {
  using enum TexelFormat;
  const auto [container, distances, heights] = GENERATE(table<Container, TexelFormat, TexelFormat>({
      {Container::ktx2, r16f, r16},
      {Container::dds, r16f, r16},
      {Container::png, r8, r16},
      {Container::exr, r32f, r32f},
      {Container::npy, r32f, r32f},
      {Container::r16, r16, r16},
  }));
  CHECK(scalar_format(container, Kind::signed_distance, {}) == distances);
  CHECK(scalar_format(container, Kind::height, {}) == heights);
}

TEST_CASE("what a container cannot hold is refused, with what would work") {
  CHECK_THROWS_WITH(scalar_format(Container::png, Kind::height, {TexelFormat::r32f}),
                    "a .png file cannot hold r32f; use --format r8 or r16, or write .ktx2, .dds, "
                    ".exr or .npy");
  CHECK_THROWS_WITH(scalar_format(Container::exr, Kind::height, {.mips = Mips::all}),
                    "a .exr file cannot hold mips; leave out --mips, or write .ktx2 or .dds");
  CHECK_THROWS_WITH(scalar_format(Container::ktx2, Kind::height, {TexelFormat::rgba8}),
                    mentions("use r8, r16, r16f, r32f or bc4"));
  CHECK_THROWS_WITH(check_container(Container::r16, TexelFormat::rg16_uint, Mips::none),
                    mentions("cannot hold closest points"));
  CHECK_THROWS_WITH(check_container(Container::exr, TexelFormat::rgba8_srgb, Mips::none),
                    mentions("cannot hold colour"));
  CHECK_THROWS_WITH(check_container(Container::ktx2, TexelFormat::r16_uint, Mips::all),
                    mentions("region ids cannot be averaged"));
  CHECK_THROWS_WITH(check_volume_container(Container::png, TexelFormat::r8),
                    "a .png file cannot hold a volume; write .ktx2, .dds or .npy");
  CHECK_THROWS_WITH(check_volume_container(Container::ktx2, TexelFormat::bc4), mentions("bc4"));
}

TEST_CASE("pages become numbered files only where a container has no layers") {
  using Paths = std::vector<std::filesystem::path>;
  CHECK(page_paths("out/font.ktx2", 3) == Paths{"out/font.ktx2"});
  CHECK(page_paths("out/font.png", 1) == Paths{"out/font.png"});
  CHECK(page_paths("out/a.b.PNG", 2) == Paths{"out/a.b_0.PNG", "out/a.b_1.PNG"});
  CHECK(page_paths("font.exr", 10).back() == "font_9.exr");
  CHECK(page_paths("font.exr", 11).front() == "font_00.exr");

  const Grid<Rgba> first = random_colors(3, 2, 1);
  const Grid<Rgba> second = random_colors(3, 2, 2);
  const std::array pages{encode_colors(first, {}, TexelFormat::rgba8, Mips::none),
                         encode_colors(second, {}, TexelFormat::rgba8, Mips::none)};
  const Texture joined = join_pages(pages);
  CHECK(file_of(page_of(joined, 1), Container::png) == file_of(pages[1], Container::png));
  CHECK_THROWS_WITH(file_of(joined, Container::png), mentions("cannot hold several pages"));
}

TEST_CASE("a raw file is little-endian samples and nothing else") {
  const std::array<float, 2> heights{258, 65280};
  const Texture texture =
      encode_heights({heights.data(), 1, 2}, {0, 65535}, {}, TexelFormat::r16, Mips::none);
  CHECK(file_of(texture, Container::r16) == Bytes{2, 1, 0, 255});
}

} // namespace fieldbake::test
