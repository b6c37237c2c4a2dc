#include "decode/orientation.h"

#include "core/parallel.h"
#include "decode/cursor.h"

namespace fieldbake::decode {
namespace {

template <class Sample>
Grid<Sample> turned(const Grid<Sample>& stored, int channels, Orientation orientation) {
  using enum Orientation;
  const auto is_one_of = [&](auto... some) { return ((orientation == some) || ...); };
  int width = stored.width() / channels;
  int height = stored.height();

  // The stored sample that lands at the top left, and the steps to the right and down from it.
  const Sample* origin = stored.row(0);
  std::ptrdiff_t right = channels;
  std::ptrdiff_t down = stored.width();
  if (is_one_of(top_right, bottom_right, right_bottom, left_bottom)) {
    origin += (width - 1) * right;
    right = -right;
  }
  if (is_one_of(bottom_right, bottom_left, right_top, right_bottom)) {
    origin += (height - 1) * down;
    down = -down;
  }
  if (orientation >= left_top) {
    std::swap(width, height);
    std::swap(right, down);
  }

  Grid<Sample> out(width * channels, height);
  parallel_rows(width, height, [&](int begin, int end) {
    for (int y = begin; y < end; ++y) {
      Sample* row = out.row(y);
      for (int x = 0; x < width; ++x) {
        for (int c = 0; c < channels; ++c) {
          *row++ = origin[y * down + x * right + c];
        }
      }
    }
  });
  return out;
}

} // namespace

Orientation exif_orientation(ByteSpan exif) {
  constexpr std::uint32_t orientation_tag = 0x0112;
  constexpr std::uint32_t short_type = 3;
  constexpr std::uint64_t entry_size = 12;

  const bool little = text_of(exif).starts_with("II");
  const auto number = [&](std::uint64_t offset, std::size_t size) -> std::uint32_t {
    if (offset + size > exif.size()) {
      return 0;
    }
    const ByteSpan bytes = exif.subspan(offset, size);
    return little ? Cursor::little_endian(bytes) : Cursor::big_endian(bytes);
  };

  const std::uint64_t directory = number(4, 4);
  const std::uint32_t entries = number(2, 2) == 42 ? number(directory, 2) : 0;
  for (std::uint32_t index = 0; index < entries; ++index) {
    const std::uint64_t entry = directory + 2 + index * entry_size;
    if (number(entry, 2) == orientation_tag) {
      const std::uint32_t value = number(entry + 8, number(entry + 2, 2) == short_type ? 2 : 4);
      return value >= 1 && value <= 8 ? static_cast<Orientation>(value) : Orientation::top_left;
    }
  }
  return Orientation::top_left;
}

Image upright(Image stored, Orientation orientation) {
  if (orientation != Orientation::top_left) {
    const int channels = static_cast<int>(stored.channels);
    std::visit([&](auto& samples) { samples = turned(samples, channels, orientation); },
               stored.samples);
  }
  return stored;
}

} // namespace fieldbake::decode
