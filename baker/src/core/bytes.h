// Bytes on their way to and from files.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

namespace fieldbake {

static_assert(std::endian::native == std::endian::little,
              "texels and tables are written as they lie in memory");

using Bytes = std::vector<std::uint8_t>;
using ByteSpan = std::span<const std::uint8_t>;

template <class T>
  requires std::is_trivially_copyable_v<T>
ByteSpan bytes_of(std::span<T> values) {
  return {reinterpret_cast<const std::uint8_t*>(values.data()), values.size_bytes()};
}

inline ByteSpan bytes_of(std::string_view text) {
  return bytes_of(std::span(text));
}

inline std::string_view text_of(ByteSpan bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

inline void append(Bytes& out, ByteSpan bytes) {
  out.insert(out.end(), bytes.begin(), bytes.end());
}

/// Appends a number, little-endian. Name the type: `append_le<std::uint32_t>(out, count)`.
template <class T>
  requires std::is_arithmetic_v<T>
void append_le(Bytes& out, std::type_identity_t<T> value) {
  append(out, bytes_of(std::span<const T>(&value, 1)));
}

/// Where a writer puts a file's bytes, in order.
class Sink {
public:
  virtual ~Sink() = default;
  virtual void write(ByteSpan bytes) = 0;
};

class MemorySink final : public Sink {
public:
  void write(ByteSpan more) override { append(bytes, more); }

  Bytes bytes;
};

} // namespace fieldbake
