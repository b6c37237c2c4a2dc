// Truevision TGA, versions 1 and 2.
#include "core/fail.h"
#include "decode/cursor.h"
#include "decode/orientation.h"
#include "decode/readers.h"
#include "decode/unpack.h"

#include <cstring>

namespace fieldbake::decode {
namespace {

enum class TgaKind : std::uint8_t { mapped = 1, color = 2, grey = 3 };

/// The extension area's word on the alpha channel. Writers that fill in nothing leave `unstated`,
/// which by the specification is no alpha, beside alpha that every viewer shows.
enum class TgaAlpha : std::uint8_t { unstated, junk, retained_junk, useful, premultiplied };

constexpr std::size_t tga_header_size = 18;

struct TgaHeader {
  int id_size = 0;
  int has_map = 0;
  TgaKind kind = TgaKind::color;
  bool run_length = false;
  int map_first = 0;
  int map_count = 0;
  int map_bits = 0;
  int width = 0;
  int height = 0;
  int bits = 0;
  int alpha_bits = 0;
  bool right_first = false;
  bool top_first = false;
  bool interleaved = false;
};

TgaHeader read_tga_header(Cursor& in) {
  TgaHeader header{.id_size = in.byte(), .has_map = in.byte()};
  const std::uint8_t type = in.byte();
  header.kind = static_cast<TgaKind>(type & ~8);
  header.run_length = type & 8;
  header.map_first = in.le16();
  header.map_count = in.le16();
  header.map_bits = in.byte();
  in.skip(4);
  header.width = in.le16();
  header.height = in.le16();
  header.bits = in.byte();
  const std::uint8_t descriptor = in.byte();
  header.alpha_bits = descriptor & 0x0F;
  header.right_first = descriptor & 0x10;
  header.top_first = descriptor & 0x20;
  header.interleaved = descriptor & 0xC0;
  return header;
}

bool is_tga_color_depth(int bits) {
  return bits == 15 || bits == 16 || bits == 24 || bits == 32;
}

TgaAlpha read_tga_alpha(ByteSpan file) {
  constexpr std::string_view signature{"TRUEVISION-XFILE.\0", 18};
  constexpr std::size_t footer_size = 26;
  constexpr std::uint64_t alpha_field = 494;
  if (file.size() < footer_size || !text_of(file).ends_with(signature)) {
    return TgaAlpha::unstated;
  }
  const std::uint32_t extension = Cursor::little_endian(file.last(footer_size).first(4));
  return extension != 0 && extension + alpha_field < file.size()
             ? static_cast<TgaAlpha>(file[extension + alpha_field])
             : TgaAlpha::unstated;
}

Grid<std::uint8_t> expand_tga_runs(Cursor in, const TgaHeader& header) {
  constexpr int longest_run = 128;
  const std::size_t pixel_size = row_bytes(1, header.bits);
  in.expect(std::uint64_t(header.width) * header.height / longest_run * (1 + pixel_size));

  // Version 1 lets a run go on into the next row.
  Grid<std::uint8_t> stored(header.width * static_cast<int>(pixel_size), header.height);
  for (std::span<std::uint8_t> rest = stored.values(); !rest.empty();) {
    const std::uint8_t packet = in.byte();
    const std::size_t size = std::min((packet % longest_run + 1) * pixel_size, rest.size());
    const ByteSpan given = in.take(packet >= longest_run ? pixel_size : size);
    std::memcpy(rest.data(), given.data(), given.size());
    for (std::size_t done = given.size(); done < size; done *= 2) {
      std::memcpy(&rest[done], rest.data(), std::min(done, size - done));
    }
    rest = rest.subspan(size);
  }
  return stored;
}

/// True-colour pixels, or the entries of a colour map.
Image unpack_tga_colors(StoredRows rows, int bits, int alpha_bits, TgaAlpha alpha) {
  BitFields fields = bits == 32 ? bgra8888 : bits == 24 ? bgr888 : bgr555;
  const int width = rows.width / fields.pixel_bytes;
  if (bits == 16 && alpha_bits == 1) {
    fields.masks[3] = 0x8000;
  }
  if (alpha == TgaAlpha::junk || alpha == TgaAlpha::retained_junk) {
    fields.masks[3] = 0;
  } else if (bits == 16 || alpha_bits == 0) {
    fields = without_blank_alpha(rows, width, fields);
  }
  return unpack_bit_fields(rows, width, fields);
}

Palette read_tga_map(ByteSpan map, const TgaHeader& header, TgaAlpha alpha) {
  const Image entries = unpack_tga_colors({map.data(), static_cast<int>(map.size()), 1},
                                          header.map_bits, header.alpha_bits, alpha);
  const int channels = static_cast<int>(entries.channels);
  const std::uint8_t* entry = std::get<Grid<std::uint8_t>>(entries.samples).row(0);
  Palette palette;
  const int end = std::min(header.map_first + header.map_count, 256);
  for (int index = header.map_first; index < end; ++index, entry += channels) {
    palette[index] = {entry[0], entry[1], entry[2], channels == 4 ? entry[3] : std::uint8_t{255}};
  }
  return palette;
}

bool is_tga(ByteSpan file) {
  if (file.size() < tga_header_size) {
    return false;
  }
  Cursor in(file, "TGA");
  const TgaHeader header = read_tga_header(in);
  const bool sound_map = header.has_map == 1 && is_tga_color_depth(header.map_bits);
  const bool one_channel = header.bits == 8 || header.bits == 16;
  if (header.kind == TgaKind::mapped) {
    return sound_map && header.map_count > 0 && one_channel;
  }
  return (header.has_map == 0 || sound_map) &&
         (header.kind == TgaKind::color ? is_tga_color_depth(header.bits)
                                        : header.kind == TgaKind::grey && one_channel);
}

std::int64_t count_tga_pixels(ByteSpan file) {
  Cursor in(file, "TGA");
  const auto header = read_tga_header(in);
  return std::int64_t{header.width} * header.height;
}

Image read_tga(ByteSpan file) {
  Cursor in(file, "TGA");
  const TgaHeader header = read_tga_header(in);
  check_dimensions(ErrorKind::input, header.width, header.height);
  if (header.interleaved) {
    Cursor::unsupported("an interleaved TGA");
  }
  if (header.kind == TgaKind::mapped && header.bits != 8) {
    Cursor::unsupported("a TGA with 16-bit palette indices");
  }
  in.skip(header.id_size);
  const ByteSpan map = in.take(header.has_map * header.map_count * row_bytes(1, header.map_bits));

  Grid<std::uint8_t> expanded;
  StoredRows rows{nullptr, header.width * row_bytes(1, header.bits), header.height};
  if (header.run_length) {
    expanded = expand_tga_runs(in, header);
    rows.data = expanded.row(0);
  } else {
    rows.data = in.take(rows.stride * rows.height).data();
  }
  if (!header.top_first) {
    rows = upside_down(rows);
  }

  const TgaAlpha alpha = read_tga_alpha(file);
  Image image;
  if (header.kind == TgaKind::mapped) {
    image = unpack_indices(rows, header.width, 8, read_tga_map(map, header, alpha));
  } else if (header.kind == TgaKind::grey) {
    image = unpack_samples(rows, 8, header.bits == 16 ? Channels::grey_alpha : Channels::grey);
  } else {
    image = unpack_tga_colors(rows, header.bits, header.alpha_bits, alpha);
  }
  if (alpha == TgaAlpha::premultiplied &&
      (image.channels == Channels::rgba || image.channels == Channels::grey_alpha)) {
    remove_matte(image, Matte::black);
  }
  return upright(std::move(image),
                 header.right_first ? Orientation::top_right : Orientation::top_left);
}

} // namespace

const Reader tga_reader{is_tga, count_tga_pixels, read_tga};

} // namespace fieldbake::decode
