// Windows and OS/2 bitmaps, with every header from BITMAPCOREHEADER to BITMAPV5HEADER.
#include "core/fail.h"
#include "decode/cursor.h"
#include "decode/readers.h"
#include "decode/unpack.h"

#include <cstdlib>

namespace fieldbake::decode {
namespace {

enum class BmpCompression : std::uint32_t { none, rle8, rle4, masks, jpeg, png, alpha_masks };

constexpr std::uint32_t bmp_file_header_size = 14;
constexpr std::uint32_t bmp_core_header_size = 12;
constexpr std::uint32_t bmp_info_header_size = 40;
constexpr std::uint32_t bmp_os2_header_size = 64;

struct BmpHeader {
  std::uint32_t size = 0;
  int width = 0;
  int height = 0;
  bool top_first = false;
  int bits = 0;
  BmpCompression compression = BmpCompression::none;
  std::uint32_t palette_size = 0; ///< 0: as many as the bits can index.
};

BmpHeader read_bmp_header(Cursor in) {
  BmpHeader header{.size = in.le32()};
  const bool core = header.size == bmp_core_header_size;
  const std::int64_t width = core ? in.le16() : static_cast<std::int32_t>(in.le32());
  const std::int64_t height = core ? in.le16() : static_cast<std::int32_t>(in.le32());
  check_dimensions(ErrorKind::input, width, std::abs(height));
  header.width = static_cast<int>(width);
  header.height = static_cast<int>(std::abs(height));
  header.top_first = height < 0;
  in.skip(2);
  header.bits = in.le16();
  if (header.size >= bmp_info_header_size) {
    header.compression = static_cast<BmpCompression>(in.le32());
    in.skip(12);
    header.palette_size = in.le32();
  }
  return header;
}

void check_bmp_encoding(const BmpHeader& header, const Cursor& in) {
  using enum BmpCompression;
  const int bits = header.bits;
  const BmpCompression compression = header.compression;
  if (header.size == bmp_os2_header_size && compression > rle4) {
    Cursor::unsupported("an OS/2 BMP with Huffman or 24-bit run-length coding");
  }
  if (compression == jpeg || compression == png) {
    Cursor::unsupported("a BMP that wraps a JPEG or PNG for a printer");
  }
  if (bits == 64) {
    Cursor::unsupported("a 64-bit BMP", "save it as 16-bit PNG");
  }
  const bool masked = bits == 16 || bits == 32;
  const bool indexed = bits == 1 || bits == 2 || bits == 4 || bits == 8;
  if (!((compression == none && (indexed || masked || bits == 24)) ||
        (compression == rle8 && bits == 8) || (compression == rle4 && bits == 4) ||
        ((compression == masks || compression == alpha_masks) && masked))) {
    in.damaged("its depth and compression do not go together");
  }
}

/// `in` stands at the start of the header, and ends where the pixels start.
Palette read_bmp_palette(Cursor in, const BmpHeader& header) {
  in.skip(header.size);
  const std::size_t entry_size = header.size == bmp_core_header_size ? 3 : 4;
  const std::size_t most = std::size_t{1} << header.bits;
  const std::size_t claimed = header.palette_size != 0 ? header.palette_size : most;
  const std::size_t count = std::min({claimed, most, in.rest().size() / entry_size});
  if (count == 0) {
    in.damaged("it has no palette");
  }
  Palette palette;
  for (std::size_t index = 0; index < count; ++index) {
    const ByteSpan entry = in.take(entry_size);
    palette[index] = {entry[2], entry[1], entry[0], 255};
  }
  return palette;
}

BitFields read_bmp_masks(Cursor in, const BmpHeader& header) {
  if (header.compression == BmpCompression::none) {
    return header.bits == 16 ? bgr555 : header.bits == 24 ? bgr888 : bgra8888;
  }
  // The masks follow the info header, or are the next fields of a longer one.
  in.skip(bmp_info_header_size);
  const bool has_alpha = header.size >= 56 || header.compression == BmpCompression::alpha_masks;
  return {header.bits / 8, {in.le32(), in.le32(), in.le32(), has_alpha ? in.le32() : 0}};
}

/// One index in each byte. Pixels that the runs jump over take index 0.
Grid<std::uint8_t> expand_bmp_runs(Cursor in, const BmpHeader& header) {
  enum Escape : std::uint8_t { end_of_row, end_of_picture, jump };
  Grid<std::uint8_t> indices(header.width, header.height, 0);
  int x = 0;
  int y = 0;
  // Writers may run on into a row's padding.
  const auto put = [&](int count, const auto& value_at) {
    for (int i = 0; i < count && x < header.width; ++i) {
      indices(x++, y) = value_at(i);
    }
  };
  while (y < header.height && !(y == header.height - 1 && x == header.width)) {
    const std::uint8_t count = in.byte();
    const std::uint8_t code = in.byte();
    if (count > 0) {
      put(count, [&](int i) { return packed_value(&code, i % (8 / header.bits), header.bits); });
    } else if (code == end_of_row) {
      x = 0;
      ++y;
    } else if (code == end_of_picture) {
      break;
    } else if (code == jump) {
      x = std::min(x + in.byte(), header.width);
      y += in.byte();
    } else {
      const ByteSpan literal = in.take((row_bytes(code, header.bits) + 1) / 2 * 2);
      put(code, [&](int i) { return packed_value(literal.data(), i, header.bits); });
    }
  }
  return indices;
}

bool is_bmp(ByteSpan file) {
  if (file.size() < bmp_file_header_size + 4 || !text_of(file).starts_with("BM")) {
    return false;
  }
  const std::uint32_t size = Cursor::little_endian(file.subspan(bmp_file_header_size, 4));
  return size >= bmp_core_header_size && size <= 124 && size % 4 == 0;
}

std::int64_t count_bmp_pixels(ByteSpan file) {
  Cursor in(file, "BMP");
  in.skip(bmp_file_header_size);
  const auto header = read_bmp_header(in);
  return std::int64_t{header.width} * header.height;
}

Image read_bmp(ByteSpan file) {
  Cursor in(file, "BMP");
  in.skip(10);
  const std::uint32_t pixel_offset = in.le32();
  const BmpHeader header = read_bmp_header(in);
  check_bmp_encoding(header, in);
  if (pixel_offset < bmp_file_header_size + header.size) {
    in.damaged("its pixels start inside its header");
  }
  const Cursor tables = in.section(pixel_offset - bmp_file_header_size);
  const auto top_first = [&](StoredRows rows) {
    return header.top_first ? rows : upside_down(rows);
  };

  if (header.compression == BmpCompression::rle8 || header.compression == BmpCompression::rle4) {
    const Palette palette = read_bmp_palette(tables, header);
    return unpack_indices(top_first(expand_bmp_runs(in, header)), header.width, 8, palette);
  }

  const int size = row_bytes(header.width, header.bits);
  const std::ptrdiff_t stride = (size + 3) / 4 * 4;
  const ByteSpan pixels = in.take((header.height - 1) * stride + size);
  const StoredRows rows = top_first({pixels.data(), size, header.height, stride});
  if (header.bits <= 8) {
    return unpack_indices(rows, header.width, header.bits, read_bmp_palette(tables, header));
  }
  const BitFields fields = read_bmp_masks(tables, header);
  const bool alpha_is_spare = header.compression == BmpCompression::none;
  return unpack_bit_fields(rows, header.width,
                           alpha_is_spare ? without_blank_alpha(rows, header.width, fields)
                                          : fields);
}

} // namespace

const Reader bmp_reader{is_bmp, count_bmp_pixels, read_bmp};

} // namespace fieldbake::decode
