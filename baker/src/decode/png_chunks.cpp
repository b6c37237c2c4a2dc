#include "decode/png_chunks.h"

#include "core/fail.h"

#include <libdeflate.h>

#include <array>
#include <bit>

namespace fieldbake::decode {
namespace {

struct PngChunk {
  std::string_view name;
  ByteSpan data;
  bool intact = false;
};

PngChunk next_png_chunk(Cursor& in) {
  const std::uint64_t size = in.be32();
  const ByteSpan checked = in.take(4 + size);
  const PngChunk chunk{text_of(checked.first(4)), checked.subspan(4),
                       in.be32() == libdeflate_crc32(0, checked.data(), checked.size())};
  const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
  if (!std::all_of(chunk.name.begin(), chunk.name.end(), is_letter)) {
    in.damaged("a chunk has no name");
  }
  return chunk;
}

/// Chunks that never change a pixel here. Programs that edit them do not always mend the checksum,
/// and viewers show such files.
bool is_png_annotation(std::string_view name) {
  constexpr std::array<std::string_view, 11> names{"tEXt", "zTXt", "iTXt", "tIME", "pHYs", "bKGD",
                                                   "iCCP", "sRGB", "gAMA", "cHRM", "sBIT"};
  return std::find(names.begin(), names.end(), name) != names.end();
}

void require_intact(const PngChunk& chunk, const Cursor& in) {
  if (!chunk.intact && !is_png_annotation(chunk.name)) {
    in.damaged(fmt::format("the checksum of its {} chunk is wrong", chunk.name));
  }
}

} // namespace

PngChunks read_png_header(Cursor& file) {
  enum ColorType : std::uint8_t { grey = 0, rgb = 2, indexed = 3, grey_alpha = 4, rgba = 6 };

  file.skip(8);
  const PngChunk chunk = next_png_chunk(file);
  if (chunk.name == "CgBI") {
    Cursor::unsupported("a PNG in Apple's private CgBI form",
                        "use the file as it was before Xcode packed it");
  }
  if (chunk.name != "IHDR" || chunk.data.size() != 13) {
    file.damaged("it does not start with its header");
  }
  require_intact(chunk, file);
  Cursor in(chunk.data, "PNG");
  const std::uint32_t width = in.be32();
  const std::uint32_t height = in.be32();
  check_dimensions(ErrorKind::input, width, height);

  const std::uint8_t bits = in.byte();
  const std::uint8_t type = in.byte();
  const bool whole_bytes = bits == 8 || bits == 16;
  const bool packed = std::has_single_bit(bits) && bits <= 8;
  const bool sound_depth =
      (packed && (type == grey || type == indexed)) ||
      (whole_bytes && (type == grey || type == rgb || type == grey_alpha || type == rgba));
  const int methods = in.be16(); // Of compression and of filtering: only 0 is defined.
  const int interlace = in.byte();
  if (!sound_depth || methods != 0 || interlace > 1) {
    in.damaged("its header is not valid");
  }
  const int channels = type == indexed ? 1 : 1 + (type & rgb) + (type & grey_alpha ? 1 : 0);
  return {.width = static_cast<int>(width),
          .height = static_cast<int>(height),
          .bits = bits,
          .channels = static_cast<Channels>(channels),
          .indexed = type == indexed,
          .interlaced = interlace == 1};
}

PngChunks read_png_chunks(ByteSpan file) {
  Cursor in(file, "PNG");
  PngChunks png = read_png_header(in);
  for (PngChunk chunk; chunk.name != "IEND";) {
    chunk = next_png_chunk(in);
    require_intact(chunk, in);
    const bool critical = chunk.name[0] <= 'Z';
    if (chunk.name == "IDAT") {
      png.pixels.push_back(chunk.data);
    } else if (chunk.name == "PLTE") {
      png.palette = chunk.data;
    } else if (chunk.name == "tRNS") {
      png.transparency = chunk.data;
    } else if (chunk.name == "eXIf") {
      png.orientation = exif_orientation(chunk.data);
    } else if (critical && chunk.name != "IEND") {
      in.damaged(fmt::format("it has an unexpected {} chunk", chunk.name));
    }
  }
  if (png.pixels.empty()) {
    in.damaged("it has no pixels");
  }
  if (png.indexed && (png.palette.empty() || png.palette.size() % 3 != 0 ||
                      png.palette.size() > std::size_t{3} * 256)) {
    in.damaged("its palette is missing or malformed");
  }
  return png;
}

} // namespace fieldbake::decode
