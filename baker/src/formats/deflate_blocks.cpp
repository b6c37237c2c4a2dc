// libdeflate always finishes a stream, and does not say where its last block starts or at which bit
// it ends. Both are found here by stepping over the stream's symbols as RFC 1951 lays them out.
// Nothing is decompressed, so the cost follows the compressed size.
#include "formats/deflate_blocks.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <cstring>

namespace fieldbake {
namespace {

/// The bytes must go on for 8 past the last bit that is read.
struct DeflateCursor {
  const std::uint8_t* bytes;
  std::size_t bit = 0;

  /// At least the next 57 bits.
  std::uint64_t peek() const {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes + bit / 8, sizeof word);
    return word >> (bit % 8);
  }

  int take(int count) {
    const auto value = static_cast<int>(peek() & ((1U << count) - 1));
    bit += count;
    return value;
  }
};

/// A canonical Huffman code, as a table with an entry for every pattern of its longest length.
class PrefixCode {
public:
  struct Entry {
    std::uint16_t symbol;
    std::uint16_t bits; ///< Of the code word and the extra bits after it.
  };

  void build(std::span<const std::uint8_t> lengths, int (*extra_bits)(int symbol)) {
    const int longest = *std::max_element(lengths.begin(), lengths.end());
    entries_.resize(std::size_t{1} << longest);
    mask_ = entries_.size() - 1;
    unsigned word = 0; // Its first bit is the lowest, as in the stream.
    for (int length = 1; length <= longest; ++length) {
      // Shorter words ignore the new bit.
      const unsigned top = 1U << (length - 1);
      std::copy_n(entries_.begin(), top, entries_.begin() + top);
      for (int symbol = 0; symbol < std::ssize(lengths); ++symbol) {
        if (lengths[symbol] == length) {
          entries_[word] = {static_cast<std::uint16_t>(symbol),
                            static_cast<std::uint16_t>(length + extra_bits(symbol))};
          // Add one at the word's last bit, carrying toward its first.
          const unsigned last_zero = std::bit_floor(~word & (2 * top - 1));
          word = (word & (last_zero - 1)) | last_zero;
        }
      }
    }
  }

  Entry decode(std::uint64_t bits) const { return entries_[bits & mask_]; }

private:
  std::vector<Entry> entries_;
  std::size_t mask_ = 0;
};

constexpr int end_of_block = 256;

struct BlockCodes {
  PrefixCode literals; ///< And match lengths.
  PrefixCode distances;

  void build(std::span<const std::uint8_t> lengths, int literal_count) {
    literals.build(lengths.first(literal_count), [](int symbol) {
      return symbol < 265 || symbol > 284 ? 0 : (symbol - 261) / 4;
    });
    distances.build(lengths.subspan(literal_count),
                    [](int symbol) { return std::max(0, symbol / 2 - 1); });
  }
};

void use_fixed_codes(BlockCodes& codes) {
  std::array<std::uint8_t, 288 + 32> lengths{};
  std::fill_n(lengths.begin(), 288, 8);
  std::fill_n(lengths.begin() + 144, 112, 9);
  std::fill_n(lengths.begin() + 256, 24, 7);
  std::fill_n(lengths.begin() + 288, 32, 5);
  codes.build(lengths, 288);
}

void read_dynamic_codes(DeflateCursor& cursor, BlockCodes& codes) {
  const int literal_count = 257 + cursor.take(5);
  const int count = literal_count + 1 + cursor.take(5);
  const int length_code_count = 4 + cursor.take(4);

  constexpr std::array order{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
  std::array<std::uint8_t, order.size()> length_code_lengths{};
  for (int i = 0; i < length_code_count; ++i) {
    length_code_lengths[order[i]] = static_cast<std::uint8_t>(cursor.take(3));
  }
  PrefixCode length_code;
  length_code.build(length_code_lengths, [](int) { return 0; });

  Bytes lengths;
  while (std::ssize(lengths) < count) {
    const auto [symbol, bits] = length_code.decode(cursor.peek());
    cursor.bit += bits;
    if (symbol < 16) {
      lengths.push_back(static_cast<std::uint8_t>(symbol));
    } else {
      const std::uint8_t length = symbol == 16 ? lengths.back() : 0;
      const int repeats = symbol == 18 ? 11 + cursor.take(7) : 3 + cursor.take(symbol - 14);
      lengths.resize(lengths.size() + repeats, length);
    }
  }
  codes.build(lengths, literal_count);
}

/// Returns the cursor after the block's end.
DeflateCursor skip_symbols(DeflateCursor cursor, const BlockCodes& codes) {
  while (true) {
    const std::uint64_t bits = cursor.peek();
    const PrefixCode::Entry first = codes.literals.decode(bits);
    cursor.bit += first.bits;
    if (first.symbol == end_of_block) {
      return cursor;
    }
    // A mask, because literals and matches alternate unpredictably.
    const int is_match = -static_cast<int>(first.symbol > end_of_block);
    cursor.bit += codes.distances.decode(bits >> first.bits).bits & is_match;
  }
}

} // namespace

void leave_stream_open(Bytes& stream) {
  [[maybe_unused]] const std::size_t size = stream.size();
  stream.resize(stream.size() + 8);
  DeflateCursor cursor{stream.data()};
  BlockCodes codes;
  std::size_t last_block = 0;
  for (bool final = false; !final;) {
    last_block = cursor.bit;
    final = cursor.take(1) == 1;
    const int type = cursor.take(2);
    if (type == 0) { // Stored: a length, its complement and the bytes.
      cursor.bit = (cursor.bit + 7) / 8 * 8;
      const int length = cursor.take(16);
      cursor.bit += 16 + 8 * length;
    } else {
      type == 1 ? use_fixed_codes(codes) : read_dynamic_codes(cursor, codes);
      cursor = skip_symbols(cursor, codes);
    }
  }
  assert((cursor.bit + 7) / 8 == size);
  stream[last_block / 8] &= ~(1U << last_block % 8);

  // An empty stored block reaches a byte boundary: three zero bits, padding, 0 and its complement.
  stream[cursor.bit / 8] &= (1U << cursor.bit % 8) - 1;
  stream.resize((cursor.bit + 3 + 7) / 8);
  append_le<std::uint32_t>(stream, 0xFFFF0000);
}

} // namespace fieldbake
