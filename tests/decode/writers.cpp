#include "writers.h"

#include "core/random.h"

#include <libdeflate.h>
#include <opencv2/imgcodecs.hpp>

#include <algorithm>
#include <array>

namespace fieldbake::test {
namespace {

Bytes pack_samples(const std::vector<std::uint16_t>& samples, int bits) {
  Bytes packed((samples.size() * bits + 7) / 8);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (bits == 16) {
      packed[2 * i] = samples[i] >> 8;
      packed[2 * i + 1] = samples[i] & 0xFF;
    } else {
      packed[i * bits / 8] |= samples[i] << (8 - bits - i * bits % 8);
    }
  }
  return packed;
}

int predict(int filter, int a, int b, int c) {
  const int pa = std::abs(b - c);
  const int pb = std::abs(a - c);
  const int pc = std::abs(a + b - 2 * c);
  const int predictions[] = {0, a, b, (a + b) / 2, pa <= pb && pa <= pc ? a : pb <= pc ? b : c};
  return predictions[filter % 5];
}

void append_png_pass(Bytes& out, const PngRecipe& recipe, std::array<int, 4> pass, Random& random) {
  const auto [first_x, first_y, x_step, y_step] = pass;
  const int channels = recipe.channels();
  const std::size_t back = (channels * recipe.bits + 7) / 8;
  Bytes above;
  for (int y = first_y; y < recipe.height && first_x < recipe.width; y += y_step) {
    std::vector<std::uint16_t> samples;
    for (int x = first_x; x < recipe.width; x += x_step) {
      for (int c = 0; c < channels; ++c) {
        samples.push_back(recipe.samples[(y * recipe.width + x) * channels + c]);
      }
    }
    const Bytes row = pack_samples(samples, recipe.bits);
    above.resize(row.size());
    const int filter = recipe.filter.value_or(random.between(0, 4));
    out.push_back(filter);
    for (std::size_t i = 0; i < row.size(); ++i) {
      out.push_back(row[i] - predict(filter, i < back ? 0 : row[i - back], above[i],
                                     i < back ? 0 : above[i - back]));
    }
    above = row;
  }
}

} // namespace

Bytes joined(std::initializer_list<Bytes> parts) {
  Bytes whole;
  for (const Bytes& part : parts) {
    append(whole, part);
  }
  return whole;
}

Bytes ascii(std::string_view text) {
  return {text.begin(), text.end()};
}

Bytes little(std::uint32_t value, int size) {
  Bytes bytes;
  append_le<std::uint32_t>(bytes, value);
  bytes.resize(size);
  return bytes;
}

Bytes big(std::uint32_t value, int size) {
  const Bytes bytes = little(value, size);
  return {bytes.rbegin(), bytes.rend()};
}

Bytes png_chunk(std::string_view name, const Bytes& data) {
  const Bytes checked = joined({ascii(name), data});
  return joined(
      {big(data.size(), 4), checked, big(libdeflate_crc32(0, checked.data(), checked.size()), 4)});
}

Bytes zlib_stream(const Bytes& data) {
  libdeflate_compressor* compressor = libdeflate_alloc_compressor(1);
  Bytes stream(libdeflate_zlib_compress_bound(compressor, data.size()));
  stream.resize(
      libdeflate_zlib_compress(compressor, data.data(), data.size(), stream.data(), stream.size()));
  libdeflate_free_compressor(compressor);
  return stream;
}

Bytes png_start(const PngRecipe& recipe) {
  const Bytes header = joined({big(recipe.width, 4), big(recipe.height, 4), big(recipe.bits, 1),
                               big(recipe.type, 1), big(recipe.interlaced, 3)});
  return joined({ascii("\x89PNG\r\n\x1A\n"), png_chunk("IHDR", header)});
}

Bytes png_file(const PngRecipe& recipe) {
  using Passes = std::vector<std::array<int, 4>>;
  const Passes adam7{{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                     {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
  Random random(recipe.samples.size());
  Bytes rows;
  for (const auto& pass : recipe.interlaced ? adam7 : Passes{{0, 0, 1, 1}}) {
    append_png_pass(rows, recipe, pass, random);
  }
  const Bytes stream = zlib_stream(rows);
  const auto middle = stream.begin() + std::ssize(stream) / 2;
  return joined({png_start(recipe), recipe.chunks, png_chunk("IDAT", {stream.begin(), middle}),
                 png_chunk("IDAT", {middle, stream.end()}), png_chunk("IEND", {})});
}

Bytes bmp_file(int width, int height, int bits, int compression, const Bytes& tables,
               const Bytes& pixels) {
  const std::uint32_t offset = 54 + tables.size();
  return joined({ascii("BM"), little(offset + pixels.size(), 8), little(offset, 4), little(40, 4),
                 little(width, 4), little(height, 4), little(1, 2), little(bits, 2),
                 little(compression, 24), tables, pixels});
}

Bytes tga_file(const TgaRecipe& recipe) {
  const bool mapped = !recipe.map.empty();
  Bytes file =
      joined({little(2, 1), little(mapped, 1), little(recipe.type, 1), little(recipe.map_first, 2),
              little(recipe.map.size() / 3, 2), little(mapped ? 24 : 0, 5), little(recipe.width, 2),
              little(recipe.height, 2), little(recipe.bits, 1), little(recipe.descriptor, 1),
              ascii("id"), recipe.map, recipe.pixels});
  if (!recipe.alpha_type) {
    return file;
  }
  return joined({file, little(495, 494), little(*recipe.alpha_type, 1), little(file.size(), 8),
                 ascii("TRUEVISION-XFILE."), Bytes(1)});
}

Bytes psd_file(const PsdRecipe& recipe) {
  return joined({ascii("8BPS"), big(1, 2), big(recipe.planes, 8), big(recipe.height, 4),
                 big(recipe.width, 4), big(recipe.bits, 2), big(recipe.mode, 2), big(0, 4),
                 big(recipe.resources.size(), 4), recipe.resources, big(recipe.layers.size(), 4),
                 recipe.layers, recipe.pixels});
}

Bytes psd_resource(int number, const Bytes& data) {
  return joined({ascii("8BIM"), big(number, 2), big(data.size(), 6), data, Bytes(data.size() % 2)});
}

Bytes gif_file(int width, int frame_width, const Bytes& indices) {
  // With 7-bit roots and a clear code before each, every code is one byte.
  const Bytes height = little(indices.size() / frame_width, 2);
  Bytes file = joined({ascii("GIF89a"),
                       little(width, 2),
                       height,
                       {0x80, 1, 0, 0, 0, 0, 255, 255, 255},
                       little(',', 5),
                       little(frame_width, 2),
                       height,
                       {0, 7}});
  for (const std::uint8_t index : indices) {
    append(file, Bytes{2, 128, index});
  }
  return joined({file, {1, 129, 0, ';'}});
}

Bytes jpeg_file(int width, const Bytes& greys, int orientation, std::string_view order) {
  Bytes file;
  cv::imencode(".jpg", cv::Mat(greys).reshape(1, static_cast<int>(greys.size()) / width), file,
               {cv::IMWRITE_JPEG_QUALITY, 100, cv::IMWRITE_JPEG_OPTIMIZE, 1});
  const auto number = order == "II" ? little : big;
  const Bytes exif =
      joined({ascii("Exif"), Bytes(2), ascii(order), number(42, 2), number(8, 4), number(1, 2),
              number(0x0112, 2), number(3, 2), number(1, 4), number(orientation, 2), Bytes(6)});
  return joined(
      {{0xFF, 0xD8, 0xFF, 0xE1}, big(exif.size() + 2, 2), exif, {file.begin() + 2, file.end()}});
}

} // namespace fieldbake::test
