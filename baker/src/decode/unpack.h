// From pixels as files store them to an `Image`: the parts that several formats share.
//
// Stored rows are views of bytes. A file that has its bottom row first is a view with a negative
// stride.
#pragma once

#include "image/image.h"

#include <array>

namespace fieldbake::decode {

using StoredRows = View<const std::uint8_t>;

/// The same rows, last first.
inline StoredRows upside_down(StoredRows rows) {
  return {rows.row(rows.height - 1), rows.width, rows.height, -rows.stride};
}

/// The bytes in a row of `width` pixels of `bits` each.
inline int row_bytes(int width, int bits) {
  return (width * bits + 7) / 8;
}

/// Value `x` of a row of 1-, 2-, 4- or 8-bit values, packed from the top of each byte.
inline std::uint8_t packed_value(const std::uint8_t* row, int x, int bits) {
  return static_cast<std::uint8_t>(row[x * bits / 8] >> (8 - bits - x * bits % 8) &
                                   ((1 << bits) - 1));
}

class Palette {
public:
  /// Entries that a file leaves out are opaque black, as viewers show them.
  Palette() { colors_.fill({0, 0, 0, 255}); }

  /// From black to white in 2^bits even steps.
  static Palette greys(int bits);

  Rgba& operator[](std::size_t index) { return colors_[index]; }
  const Rgba& operator[](std::size_t index) const { return colors_[index]; }

  /// The fewest channels that hold every entry.
  Channels channels() const;

private:
  std::array<Rgba, 256> colors_{};
};

/// Looks up indices that are packed as for `packed_value`.
Image unpack_indices(StoredRows rows, int width, int bits, const Palette& palette);

/// Where the channels lie in a little-endian pixel. A mask of 0 is a channel that is absent.
struct BitFields {
  int pixel_bytes = 0; ///< 2, 3 or 4.
  std::array<std::uint32_t, 4> masks{};
};

inline constexpr BitFields bgr555{2, {0x7C00, 0x03E0, 0x001F, 0}};
inline constexpr BitFields bgr888{3, {0xFF0000, 0xFF00, 0xFF, 0}};
inline constexpr BitFields bgra8888{4, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}};

/// Gives 8-bit RGB, or RGBA if there is an alpha mask.
Image unpack_bit_fields(StoredRows rows, int width, const BitFields& fields);

/// Clears the alpha mask if no pixel has a bit of it set. Many writers leave spare bits at zero
/// and mean an opaque picture.
BitFields without_blank_alpha(StoredRows rows, int width, BitFields fields);

/// Copies 8-bit samples, or 16-bit big-endian ones.
Image unpack_samples(StoredRows rows, int bits, Channels channels);

/// What colours with alpha were blended over before they were stored. Black is premultiplied alpha.
enum class Matte : std::uint8_t { black, white };

/// Undoes that blend. The image's last channel must be alpha.
void remove_matte(Image& image, Matte matte);

} // namespace fieldbake::decode
