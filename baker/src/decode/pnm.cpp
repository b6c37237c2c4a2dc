// Netpbm's PBM, PGM and PPM, in their plain (P1 to P3) and binary (P4 to P6) forms.
#include "core/fail.h"
#include "decode/cursor.h"
#include "decode/readers.h"
#include "decode/unpack.h"

#include <limits>

namespace fieldbake::decode {
namespace {

struct PnmHeader {
  int width = 0;
  int height = 0;
  Channels channels = Channels::grey;
  std::uint32_t largest = 1; ///< The sample that is white.

  int row_samples() const { return width * static_cast<int>(channels); }
  std::uint64_t samples() const { return std::uint64_t(row_samples()) * height; }
};

bool is_pnm_space(std::uint8_t c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

bool is_pnm_digit(std::uint8_t c) {
  return c >= '0' && c <= '9';
}

/// Takes a character. A comment counts as the line break that ends it.
std::uint8_t next_pnm_character(Cursor& in) {
  std::uint8_t c = in.byte();
  if (c == '#') {
    while (c != '\n' && c != '\r') {
      c = in.byte();
    }
  }
  return c;
}

std::uint32_t next_pnm_digit(Cursor& in) {
  std::uint8_t c = next_pnm_character(in);
  while (is_pnm_space(c)) {
    c = next_pnm_character(in);
  }
  if (!is_pnm_digit(c)) {
    in.damaged("it has text where a number should be");
  }
  return c - '0';
}

std::uint32_t next_pnm_number(Cursor& in) {
  std::uint32_t value = next_pnm_digit(in);
  while (!in.at_end() && is_pnm_digit(in.rest()[0])) {
    if (value >= 100'000'000) {
      in.damaged("a number is too large");
    }
    value = value * 10 + (in.byte() - '0');
  }
  return value;
}

/// Takes the `size` bytes that follow the header's last white space.
ByteSpan take_pnm_raster(Cursor& in, std::uint64_t size) {
  // One character by the specification, but a header written as text on Windows ends in two.
  const bool crlf = text_of(in.rest()).starts_with("\r\n") && in.rest().size() != size + 1;
  in.skip(crlf ? 1 : 0);
  if (!is_pnm_space(next_pnm_character(in))) {
    in.damaged("it has text where a number should be");
  }
  return in.take(size);
}

/// Stretches the samples that `next` returns over the range of `Sample`.
template <class Sample, class Next>
Image scale_pnm_samples(const PnmHeader& header, const Cursor& in, Next next) {
  constexpr std::uint32_t full = std::numeric_limits<Sample>::max();
  Grid<Sample> samples(header.row_samples(), header.height);
  for (Sample& sample : samples.values()) {
    const std::uint32_t value = next();
    if (value > header.largest) {
      in.damaged(fmt::format("a sample is {}, and the maximum {}", value, header.largest));
    }
    sample = static_cast<Sample>((value * full + header.largest / 2) / header.largest);
  }
  return {std::move(samples), header.channels};
}

/// In 8 bits if they hold every level exactly.
template <class Next>
Image read_pnm_samples(const PnmHeader& header, const Cursor& in, Next next) {
  return 255 % header.largest == 0 ? scale_pnm_samples<std::uint8_t>(header, in, next)
                                   : scale_pnm_samples<std::uint16_t>(header, in, next);
}

Image read_plain_pnm(Cursor& in, const PnmHeader& header) {
  in.expect(2 * header.samples());
  return read_pnm_samples(header, in, [&] {
    const std::uint32_t value = next_pnm_number(in);
    // With nothing after it, a number that could have been longer may have lost its end.
    if (in.at_end() && value != 0 && value * 10 <= header.largest) {
      fail(ErrorKind::input, "the PNM file is cut short, or lacks its last line break; copy it "
                             "again, or add the line break");
    }
    return value;
  });
}

Image read_binary_pnm(Cursor& in, const PnmHeader& header) {
  const int size = header.largest > 255 ? 2 : 1;
  const ByteSpan raster = take_pnm_raster(in, header.samples() * size);
  if (header.largest == 255 || header.largest == 65535) {
    return unpack_samples({raster.data(), header.row_samples() * size, header.height}, 8 * size,
                          header.channels);
  }
  Cursor samples(raster, "PNM");
  return read_pnm_samples(header, in, [&] { return Cursor::big_endian(samples.take(size)); });
}

// In a bitmap, 1 is black.
Image read_plain_pbm(Cursor& in, const PnmHeader& header) {
  in.expect(header.samples());
  return read_pnm_samples(header, in, [&] { return next_pnm_digit(in) ^ 1; });
}

Image read_binary_pbm(Cursor& in, const PnmHeader& header) {
  const int size = row_bytes(header.width, 1);
  const ByteSpan raster = take_pnm_raster(in, std::uint64_t(size) * header.height);
  Palette palette;
  palette[0] = {255, 255, 255, 255};
  return unpack_indices({raster.data(), size, header.height}, header.width, 1, palette);
}

bool is_pnm(ByteSpan file) {
  return file.size() >= 3 && file[0] == 'P' && file[1] >= '1' && file[1] <= '6' &&
         (is_pnm_space(file[2]) || file[2] == '#');
}

/// Stops before the maximum, which bitmaps lack.
PnmHeader read_pnm_size(Cursor& in) {
  const std::uint8_t kind = in.take(2)[1];
  const std::uint32_t width = next_pnm_number(in);
  const std::uint32_t height = next_pnm_number(in);
  in.expect(1);
  check_dimensions(ErrorKind::input, width, height);
  return {static_cast<int>(width), static_cast<int>(height),
          kind == '3' || kind == '6' ? Channels::rgb : Channels::grey};
}

std::int64_t count_pnm_pixels(ByteSpan file) {
  Cursor in(file, "PNM");
  const auto header = read_pnm_size(in);
  return std::int64_t{header.width} * header.height;
}

Image read_pnm(ByteSpan file) {
  Cursor in(file, "PNM");
  PnmHeader header = read_pnm_size(in);
  const std::uint8_t kind = file[1];
  if (kind == '1' || kind == '4') {
    return kind == '1' ? read_plain_pbm(in, header) : read_binary_pbm(in, header);
  }
  header.largest = next_pnm_number(in);
  if (header.largest == 0 || header.largest > 65535) {
    in.damaged("its maximum is not from 1 to 65535");
  }
  return kind <= '3' ? read_plain_pnm(in, header) : read_binary_pnm(in, header);
}

} // namespace

const Reader pnm_reader{is_pnm, count_pnm_pixels, read_pnm};

} // namespace fieldbake::decode
