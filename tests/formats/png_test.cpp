// OpenCV reads these files with libpng and zlib, which check every CRC and the Adler-32.
#include "core/parallel.h"
#include "core/random.h"
#include "encode/encode.h"
#include "formats/deflate_blocks.h"
#include "formats/png_rows.h"
#include "support/catch.h"
#include "support/textures.h"

#include <libdeflate.h>
#include <opencv2/imgcodecs.hpp>

#include <array>

namespace fieldbake::test {
namespace {

/// Colour comes back as blue, green, red.
Bytes samples_in_png(const Bytes& file, int type) {
  const cv::Mat image = cv::imdecode(file, cv::IMREAD_UNCHANGED);
  REQUIRE(image.type() == type);
  REQUIRE_FALSE(image.empty());
  return {image.datastart, image.dataend};
}

Bytes deflated(const Bytes& bytes, int level) {
  libdeflate_compressor* compressor = libdeflate_alloc_compressor(level);
  Bytes stream(libdeflate_deflate_compress_bound(compressor, bytes.size()));
  stream.resize(libdeflate_deflate_compress(compressor, bytes.data(), bytes.size(), stream.data(),
                                            stream.size()));
  libdeflate_free_compressor(compressor);
  return stream;
}

/// Runs of literals and repeats. A small alphabet compresses; a large one ends up stored.
Bytes mixed_bytes(int size, int alphabet, Random& random) {
  Bytes bytes;
  while (std::ssize(bytes) < size) {
    const bool repeat = !bytes.empty() && alphabet < 256 && random.between(0, 9) == 0;
    const std::size_t back = repeat ? random.between(1, static_cast<int>(bytes.size())) : 0;
    for (int run = repeat ? random.between(3, 1 << random.between(2, 9)) : 1; run > 0; --run) {
      bytes.push_back(repeat ? bytes[bytes.size() - back] : random.between(0, alphabet - 1));
    }
  }
  return bytes;
}

} // namespace

TEST_CASE("deflate streams that were left open join into one") {
  Random random(9);
  Bytes whole;
  Bytes stream;
  std::array<int, 4> first_block_types{};
  for (int piece = 0; piece < 300; ++piece) {
    const int size = piece % 100 == 0 ? 150'000 : random.between(1, 1 << random.between(1, 12));
    const Bytes bytes = mixed_bytes(size, 1 << random.between(0, 8), random);
    Bytes part = deflated(bytes, random.between(0, 6));
    ++first_block_types[part[0] >> 1 & 3];
    leave_stream_open(part);
    append(whole, bytes);
    append(stream, part);
  }
  append(stream, deflated({42}, 1));
  whole.push_back(42);
  for (int type = 0; type < 3; ++type) { // Stored, fixed and dynamic.
    CHECK(first_block_types[type] > 0);
  }

  Bytes inflated(whole.size());
  libdeflate_decompressor* decompressor = libdeflate_alloc_decompressor();
  CHECK(libdeflate_deflate_decompress(decompressor, stream.data(), stream.size(), inflated.data(),
                                      inflated.size(), nullptr) == LIBDEFLATE_SUCCESS);
  libdeflate_free_decompressor(decompressor);
  CHECK((inflated == whole));
}

TEST_CASE("each PNG filter follows the specification, from any row") {
  const std::array<std::uint16_t, 4> ids{0x0A10, 0x1411, 0x0B30, 0x2842};
  const Texture texture = encode_ids({ids.data(), 2, 2}, {});
  const auto filtered = [&](int y, PngFilter filter) {
    Bytes row(5);
    PngRows(texture).filter(y, y + 1, filter, row.data());
    return row;
  };
  CHECK(filtered(1, PngFilter::none) == Bytes{0, 0x0B, 0x30, 0x28, 0x42});
  CHECK(filtered(1, PngFilter::left) == Bytes{1, 0x0B, 0x30, 0x1D, 0x12});
  CHECK(filtered(0, PngFilter::up) == Bytes{2, 0x0A, 0x10, 0x14, 0x11});
  CHECK(filtered(1, PngFilter::up) == Bytes{2, 0x01, 0x20, 0x14, 0x31});
  CHECK(filtered(1, PngFilter::paeth) == Bytes{4, 0x01, 0x20, 0x14, 0x12});
}

TEST_CASE("a grey PNG of many bands reads back, and is the same at any thread count") {
  const auto [width, height] =
      GENERATE(table<int, int>({{1, 1}, {65535, 19}, {3, 65535}, {1201, 1400}}));
  Grid<float> field = disc_distances(width, height, {400, 300}, 250);
  const Grid<float> noise = random_values(width, height / 3, -40, 40, 5);
  std::copy(noise.values().begin(), noise.values().end(), field.row(height - height / 3));

  const TexelFormat format = GENERATE(TexelFormat::r8, TexelFormat::r16);
  const Texture texture = encode_distances(field, {.spread = 500}, format, Mips::none);
  const Bytes file = file_of(texture, Container::png);
  const Bytes samples = samples_in_png(file, format == TexelFormat::r8 ? CV_8UC1 : CV_16UC1);
  CHECK((text_of(samples) == text_of(texture.levels[0])));
  for (const int threads : {1, 7}) {
    with_threads(threads, [&] { CHECK((file_of(texture, Container::png) == file)); });
  }
}

TEST_CASE("a PNG holds colour as RGBA, and an MSDF as RGB") {
  const std::array colors{Rgba{1, 2, 3, 4}, Rgba{250, 6, 7, 0}};
  const auto file = [&](ValueChannel channel) {
    const View<const Rgba> view{colors.data(), 2, 1};
    return file_of(encode_colors(view, {.channel = channel}, TexelFormat::rgba8, Mips::none),
                   Container::png);
  };
  CHECK(samples_in_png(file(ValueChannel::alpha), CV_8UC4) == Bytes{3, 2, 1, 4, 7, 6, 250, 0});
  CHECK(samples_in_png(file(ValueChannel::median), CV_8UC3) == Bytes{3, 2, 1, 7, 6, 250});
}

TEST_CASE("a PNG holds closest points in 16-bit red and green") {
  const std::array points{Point{258, 65534}, no_point};
  const Bytes file = file_of(encode_points({points.data(), 2, 1}, {}), Container::png);
  CHECK(values_in<std::uint16_t>(samples_in_png(file, CV_16UC3)) ==
        std::vector<std::uint16_t>{0, 65534, 258, 0, 65535, 65535});
}

TEST_CASE("a PNG says how its samples decode") {
  const Grid<float> field(2, 2, 12.25F);
  const Texture texture =
      encode_distances(field, {.kind = Kind::unsigned_distance}, TexelFormat::r8, Mips::none);
  using namespace std::string_view_literals;
  const Bytes file = file_of(texture, Container::png);
  CHECK(text_of(file).find("tEXtfieldbake\0scale=12.25 bias=0"sv) != std::string_view::npos);
}

} // namespace fieldbake::test
