// Reading little-endian numbers from bytes of any alignment.
#pragma once

#include <fieldbake/runtime/asset.h>

#include <cstring>
#include <type_traits>

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "The runtime reads assets in place, which needs a little-endian machine."
#endif

namespace fieldbake {
inline namespace runtime { // Keeps the runtime's private names apart from the baker's.

/// The caller has checked that the bytes are there.
template <class T>
T read_le(const std::uint8_t* bytes) {
  static_assert(std::is_trivially_copyable_v<T>);
  T value;
  std::memcpy(&value, bytes, sizeof value);
  return value;
}

/// Reads untrusted bytes in order. Past the end it gives zeros and empty ranges, and `ok` is false
/// from then on: so read a whole header, and check once.
class ByteReader {
public:
  explicit ByteReader(ByteRange bytes) : rest_(bytes) {}

  ByteRange take(std::uint64_t size) {
    if (size > rest_.size) {
      ok_ = false;
      rest_ = {};
      return {};
    }
    const ByteRange taken{rest_.data, static_cast<std::size_t>(size)};
    rest_ = {rest_.data + taken.size, rest_.size - taken.size};
    return taken;
  }

  template <class T>
  T read() {
    const ByteRange bytes = take(sizeof(T));
    return ok_ ? read_le<T>(bytes.data) : T{};
  }

  bool ok() const { return ok_; }
  ByteRange rest() const { return rest_; }

private:
  ByteRange rest_;
  bool ok_ = true;
};

} // namespace runtime
} // namespace fieldbake
