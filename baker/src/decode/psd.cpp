// The merged picture of a Photoshop document, after Adobe's Photoshop File Formats Specification.
// Layers are not read.
#include "core/fail.h"
#include "decode/cursor.h"
#include "decode/readers.h"
#include "decode/unpack.h"

#include <cstring>
#include <limits>

namespace fieldbake::decode {
namespace {

struct PsdHeader {
  int planes = 0; ///< Colours first; then transparency, saved selections and spot colours.
  int colors = 0;
  int width = 0;
  int height = 0;
  int bits = 0;
};

PsdHeader read_psd_header(Cursor& in) {
  enum Mode : std::uint8_t { grey = 1, rgb = 3 };
  constexpr std::array<std::string_view, 10> mode_names{
      "a bitmap", "", "an indexed", "", "a CMYK", "", "", "a multichannel", "a duotone", "a Lab"};

  in.skip(4);
  if (in.be16() == 2) {
    Cursor::unsupported("a Photoshop large document (PSB)");
  }
  in.skip(6);
  const int planes = in.be16();
  const std::uint32_t height = in.be32();
  const std::uint32_t width = in.be32();
  const int bits = in.be16();
  const std::size_t mode = in.be16();
  check_dimensions(ErrorKind::input, width, height);
  if (mode < mode_names.size() && !mode_names[mode].empty()) {
    Cursor::unsupported(fmt::format("{} PSD", mode_names[mode]),
                        "choose Image > Mode > RGB Color, or export it as PNG");
  }
  if (bits == 32) {
    Cursor::unsupported("a 32-bit PSD",
                        "choose Image > Mode > 16 Bits/Channel, or export it as PNG");
  }
  const int colors = mode == rgb ? 3 : 1;
  if ((mode != grey && mode != rgb) || (bits != 8 && bits != 16) || planes < colors) {
    in.damaged("its header is not valid");
  }
  return {planes, colors, static_cast<int>(width), static_cast<int>(height), bits};
}

/// The data of the image resource with that number; empty if there is none.
ByteSpan find_psd_resource(Cursor resources, int wanted) {
  while (resources.rest().size() >= 12) {
    resources.skip(4);
    const int number = resources.be16();
    resources.skip(resources.byte() | 1); // The name, padded so that it and its length are even.
    const ByteSpan data = resources.take(resources.be32());
    if (number == wanted) {
      return data;
    }
    resources.skip(resources.at_end() ? 0 : data.size() % 2);
  }
  return {};
}

/// Whether the plane after the colours is transparency, and not a saved selection.
bool has_psd_transparency(Cursor layers, const Cursor& resources) {
  // A negative count of layers says so.
  const auto says_so = [](Cursor info) { return !info.at_end() && info.byte() >= 0x80; };
  if (!layers.at_end()) {
    if (const Cursor info = layers.section(layers.be32()); !info.at_end()) {
      return says_so(info);
    }
    // A 16-bit document keeps its layers in a tagged block, after the global mask.
    layers.skip(layers.rest().size() >= 4 ? layers.be32() : 0);
    while (layers.rest().size() >= 12) {
      const std::string_view key = text_of(layers.take(8).last(4));
      const Cursor block = layers.section(layers.be32());
      if (key == "Mtrn" || key == "Mt16") {
        return true;
      }
      if (key == "Layr" || key == "Lr16") {
        return says_so(block);
      }
      layers.skip(std::min(layers.rest().size(), (4 - block.rest().size() % 4) % 4));
    }
  }
  // Without layers: Photoshop numbers its saved selections from 1, and other writers mean alpha.
  constexpr int alpha_identifiers = 1053;
  const ByteSpan identifiers = find_psd_resource(resources, alpha_identifiers);
  return identifiers.size() < 4 || Cursor::big_endian(identifiers.first(4)) == 0;
}

void expand_pack_bits(Cursor in, std::span<std::uint8_t> row) {
  while (!row.empty()) {
    const int code = in.byte();
    const std::size_t size = code < 128 ? code + 1 : code > 128 ? 257 - code : 0;
    if (size > row.size()) {
      in.damaged("a run passes the end of its row");
    }
    if (code < 128) {
      std::memcpy(row.data(), in.take(size).data(), size);
    } else if (code > 128) {
      std::memset(row.data(), in.byte(), size);
    }
    row = row.subspan(size);
  }
}

/// Weaves the first `channels` planes into pixels.
template <class Sample>
Grid<Sample> read_psd_planes(Cursor in, const PsdHeader& header, int channels) {
  const int compression = in.be16();
  if (compression > 1) {
    Cursor::unsupported("a PSD whose merged picture is ZIP-compressed");
  }
  const bool packed = compression == 1;
  const std::size_t row_size = header.width * sizeof(Sample);
  const std::uint64_t row_count = std::uint64_t(header.planes) * header.height;
  Cursor packed_sizes = in.section(packed ? 2 * row_count : 0);

  std::uint64_t total = packed ? 0 : row_count * row_size;
  for (Cursor sizes = packed_sizes; !sizes.at_end();) {
    total += std::max<std::size_t>(sizes.be16(), row_size / 64); // Two bytes give 128 at most.
  }
  in.expect(total);

  Grid<Sample> samples(header.width * channels, header.height);
  Bytes expanded(row_size);
  for (int channel = 0; channel < channels; ++channel) {
    for (int y = 0; y < header.height; ++y) {
      if (packed) {
        expand_pack_bits(in.section(packed_sizes.be16()), expanded);
      }
      const std::uint8_t* row = packed ? expanded.data() : in.take(row_size).data();
      Sample* out = samples.row(y) + channel;
      for (int x = 0; x < header.width; ++x, row += sizeof(Sample)) {
        out[x * channels] = static_cast<Sample>(Cursor::big_endian({row, sizeof(Sample)}));
      }
    }
  }
  return samples;
}

/// Photoshop blends the merged picture over white, so no colour is darker than the white that
/// shows through it. ImageMagick stores the colours as they are.
template <class Sample>
bool is_blended_over_white(const Grid<Sample>& samples, int channels) {
  constexpr int full = std::numeric_limits<Sample>::max();
  constexpr int rounding = full / 100;
  for (const Sample* pixel = samples.row(0); pixel != samples.row(samples.height());
       pixel += channels) {
    const int alpha = pixel[channels - 1];
    if (alpha != 0 && *std::min_element(pixel, pixel + channels - 1) + alpha + rounding < full) {
      return false;
    }
  }
  return true;
}

template <class Sample>
Image read_psd_picture(const Cursor& in, const PsdHeader& header, int channels) {
  Grid<Sample> samples = read_psd_planes<Sample>(in, header, channels);
  const bool blended = channels > header.colors && is_blended_over_white(samples, channels);
  Image image{std::move(samples), static_cast<Channels>(channels)};
  if (blended) {
    remove_matte(image, Matte::white);
  }
  return image;
}

bool is_psd(ByteSpan file) {
  return text_of(file).starts_with("8BPS");
}

std::int64_t count_psd_pixels(ByteSpan file) {
  Cursor in(file, "PSD");
  const auto header = read_psd_header(in);
  return std::int64_t{header.width} * header.height;
}

Image read_psd(ByteSpan file) {
  Cursor in(file, "PSD");
  const PsdHeader header = read_psd_header(in);
  in.skip(in.be32());
  const Cursor resources = in.section(in.be32());
  const Cursor layers = in.section(in.be32());

  // Without this flag, the merged picture is a blank placeholder.
  constexpr int version_info = 1057;
  constexpr std::size_t has_real_merged_data = 4;
  if (const ByteSpan version = find_psd_resource(resources, version_info);
      version.size() > has_real_merged_data && version[has_real_merged_data] == 0) {
    Cursor::unsupported("a PSD saved without its merged picture",
                        "save it with Maximize Compatibility on, or export it as PNG");
  }

  const bool transparent = header.planes > header.colors && has_psd_transparency(layers, resources);
  const int channels = header.colors + (transparent ? 1 : 0);
  return header.bits == 8 ? read_psd_picture<std::uint8_t>(in, header, channels)
                          : read_psd_picture<std::uint16_t>(in, header, channels);
}

} // namespace

const Reader psd_reader{is_psd, count_psd_pixels, read_psd};

} // namespace fieldbake::decode
