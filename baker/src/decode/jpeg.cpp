// JPEG (ITU-T T.81). stb_image decodes it, after a walk over the markers has found the orientation
// and refused what stb_image would misread.
#include "core/fail.h"
#include "decode/orientation.h"
#include "decode/readers.h"
#include "decode/stb.h"

#include <numeric>

namespace fieldbake::decode {
namespace {

enum JpegMarker : std::uint8_t {
  baseline_frame = 0xC0,
  progressive_frame = 0xC2,
  huffman_tables = 0xC4,
  last_frame_kind = 0xCF,
  first_restart = 0xD0,
  last_restart = 0xD7,
  end_of_image = 0xD9,
  start_of_scan = 0xDA,
  exif_segment = 0xE1,
};

/// Passes coded data, restart markers and fill bytes, and takes the marker after them.
std::uint8_t next_marker(Cursor& in) {
  while (true) {
    in.skip(text_of(in.rest()).find('\xFF'));
    std::uint8_t marker = 0xFF;
    while (marker == 0xFF) {
      marker = in.byte();
    }
    if (marker != 0 && (marker < first_restart || marker > last_restart)) {
      return marker;
    }
  }
}

Cursor next_segment(Cursor& in) {
  const int length = in.be16();
  if (length < 2) {
    in.damaged("a segment has no length");
  }
  return in.section(length - 2);
}

bool is_frame(std::uint8_t marker) {
  return marker >= baseline_frame && marker <= last_frame_kind && marker != huffman_tables;
}

/// Returns the number of pixels.
std::int64_t check_jpeg_frame(Cursor frame, std::uint8_t marker) {
  if (marker > progressive_frame) {
    Cursor::unsupported("a lossless, hierarchical or arithmetic-coded JPEG");
  }
  if (const int bits = frame.byte(); bits != 8) {
    Cursor::unsupported(fmt::format("a {}-bit JPEG", bits), "save it as 16-bit PNG");
  }
  const int height = frame.be16();
  const int width = frame.be16();
  check_dimensions(ErrorKind::input, width, height);
  return std::int64_t{width} * height;
}

/// stb_image 2.27 writes past its arrays if a table has more than 256 codes.
void check_huffman_tables(Cursor tables) {
  while (!tables.at_end()) {
    tables.skip(1);
    const ByteSpan counts = tables.take(16);
    const int codes = std::accumulate(counts.begin(), counts.end(), 0);
    if (codes > 256) {
      tables.damaged("a Huffman table has too many codes");
    }
    tables.skip(codes);
  }
}

bool is_jpeg(ByteSpan file) {
  return text_of(file).starts_with("\xFF\xD8\xFF");
}

std::int64_t count_jpeg_pixels(ByteSpan file) {
  Cursor in(file, "JPEG");
  in.skip(2);
  while (true) {
    const std::uint8_t marker = next_marker(in);
    const Cursor segment = next_segment(in);
    if (is_frame(marker)) {
      return check_jpeg_frame(segment, marker);
    }
  }
}

Image read_jpeg(ByteSpan file) {
  constexpr std::string_view exif_header{"Exif\0\0", 6};
  Cursor in(file, "JPEG");
  in.skip(2);

  ByteSpan exif;
  std::int64_t pixels = 0;
  bool has_tables = false;
  bool has_scan = false;
  for (std::uint8_t marker = next_marker(in); marker != end_of_image; marker = next_marker(in)) {
    const Cursor segment = next_segment(in);
    if (marker == huffman_tables) {
      check_huffman_tables(segment);
      has_tables = true;
    } else if (is_frame(marker)) {
      pixels = check_jpeg_frame(segment, marker);
    } else if (marker == start_of_scan && !has_scan) {
      if (!has_tables) {
        Cursor::unsupported("a JPEG without Huffman tables, such as a frame of a video");
      }
      in.expect(pixels / 64 / 8); // A block of 64 takes one bit at the very least.
      has_scan = true;
    } else if (marker == exif_segment && exif.empty() &&
               text_of(segment.rest()).starts_with(exif_header)) {
      exif = segment.rest().subspan(exif_header.size());
    }
  }
  if (!has_scan) {
    in.damaged("it has no pixels");
  }
  const auto picture = file.first(file.size() - in.rest().size());
  return upright(decode_with_stb({picture, "JPEG"}), exif_orientation(exif));
}

} // namespace

const Reader jpeg_reader{is_jpeg, count_jpeg_pixels, read_jpeg};

} // namespace fieldbake::decode
