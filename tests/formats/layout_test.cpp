// The bytes of KTX2, DDS and .npy files, against their specifications.
#include "encode/encode.h"
#include "encode/volume.h"
#include "support/catch.h"
#include "support/textures.h"

#include <fieldbake/runtime/asset.h>

#include <array>

namespace fieldbake::test {
namespace {

using Dwords = std::vector<std::uint32_t>;

Dwords dwords_at(const Bytes& file, std::size_t offset, std::size_t count) {
  REQUIRE(offset + 4 * count <= file.size());
  return values_in<std::uint32_t>(ByteSpan(file).subspan(offset, 4 * count));
}

std::string_view text_at(const Bytes& file, std::size_t offset, std::size_t size) {
  return text_of(file).substr(offset, size);
}

/// Texels that all differ, in any format and with any number of levels, pages and slices.
Texture filled_texture(Texture shape, int levels) {
  std::uint8_t next = 1;
  for (int level = 0; level < levels; ++level) {
    const auto side = [level](int largest) { return std::max(1, largest >> level); };
    auto& bytes = shape.storage.emplace_back(
        image_bytes(shape.format, side(shape.width), side(shape.height)) * side(shape.depth) *
        shape.pages);
    std::generate_n(bytes.data(), bytes.size(), [&] { return next += 7; });
    shape.levels.emplace_back(bytes.span());
  }
  return shape;
}

} // namespace

TEST_CASE("each format has the numbers and the descriptor that the specifications give it") {
  struct Expected {
    TexelFormat format;
    std::uint32_t vulkan, dxgi, type_size;
    Dwords descriptor; ///< Model, block size and planes; then each sample's word, lower and upper.
  };
  using enum TexelFormat;
  const Expected expected = GENERATE(values<Expected>({
      {r8, 9, 61, 1, {0x010101, 0, 1, 0x00070000, 0, 255}},
      {r16, 70, 56, 2, {0x010101, 0, 2, 0x000F0000, 0, 65535}},
      {r16_uint, 74, 57, 2, {0x000001, 0, 2, 0x000F0000, 0, 1}},
      {r16f, 76, 54, 2, {0x010101, 0, 2, 0xC00F0000, 0xBF800000, 0x3F800000}},
      {r32f, 100, 41, 4, {0x010101, 0, 4, 0xC01F0000, 0xBF800000, 0x3F800000}},
      {rg16_uint, 81, 36, 2, {0x000001, 0, 4, 0x000F0000, 0, 1, 0x010F0010, 0, 1}},
      {rgba16_uint,
       95,
       12,
       2,
       {0x000001, 0, 8, 0x000F0000, 0, 1, 0x010F0010, 0, 1, 0x020F0020, 0, 1, 0x0F0F0030, 0, 1}},
      {bc4, 139, 80, 1, {0x010183, 0x0303, 8, 0x003F0000, 0, 0xFFFFFFFF}},
      {rgba8,
       37,
       28,
       1,
       {0x010101, 0, 4, 0x00070000, 0, 255, 0x01070008, 0, 255, 0x02070010, 0, 255, 0x0F070018, 0,
        255}},
      {rgba8_srgb,
       43,
       29,
       1,
       {0x020101, 0, 4, 0x00070000, 0, 255, 0x01070008, 0, 255, 0x02070010, 0, 255, 0x1F070018, 0,
        255}},
  }));
  const Texture texture = filled_texture({.format = expected.format, .width = 5, .height = 3}, 1);
  CHECK(dwords_at(file_of(texture, Container::dds), 128, 1)[0] == expected.dxgi);

  const Dwords& given = expected.descriptor;
  const auto samples = static_cast<std::uint32_t>(given.size() / 3 - 1);
  Dwords descriptor{28 + 16 * samples, 0, 2 | (24 + 16 * samples) << 16, given[0], given[1],
                    given[2],          0};
  for (std::size_t i = 3; i < given.size(); i += 3) {
    descriptor.insert(descriptor.end(), {given[i], 0, given[i + 1], given[i + 2]});
  }
  const Bytes file = file_of(texture, Container::ktx2);
  CHECK(text_at(file, 0, 12) == "\xABKTX 20\xBB\r\n\x1A\n");
  CHECK(dwords_at(file, 12, 12) == Dwords{expected.vulkan, expected.type_size, 5, 3, 0, 0, 1, 1, 0,
                                          104, descriptor[0], 104 + descriptor[0]});
  CHECK(dwords_at(file, 104, descriptor.size()) == descriptor);
}

TEST_CASE("KTX2 levels are aligned, smallest first, with only zeros between them") {
  const TexelFormat format = GENERATE(TexelFormat::r8, TexelFormat::r16f, TexelFormat::bc4);
  const auto [depth, pages] = GENERATE(table<int, int>({{1, 1}, {1, 3}, {5, 1}}));
  const Texture texture = filled_texture({format, 13, 7, depth, pages}, 4);
  const Bytes file = file_of(texture, Container::ktx2);
  CHECK(dwords_at(file, 28, 4) == Dwords{depth > 1 ? 5U : 0, pages > 1 ? 3U : 0, 1, 4});

  const Dwords keys = dwords_at(file, 56, 2);
  std::size_t end = keys[0] + keys[1];
  const std::size_t alignment = format == TexelFormat::bc4 ? 8 : 4;
  for (int level = 3; level >= 0; --level) {
    const auto size = static_cast<std::uint32_t>(texture.levels[level].size());
    const auto offset = static_cast<std::uint32_t>((end + alignment - 1) / alignment * alignment);
    CHECK(dwords_at(file, 80 + 24 * level, 6) == Dwords{offset, 0, size, 0, size, 0});
    CHECK(text_at(file, end, offset - end) == std::string(offset - end, '\0'));
    CHECK(text_at(file, offset, size) == text_of(texture.levels[level]));
    end = offset + size;
  }
  CHECK(end == file.size());
}

TEST_CASE("the runtime reads back all that a KTX2 file was told") {
  Texture texture = filled_texture({.format = TexelFormat::rgba8_srgb, .width = 4, .height = 2}, 1);
  texture.info = {Kind::atlas, Wrap::y, lp_metric(3), ValueChannel::alpha, -6, 3, 3,
                  {2, 4, 1},   70,      90,           {-1, -2, 72, 94}};
  texture.tables = {{"ODDS", {1, 2, 3, 4, 5}}, {"NEXT", {6}}};
  const Bytes file = file_of(texture, Container::ktx2);
  const Result<Asset> asset = Asset::open(file.data(), file.size());
  REQUIRE(asset);
  using Raw = std::array<std::uint8_t, sizeof(AssetInfo)>;
  CHECK(std::bit_cast<Raw>(asset->info()) == std::bit_cast<Raw>(texture.info));
  for (const Table& table : texture.tables) {
    const ByteRange found = asset->table(table.name.c_str());
    CHECK(Bytes(found.data, found.data + found.size) == table.bytes);
  }
}

TEST_CASE("a DDS header describes the texture") {
  const auto header = [](Texture shape, int levels) {
    const Bytes file = file_of(filled_texture(std::move(shape), levels), Container::dds);
    CHECK(text_at(file, 0, 4) == "DDS ");
    CHECK(dwords_at(file, 32, 19) ==
          Dwords{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 32, 4, 0x30315844, 0, 0, 0, 0, 0});
    const Dwords words = dwords_at(file, 0, 37);
    Dwords varying(words.begin() + 1, words.begin() + 8);
    varying.insert(varying.end(), {words[27], words[28], words[33], words[35], words[36]});
    return varying;
  };
  CHECK(header({TexelFormat::r16, 13, 7}, 1) ==
        Dwords{124, 0x100F, 7, 13, 26, 0, 1, 0x1000, 0, 3, 1, 0});
  CHECK(header({TexelFormat::bc4, 13, 7, 1, 2}, 4) ==
        Dwords{124, 0xA1007, 7, 13, 64, 0, 4, 0x401008, 0, 3, 2, 0});
  CHECK(header({TexelFormat::r8, 13, 7, 5}, 1) ==
        Dwords{124, 0x80100F, 7, 13, 13, 5, 1, 0x1008, 0x200000, 4, 1, 0});
}

TEST_CASE("DDS keeps each page together with its mips") {
  const Grid<float> first = random_values(6, 5, -8, 8, 1);
  const Grid<float> second = random_values(6, 5, -8, 8, 2);
  const std::array pages{encode_distances(first, {}, TexelFormat::r8, Mips::all),
                         encode_distances(second, {}, TexelFormat::r8, Mips::all)};
  Bytes expected;
  for (const Texture& page : pages) {
    for (const ByteSpan level : page.levels) {
      append(expected, level);
    }
  }
  const Bytes file = file_of(join_pages(pages), Container::dds);
  CHECK(Bytes(file.begin() + 148, file.end()) == expected);
}

TEST_CASE("a .npy file names its type and shape, and aligns its data") {
  const auto header = [](const Texture& texture) {
    const Bytes file = file_of(texture, Container::npy);
    CHECK(text_at(file, 0, 10) == std::string_view("\x93NUMPY\1\0\x76\0", 10));
    CHECK(file[127] == '\n');
    return std::string(text_at(file, 10, text_of(file).find('}') - 9));
  };
  CHECK(header(filled_texture({TexelFormat::r32f, 5, 3}, 1)) ==
        "{'descr': '<f4', 'fortran_order': False, 'shape': (3, 5), }");
  CHECK(header(filled_texture({TexelFormat::rg16_uint, 5, 3, 4}, 1)) ==
        "{'descr': '<i4', 'fortran_order': False, 'shape': (4, 3, 5, 2), }");
  CHECK(header(filled_texture({TexelFormat::rgba8, 5, 3, 1, 2}, 1)) ==
        "{'descr': '|u1', 'fortran_order': False, 'shape': (2, 3, 5, 4), }");

  const std::array points{Point{65534, 2}, no_point};
  const Bytes file = file_of(encode_points({points.data(), 2, 1}, {}), Container::npy);
  CHECK(values_in<std::int32_t>(ByteSpan(file).subspan(128)) == std::vector{65534, 2, -1, -1});
}

TEST_CASE("a volume keeps its slices in order, and its closest points keep their z") {
  const std::array<float, 4> distances{0, 1, 2, 4};
  const Texture field =
      encode_volume(distances, 1, 2, 2, {.kind = Kind::unsigned_distance}, TexelFormat::r8);
  const Bytes ktx = file_of(field, Container::ktx2);
  CHECK(dwords_at(ktx, 20, 4) == Dwords{1, 2, 2, 0});
  CHECK(Bytes(ktx.end() - 4, ktx.end()) == Bytes{0, 64, 128, 255});

  const std::array points{Point3{1, 2, 3}, no_point3};
  const Bytes npy = file_of(encode_volume(points, 1, 1, 2, {}), Container::npy);
  CHECK_THAT(std::string(text_at(npy, 10, 100)), mentions("(2, 1, 1, 3)"));
  CHECK(values_in<std::int32_t>(ByteSpan(npy).subspan(128)) == std::vector{1, 2, 3, -1, -1, -1});
}

TEST_CASE("floats reach the sink without a copy") {
  struct Spy final : Sink {
    void write(ByteSpan bytes) override { last = bytes; }
    ByteSpan last;
  };
  const Grid<float> values(64, 64, 1);
  const Texture texture = encode_distances(values, {}, TexelFormat::r32f, Mips::none);
  for (const Container container : {Container::ktx2, Container::dds, Container::npy}) {
    Spy spy;
    write_texture(texture, container, spy);
    CHECK(spy.last.data() == bytes_of(values.values()).data());
    CHECK(spy.last.size() == values.values().size_bytes());
  }
}

} // namespace fieldbake::test
