// PNG, compressed on all threads.
//
// The rows are cut into bands whose size depends only on the picture. Each band takes the filter
// that does best on a sample of it, and is deflated alone by libdeflate. The bands are then joined
// into one ordinary zlib stream, so the bytes are the same at any thread count.
#include "core/parallel.h"
#include "formats/deflate_blocks.h"
#include "formats/png_rows.h"
#include "formats/writers.h"

#include <fmt/core.h>
#include <libdeflate.h>

#include <array>
#include <atomic>
#include <memory>

namespace fieldbake {
namespace {

constexpr std::size_t png_band_bytes = 1 << 20;

/// Bands that are held in memory at once.
constexpr int png_batch_bands = 32;

/// libdeflate's levels. Level 1 is the fastest on busy rows, but on smooth ones level 3 is both
/// faster and smaller. A picture of a single band can afford more.
enum class Effort : std::uint8_t { busy = 1, smooth = 3, small_picture = 6 };

class Deflater {
public:
  explicit Deflater(Effort effort) : effort_(effort) {}

  /// The result lasts until the next call.
  ByteSpan deflate(ByteSpan bytes) {
    if (!compressor_) {
      compressor_.reset(libdeflate_alloc_compressor(static_cast<int>(effort_)));
    }
    if (!compressor_) {
      throw std::bad_alloc();
    }
    const std::size_t bound = libdeflate_deflate_compress_bound(compressor_.get(), bytes.size());
    if (packed_.size() < bound) {
      packed_ = Buffer<std::uint8_t>(bound);
    }
    return {packed_.data(), libdeflate_deflate_compress(compressor_.get(), bytes.data(),
                                                        bytes.size(), packed_.data(), bound)};
  }

private:
  Effort effort_;
  std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor_{
      nullptr, libdeflate_free_compressor};
  Buffer<std::uint8_t> packed_;
};

/// The Adler-32 of a run of bytes, which can be joined to that of the next.
struct Adler {
  std::uint32_t sums = 1;
  std::size_t length = 0;

  void extend(const Adler& next) {
    constexpr std::uint64_t prime = 65521;
    const std::uint64_t carried = (sums & 0xFFFF) + prime - 1;
    const std::uint64_t low = (carried + (next.sums & 0xFFFF)) % prime;
    const std::uint64_t high = ((sums >> 16) + (next.sums >> 16) + next.length * carried) % prime;
    sums = static_cast<std::uint32_t>(high << 16 | low);
    length += next.length;
  }
};

struct PngBand {
  Bytes deflated;
  Adler checksum;
};

/// One thread's memory for encoding bands.
class BandEncoder {
public:
  BandEncoder(const PngRows& rows, int band_rows)
      : rows_(rows), filtered_(band_rows * rows.row_bytes()) {}

  PngBand encode(int begin, int end) {
    const bool alone = end - begin == rows_.count();
    const int sampled = std::min(end - begin, std::max(4, (end - begin) / (alone ? 4 : 40)));
    const Trial trial = best_filter(begin + (end - begin - sampled) / 2, sampled);
    const bool busy = trial.size * 8 > sampled * rows_.row_bytes();

    const ByteSpan raw = rows_.filter(begin, end, trial.filter, filtered_.data());
    const ByteSpan packed = (alone ? thorough_ : busy ? busy_ : smooth_).deflate(raw);
    PngBand band{{packed.begin(), packed.end()},
                 {libdeflate_adler32(1, raw.data(), raw.size()), raw.size()}};
    if (end < rows_.count()) {
      leave_stream_open(band.deflated);
    }
    return band;
  }

private:
  struct Trial {
    PngFilter filter = PngFilter::left;
    std::size_t size = 0;
  };

  Trial best_filter(int first, int count) {
    const auto size_with = [&](PngFilter filter) {
      return busy_.deflate(rows_.filter(first, first + count, filter, filtered_.data())).size();
    };
    // The first filter is never far from the best, so another has to win clearly: the sample may
    // have missed all the detail.
    Trial best{PngFilter::left, size_with(PngFilter::left)};
    const std::size_t margin = 32;
    for (const PngFilter filter : {PngFilter::none, PngFilter::up, PngFilter::paeth}) {
      const bool hopeless = filter == PngFilter::paeth && rows_.pixel_bytes() == 1;
      if (const std::size_t size = hopeless ? best.size : size_with(filter) + margin;
          size < best.size) {
        best = {filter, size};
      }
    }
    return best;
  }

  const PngRows& rows_;
  Buffer<std::uint8_t> filtered_;
  Deflater busy_{Effort::busy};
  Deflater smooth_{Effort::smooth};
  Deflater thorough_{Effort::small_picture};
};

std::array<std::uint8_t, 4> big_endian(std::size_t value) {
  const auto byte = [value](int shift) { return static_cast<std::uint8_t>(value >> shift); };
  return {byte(24), byte(16), byte(8), byte(0)};
}

/// `parts` are the chunk's data, in order.
void write_chunk(std::string_view type, std::initializer_list<ByteSpan> parts, Sink& out) {
  std::size_t size = 0;
  for (const ByteSpan part : parts) {
    size += part.size();
  }
  out.write(big_endian(size));
  out.write(bytes_of(type));
  std::uint32_t crc = libdeflate_crc32(0, type.data(), type.size());
  for (const ByteSpan part : parts) {
    if (!part.empty()) {
      out.write(part);
      crc = libdeflate_crc32(crc, part.data(), part.size());
    }
  }
  out.write(big_endian(crc));
}

void write_png_pixels(const PngRows& rows, Sink& out) {
  const int band_rows =
      std::min(rows.count(), static_cast<int>(png_band_bytes / rows.row_bytes()) + 1);
  const int band_count = (rows.count() + band_rows - 1) / band_rows;
  constexpr std::array<std::uint8_t, 2> zlib_header{0x78, 0x5E}; // deflate, a 32 KiB window
  Adler checksum;
  for (int first = 0; first < band_count; first += png_batch_bands) {
    std::vector<PngBand> bands(std::min(png_batch_bands, band_count - first));
    std::atomic<int> next = 0;
    parallel_for(std::min(thread_count(), static_cast<int>(bands.size())), 1, [&](int, int) {
      BandEncoder encoder(rows, band_rows);
      for (int i = next++; i < std::ssize(bands); i = next++) {
        const int begin = (first + i) * band_rows;
        bands[i] = encoder.encode(begin, std::min(rows.count(), begin + band_rows));
      }
    });
    for (int i = 0; i < std::ssize(bands); ++i) {
      checksum.extend(bands[i].checksum);
      const auto trailer = big_endian(checksum.sums);
      write_chunk("IDAT",
                  {first + i == 0 ? zlib_header : ByteSpan(), bands[i].deflated,
                   first + i + 1 == band_count ? trailer : ByteSpan()},
                  out);
    }
  }
}

} // namespace

void write_png(const Texture& texture, Sink& out) {
  const PngRows rows(texture);
  out.write(bytes_of("\x89PNG\r\n\x1A\n"));

  const auto depth = static_cast<std::uint8_t>(8 * rows.sample_bytes());
  const std::uint8_t color_type = rows.channels() == 1 ? 0 : rows.channels() == 3 ? 2 : 6;
  const std::array<std::uint8_t, 5> layout{depth, color_type};
  write_chunk("IHDR", {big_endian(texture.width), big_endian(texture.height), layout}, out);

  // Without this, a field whose range was found during the bake could not be decoded.
  if (const AssetInfo& info = texture.info; info.scale != 1 || info.bias != 0) {
    const auto text = fmt::format("fieldbake{}scale={} bias={}", '\0', info.scale, info.bias);
    write_chunk("tEXt", {bytes_of(text)}, out);
  }
  write_png_pixels(rows, out);
  write_chunk("IEND", {}, out);
}

} // namespace fieldbake
