// Any bytes must be refused with an `Error`, or read at the size that their header gives.
#include "core/fail.h"
#include "core/parallel.h"
#include "decode/cursor.h"
#include "decode/decode.h"

#include <libdeflate.h>

#include <cstdlib>

// The readers are built without the rest of the library. In its place are one thread, blocks that
// the sanitizer sees the exact ends of, and a size limit that keeps every input quick.
namespace fieldbake {

void parallel_for(int count, int /*grain*/, const std::function<void(int, int)>& body) {
  body(0, count);
}

std::byte* allocate_block(std::size_t size) {
  return new std::byte[size];
}

void FreeBlock::operator()(std::byte* block) const {
  delete[] block;
}

void check_dimensions(ErrorKind kind, std::int64_t width, std::int64_t height) {
  constexpr std::int64_t most = 1 << 13;
  if (width <= 0 || height <= 0 || width > most || height > most / width) {
    fail(kind, "past the limit");
  }
}

namespace {

void append_big_endian(Bytes& out, std::size_t value) {
  for (const int shift : {24, 16, 8, 0}) {
    out.push_back(static_cast<std::uint8_t>(value >> shift));
  }
}

/// A zlib stream of 16 KiB, made of `noise` reduced to bytes that are all valid filters.
Bytes stream_from(ByteSpan noise) {
  Bytes rows(1 << 14);
  for (std::size_t i = 0; i < std::min(noise.size(), rows.size()); ++i) {
    rows[i] = noise[i] % 5;
  }
  static libdeflate_compressor* const compressor = libdeflate_alloc_compressor(1);
  Bytes stream(2 * rows.size());
  stream.resize(
      libdeflate_zlib_compress(compressor, rows.data(), rows.size(), stream.data(), stream.size()));
  return stream;
}

/// Checksums stop nearly every mutated PNG at the door. This one has them right, and pixels that
/// inflate.
Bytes mended_png(ByteSpan file) {
  decode::Cursor in(file, "PNG");
  const ByteSpan signature = in.take(8);
  Bytes mended(signature.begin(), signature.end());
  while (!in.at_end()) {
    const std::uint32_t size = in.be32();
    const ByteSpan name = in.take(4);
    const ByteSpan given = in.take(size);
    in.skip(4);
    Bytes chunk = text_of(name) == "IDAT" ? stream_from(given) : Bytes(given.begin(), given.end());
    append_big_endian(mended, chunk.size());
    chunk.insert(chunk.begin(), name.begin(), name.end());
    mended.insert(mended.end(), chunk.begin(), chunk.end());
    append_big_endian(mended, libdeflate_crc32(0, chunk.data(), chunk.size()));
  }
  return mended;
}

void try_to_read(ByteSpan file) {
  const std::optional<std::int64_t> pixels = image_pixels(file);
  const Image image = decode_image(file);
  if (pixels != std::int64_t{image.view().width} * image.view().height) {
    std::abort();
  }
}

} // namespace
} // namespace fieldbake

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace fieldbake;
  const ByteSpan file(data, size);
  try {
    try_to_read(file);
  } catch (const Error&) {
    try {
      if (text_of(file).starts_with("\x89PNG")) {
        try_to_read(mended_png(file));
      }
    } catch (const Error&) {
      return 0;
    }
  }
  return 0;
}
